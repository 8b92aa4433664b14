// Adds items under `sources` in the verified list's text, which a person wrote and goes on reading.
import { isMap, isScalar, isSeq, parseDocument, stringify } from 'yaml';

const OPTIONS = { lineWidth: 0, version: '1.1' } as const;

const blockOf = (items: object[], indent: string) => stringify(items, OPTIONS).replace(/^(?=.)/gm, indent);

const ended = (text: string) => text.replace(/(?<=[^\n])$/, '\n');

/** `text` is a valid list with LF line ends. Where its lists are in block style, no line of it changes. */
export function withSources(text: string, items: object[]): string {
  const document = parseDocument(text);
  const root = document.contents;
  const columnOf = (offset: number) => ' '.repeat(offset - (text.lastIndexOf('\n', offset - 1) + 1));
  if (isMap(root) && !root.flow && !document.directives.docEnd) {
    const list: unknown = root.items.find(({ key }) => isScalar(key) && key.value === 'sources')?.value;
    const indent = columnOf(root.range[0]);
    if (list === undefined) return `${ended(text)}\n${indent}sources:\n${blockOf(items, `${indent}  `)}`;
    if (isSeq(list) && !list.flow && list.range) {
      const [start, end] = list.range;
      return ended(text.slice(0, end)) + blockOf(items, columnOf(start)) + text.slice(end);
    }
  }
  // Otherwise the library writes the file again. It keeps comments, but not every space.
  const found = document.get('sources', true);
  const list = isSeq(found) ? found : document.createNode([]);
  if (list.items.length === 0) list.flow = false;
  if (isScalar(found)) list.commentBefore = found.comment ?? found.commentBefore;
  list.items.push(...items.map((item) => document.createNode(item)));
  document.set('sources', list);
  return document.toString({ lineWidth: 0 });
}
