import { parse, type ValueNode } from '@humanwhocodes/momoa';
import type { FileContent } from '../../../sources/tree.ts';
import { groupBy, isRecord, remember } from '../../../support/data.ts';
import { messageOf } from '../../../support/errors.ts';
import { decodeText } from '../../../support/text.ts';
import { plural } from '../../../support/words.ts';
import { topOf, type Place } from '../../../findings/finding.ts';
import { placesIn } from '../../../findings/lines.ts';
import type { KeyPath, Located } from '../../../parse/yaml.ts';
import type { Fault } from '../rules.ts';

const MAX_DEPTH = 50;

/** A JSON file as the clients would read it. With a `fault`, its value is empty. */
export interface JsonFile extends Located {
  /** From the repository's root. */
  path: string;
  /** What it was looked for as, from the plugin's folder. */
  name: string;
  /** A list reads as an object keyed by position. */
  value: Record<string, unknown>;
  text: string;
  bom: boolean;
  fault?: Fault;
  /** At the top level. */
  repeatedKeys(): string[];
}

export const bomFaults = ({ bom, path }: JsonFile): Fault[] =>
  bom
    ? [
        {
          rule: 'encoding',
          place: topOf(path),
          problem: 'The file starts with a byte-order mark.',
          fix: 'Save it as "UTF-8", not "UTF-8 with BOM".',
        },
      ]
    : [];

/** JavaScript's parser takes what stricter ones refuse. */
export const halfCharacterFaults = ({ value, path }: JsonFile): Fault[] =>
  // Of all characters, stringify escapes in this range only the halves that have no partner.
  /(?<!\\)\\ud[89a-f]/.test(JSON.stringify(value))
    ? [
        {
          rule: 'json-syntax',
          place: topOf(path),
          problem: 'An escape stands for half of a character.',
          fix: 'Write the character itself.',
        },
      ]
    : [];

export const valueAt = (root: unknown, path: KeyPath): unknown =>
  path.reduce((value, key) => (isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined), root);

/** No client reads anything but UTF-8, so nothing else is decoded. */
export function parseJson(path: string, name: string, content: FileContent, maxBytes: number): JsonFile {
  const { bytes, size } = content;
  const decoded = bytes && decodeText(bytes);
  const text = decoded?.text ?? '';
  const broken = (rule: Fault['rule'], problem: string, fix: string, place = topOf(path)): JsonFile => ({
    path,
    name,
    text,
    value: {},
    bom: false,
    fault: { rule, place, problem, fix },
    locate: () => topOf(path),
    repeatedKeys: () => [],
  });

  if (size > maxBytes)
    return broken('too-large', `The file is over ${plural(maxBytes, 'byte')}.`, 'Shorten it.');
  if (decoded?.text === undefined || decoded.encoding !== 'utf-8' || bytes?.length !== size) {
    return broken(
      'encoding',
      'The file is not UTF-8, the only encoding that clients read.',
      'Save it as UTF-8.',
      { ...topOf(path), line: decoded && 'line' in decoded ? decoded.line : 1 },
    );
  }
  if (isTooDeep(text)) return broken('too-large', `The JSON nests over ${MAX_DEPTH} deep.`, 'Flatten it.');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const offset = syntaxErrorOffset(text, error);
    return broken(
      'json-syntax',
      'This is not valid JSON.',
      syntaxFix(text, offset),
      placesIn(text, path)(offset),
    );
  }
  if (typeof value !== 'object' || value === null) {
    return broken('schema', 'The file does not hold a JSON object.', 'Write its fields between { and }.');
  }
  return { path, name, text, bom: decoded.bom, value: { ...value }, ...positionsIn(text, path) };
}

function positionsIn(text: string, path: string): Pick<JsonFile, 'locate' | 'repeatedKeys'> {
  type Child = { name?: ValueNode; value: ValueNode };
  const placeAt = placesIn(text, path);
  const indexes = new Map<ValueNode, Map<string, Child>>();
  let root: ValueNode | undefined;
  const body = () => (root ??= parse(text).body);

  function childrenOf(node: ValueNode): [string, Child][] {
    if (node.type === 'Array') return node.elements.map((element, index) => [String(index), element]);
    if (node.type !== 'Object') return [];
    return node.members.flatMap(({ name, value }) =>
      name.type === 'String' ? [[name.value, { name, value }]] : [],
    );
  }

  return {
    locate(keys, part): Place {
      let found: Child = { value: body() };
      for (const key of keys) {
        const { value } = found;
        const child = remember(indexes, value, () => new Map(childrenOf(value))).get(String(key));
        if (!child) return placeAt((found.name ?? value).loc.start.offset);
        found = child;
      }
      return placeAt(((part === 'key' && found.name) || found.value).loc.start.offset);
    },
    repeatedKeys() {
      const uses = groupBy(childrenOf(body()), ([key]) => key);
      return [...uses].flatMap(([key, members]) => (members.length > 1 ? [key] : []));
    },
  };
}

/** Counted on the text, since everything that walks a parsed value recurses. */
function isTooDeep(text: string): boolean {
  let [depth, quoted] = [0, false];
  for (const [token] of text.matchAll(/\\.|["[\]{}]/gs)) {
    if (token === '"') quoted = !quoted;
    else if (!quoted && '[{'.includes(token) && ++depth > MAX_DEPTH) return true;
    else if (!quoted && ']}'.includes(token)) depth--;
  }
  return false;
}

/** JSON.parse names a position for some errors only, and momoa lets a few others pass. */
function syntaxErrorOffset(text: string, error: unknown): number {
  const stated = / JSON at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(messageOf(error))?.[1];
  if (stated) return Number(stated);
  try {
    parse(text);
  } catch (located) {
    if (isRecord(located) && typeof located.offset === 'number') return located.offset;
  }
  return text.length;
}

/** Never quotes the text, which may hold a credential. */
function syntaxFix(text: string, offset: number): string {
  const [before, next] = [text.slice(0, offset).trimEnd().at(-1), text.slice(offset).trimStart().charAt(0)];
  if (!text.trim()) return 'The file is empty: write an object in it.';
  if (!next) return 'It ends early: close every quote and bracket.';
  if (before === ',' && ']}'.includes(next)) return `Remove the comma before this "${next}".`;
  if (next === '`') return 'Remove the Markdown fence around it.';
  if ('/#'.includes(next)) return 'Remove the comment, as JSON has none.';
  if ("'‘’“”".includes(next)) return 'Use straight double quotes.';
  if (/[^\S \t\n]|\p{Cf}/u.test(text.charAt(offset)))
    return 'Replace the unusual space here with a plain one.';
  return 'Look here for a missing comma, quote or bracket, or a backslash that is not doubled.';
}
