// Finds where a Markdown text holds addresses. markdown-it tells code blocks from prose, but keeps no positions
// within a block, so those are found here. No pattern reads a character more than a few times.
import MarkdownIt, { type MarkdownIt as Markdown, type Token } from 'markdown-it';

/** An address as it is written, by its offsets in the text. */
export interface WrittenLink {
  start: number;
  end: number;
  image: boolean;
}

const TITLE = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\([^()]*\)`;
const BARE = String.raw`(?:[^\s()\\]|\\.|\((?:[^\s()\\]|\\.)*\))+`;
const DESTINATION = new RegExp(
  String.raw`\(\s*(?:<([^<>\n]*)>|(?!<)(${BARE}))(?:\s+(?:${TITLE}))?\s*\)`,
  'dy',
);
const LABEL = /\[((?:[^[\]\\]|\\.){0,999})\]/y;
const DEFINITION = /\]:[ \t]*(?:\n[ \t>]*)?(?:<([^<>\n]*)>|(\S+))/d;

const ATTRIBUTE = /\s+([\w:.-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'<>`]+)))?/dg;
const TAG = new RegExp(String.raw`<[a-z][a-z\d-]*(?:${ATTRIBUTE.source})*\s*/?>`, 'iy');

const MARKS = { inline: /\\.|`+|!?\[|\]|<!--|</g, html_block: /<!--|</g };
const MAX_LABEL_LENGTH = 999;

let parser: Markdown | undefined;
export const markdownParser = (): Markdown => (parser ??= new MarkdownIt('commonmark'));

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

/** The offsets of the first group that matched, from `group` on. */
const spanOf = (match: RegExpExecArray | null, group = 1) => match?.indices?.slice(group).find(Boolean);

function* linksInTag(tag: string, offset: number): Generator<WrittenLink> {
  for (const attribute of tag.matchAll(ATTRIBUTE)) {
    const name = attribute[1]?.toLowerCase() ?? '';
    const span = spanOf(attribute, 2);
    if (!span || !['href', 'src', 'srcset', 'poster'].includes(name)) continue;
    // A srcset lists addresses, each with a size after it.
    const addresses = name === 'srcset' ? /(?<=^|,)(\s*)([^\s,]+(?:,+[^\s,]+)*)/g : /^(\s*)(.*\S)/g;
    for (const { 1: space = '', 2: address = '', index } of tag.slice(...span).matchAll(addresses)) {
      const start = offset + span[0] + index + space.length;
      yield { start, end: start + address.length, image: name !== 'href' };
    }
  }
}

/** Also notes the labels that images refer to. */
function* linksInBlock(text: string, marks: RegExp, imageLabels: Set<string>): Generator<WrittenLink> {
  const lastTicks = new Map([...text.matchAll(/`+/g)].map((run) => [run[0], run.index]));
  const lastCommentEnd = text.lastIndexOf('-->');
  const opened: { image: boolean; inside: number }[] = [];
  let openTicks: string | undefined;
  let position = 0;
  for (let found; (found = matchAt(openTicks ? /`+/g : marks, text, position));) {
    const { 0: mark, index } = found;
    position = index + mark.length;
    if (openTicks) {
      if (mark === openTicks) openTicks = undefined;
    } else if (mark.startsWith('`')) {
      if ((lastTicks.get(mark) ?? 0) > index) openTicks = mark;
    } else if (mark === '<!--') {
      if (lastCommentEnd > index) position = text.indexOf('-->', index) + '-->'.length;
    } else if (mark === '<') {
      const [tag] = matchAt(TAG, text, index) ?? [mark];
      yield* linksInTag(tag, index);
      position = index + tag.length;
    } else if (mark === '[' || mark === '![') {
      opened.push({ image: mark === '![', inside: position });
    } else if (mark === ']') {
      const bracket = opened.pop();
      if (!bracket) continue;
      const span = spanOf(matchAt(DESTINATION, text, position));
      if (span) {
        position = DESTINATION.lastIndex;
        yield { start: span[0], end: span[1], image: bracket.image };
      } else if (bracket.image) {
        const label = matchAt(LABEL, text, position)?.[1] ?? '';
        const own = index - bracket.inside > MAX_LABEL_LENGTH ? '' : text.slice(bracket.inside, index);
        imageLabels.add(markdownParser().utils.normalizeReference(label === '' ? own : label));
      }
    }
  }
}

/** In the order of the text, and never inside code or a comment. */
export function linksIn(markdown: string): WrittenLink[] {
  const tokens: Token[] = [];
  markdownParser().block.parse(markdown.replaceAll('\r\n', '\n'), markdownParser(), {}, tokens);
  const lineStarts = [0, ...[...markdown.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const imageLabels = new Set<string>();
  const links: (WrittenLink & { label?: string })[] = [];
  for (const { type, map, meta } of tokens) {
    if (!map) continue;
    const [offset = markdown.length, end] = map.map((line) => lineStarts[line]);
    if (type === 'inline' || type === 'html_block') {
      for (const link of linksInBlock(markdown.slice(offset, end), MARKS[type], imageLabels))
        links.push({ ...link, start: offset + link.start, end: offset + link.end });
    } else if (type === 'reference_definition') {
      const label = String(meta?.label);
      const span = spanOf(DEFINITION.exec(markdown.slice(offset, end)));
      // On GitHub, [^1] is a footnote.
      if (span && !label.startsWith('^'))
        links.push({ start: offset + span[0], end: offset + span[1], image: false, label });
    }
  }
  return links.map(({ label, ...link }) =>
    label === undefined ? link : { ...link, image: imageLabels.has(label) },
  );
}
