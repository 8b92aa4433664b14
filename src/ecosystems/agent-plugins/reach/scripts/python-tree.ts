import { parser } from '@lezer/python';
import { MAX_DEPTH } from './facts.ts';

export interface PythonNode {
  name: string;
  from: number;
  to: number;
  children: PythonNode[];
}

/** Without recovery from errors, which is where the parser's time would have no bound. */
const STRICT = parser.configure({ strict: true });

/**
 * The grammar lacks a bare `yield`, `1.`, `for *rest`, `\{{` in a format string, and parentheses after `with` or
 * `as`. Each gets a stand-in of its length, and texts come from the original.
 */
const withoutGaps = (code: string) =>
  code
    .replace(/\byield(?=[ \t]{0,100}(?:[\n#)]|$))/g, 'None ')
    .replace(/(?<=[ (*/=-]\d{1,9})\.(?![\w.])/g, '0')
    .replace(/(\bfor (?:\w{1,50}, ){0,5})\*(?=\w)/g, '$1_')
    .replaceAll('\\{{', '\\__')
    .replace(/(?<= as )\([\w, ]{1,200}\)/g, (names) => '_'.repeat(names.length))
    .replace(
      /^( {0,100}(?:async )?with)( ?\([^]{0,2000}?:)$/gm,
      (_, keyword: string, items: string) =>
        keyword.replace(/\w.*/, (words) => 'if'.padEnd(words.length)) + items.replaceAll(' as ', ' in '),
    );

const PUNCTUATION = new Set(['Comment', '(', ')', '[', ']', '{', '}']);

export function parsePython(code: string): PythonNode {
  const top: PythonNode = { name: '', from: 0, to: code.length, children: [] };
  const path = [top];
  STRICT.parse(withoutGaps(code)).iterate({
    enter({ name, from, to, type }) {
      if (type.isError || path.length > MAX_DEPTH) throw new SyntaxError('The script does not parse.');
      if (PUNCTUATION.has(name)) return false;
      const node = { name, from, to, children: [] };
      path.at(-1)?.children.push(node);
      path.push(node);
      return true;
    },
    leave: () => void path.pop(),
  });
  return top;
}

/** The runs of nodes between those of one name, such as commas. */
export function split(nodes: PythonNode[], separator: string): PythonNode[][] {
  const runs: PythonNode[][] = [[]];
  for (const node of nodes) {
    if (node.name === separator) runs.push([]);
    else runs.at(-1)?.push(node);
  }
  return runs.filter((run) => run.length > 0);
}

const ESCAPES: Partial<Record<string, string>> = {
  n: '\n',
  t: '\t',
  '\n': '',
  '\\': '\\',
  '"': '"',
  "'": "'",
};

export const unescape = (source: string) =>
  source.replace(
    /\\(?:x([\da-f]{2})|u([\da-f]{4})|([^]))/gi,
    (all, byte?: string, unit?: string, other?: string) =>
      other === undefined ? String.fromCharCode(parseInt(byte ?? unit ?? '', 16)) : (ESCAPES[other] ?? all),
  );
