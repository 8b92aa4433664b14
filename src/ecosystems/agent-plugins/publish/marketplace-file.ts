// A marketplace file in the registry's own repository. A person may have written some or all of it.
import { parse, type ValueNode } from '@humanwhocodes/momoa';
import { isRecord, remember } from '../../../support/data.ts';
import { UserError } from '../../../support/errors.ts';
import { decodeText } from '../../../support/text.ts';
import { describeFinding } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import { parseJson } from '../read/json.ts';
import { errorOf } from '../rules.ts';
import type { Tool } from '../tools/tool.ts';

export type JsonObject = Record<string, unknown>;

export interface MarketplaceFile {
  /** Its top-level keys. Absent in a file that is only a list. */
  header?: JsonObject;
  entries: unknown[];
  text: string;
  indent: string;
  /** The text of each entry and top-level object, in a file that is not laid out as a run would do it. */
  spellings: Map<unknown, string>;
}

const DEFAULT_INDENT = '  ';

const refusal = (why: string) =>
  new UserError(`${why} Nothing was written, since a run would lose the entries in this file.`);

/** Throws a `UserError` unless all that the file holds can be written back. */
export function readMarketplaceFile(bytes: Uint8Array, { catalog }: Tool): MarketplaceFile {
  const path = catalog.file;
  const decoded = decodeText(bytes);
  if (decoded.text === undefined)
    throw refusal(`${path}:${decoded.line}: The file is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
  const { text } = decoded;
  const value = parsed(text, path);
  const header = isRecord(value) ? value : undefined;
  const entries: unknown = header ? (header.plugins ?? []) : value;
  const isList = Array.isArray(catalog.document([], { name: '', owner: '', address: '' }));
  if (!Array.isArray(entries) || isList !== !header)
    throw refusal(`${path}: It must be ${isList ? 'a list' : 'an object in which "plugins" is a list'}.`);

  const indent = /^[[{]\n([ \t]{1,8})\S/.exec(text)?.[1] ?? DEFAULT_INDENT;
  const isAsRunsWrite = text === `${JSON.stringify(value, null, indent)}\n`;
  return { header, entries, text, indent, spellings: new Map(isAsRunsWrite ? [] : spell(text, value, path)) };
}

function parsed(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const bytes = Buffer.from(text);
    const { fault } = parseJson(path, path, { oid: '', bytes, size: bytes.length }, Infinity);
    throw refusal(fault ? describeFinding(errorOf(fault)) : `${path}: This is not valid JSON.`);
  }
}

function* spell(text: string, document: unknown, path: string): Generator<[unknown, string], void> {
  function* parts(node: ValueNode, value: unknown, isEntryList: boolean): Generator<[unknown, string], void> {
    if (isEntryList && node.type === 'Array' && Array.isArray(value)) {
      for (const [index, element] of node.elements.entries())
        yield* parts(element.value, value[index], false);
    } else if (typeof value === 'object') {
      yield [value, text.slice(node.loc.start.offset, node.loc.end.offset)];
    }
  }

  const { body } = parse(text);
  if (body.type !== 'Object' || !isRecord(document)) return yield* parts(body, document, true);
  const keys = new Set<string>();
  for (const { name, value } of body.members) {
    const key = name.type === 'String' ? name.value : name.name;
    if (keys.has(key))
      throw refusal(`${path}:${name.loc.start.line}: ${quote(key)} is given twice. Join the two.`);
    keys.add(key);
    yield* parts(value, document[key], key === 'plugins');
  }
}

/** Lays a file out like the one that was found, and leaves each part that came from there as it was spelt. */
export class MarketplaceWriter {
  readonly #indent: string;
  readonly #texts: Map<unknown, string>;

  constructor(
    readonly header: JsonObject | undefined,
    readonly found?: MarketplaceFile,
  ) {
    this.#indent = found?.indent ?? DEFAULT_INDENT;
    this.#texts = new Map(found?.spellings);
  }

  /** The bytes that an entry adds to the file. */
  sizeOf(entry: unknown): number {
    return Buffer.byteLength(this.#entry(entry)) + `,\n${this.#indent.repeat(2)}`.length;
  }

  write(entries: unknown[]): string {
    const { found, header } = this;
    const document = header ? { ...header, plugins: entries } : entries;
    if (found?.spellings.size && JSON.stringify(document) === JSON.stringify(found.header ?? found.entries))
      return found.text;
    const list = this.#block('[]', entries.map(this.#entry), header ? 1 : 0);
    if (!header) return `${list}\n`;
    const members = Object.entries<unknown>({ ...header, plugins: entries })
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => `${JSON.stringify(key)}: ${key === 'plugins' ? list : this.#text(value, 1)}`);
    return `${this.#block('{}', members, 0)}\n`;
  }

  readonly #entry = (entry: unknown): string => this.#text(entry, this.header ? 2 : 1);

  #text(value: unknown, depth: number): string {
    return remember(this.#texts, value, () =>
      JSON.stringify(value, null, this.#indent).replaceAll('\n', `\n${this.#indent.repeat(depth)}`),
    );
  }

  #block(brackets: '[]' | '{}', items: string[], depth: number): string {
    if (items.length === 0) return brackets;
    const outer = `\n${this.#indent.repeat(depth)}`;
    const inner = outer + this.#indent;
    return `${brackets.charAt(0)}${inner}${items.join(`,${inner}`)}${outer}${brackets.charAt(1)}`;
  }
}
