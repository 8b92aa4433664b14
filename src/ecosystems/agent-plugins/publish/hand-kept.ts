// What a person wrote in one tool's file, or in the file that its client read before it had its own.
import { groupBy, isRecord } from '../../../support/data.ts';
import type { Storefront, Tool } from '../tools/tool.ts';
import type { EditedEntry } from './fields.ts';
import type { FoundCatalog, FoundEntry } from './found.ts';
import type { JsonObject } from './marketplace-file.ts';

/** The file that a tool follows: as it was found, and the hand-kept entries that stay in it after this run. */
export interface Followed {
  found: FoundCatalog;
  staying: FoundEntry[];
}

/** Besides the name, what a client took from the top of the file that it fell back to. */
const INHERITED_KEYS = ['owner', 'description', 'metadata', 'interface'];

/** By bare name. Of repeated names clients use the first. */
export function handKeptByName(...catalogs: (FoundCatalog | undefined)[]): Map<string, JsonObject> {
  const entries = new Map<string, JsonObject>();
  for (const { name, value, byHand } of catalogs.flatMap((catalog) => catalog?.entries ?? []))
    if (byHand && name !== undefined && isRecord(value) && !entries.has(name)) entries.set(name, value);
  return entries;
}

export function repeatedNames({ entries }: FoundCatalog): Set<string> {
  const groups = groupBy(
    entries.filter(({ byHand }) => byHand),
    ({ name }) => name ?? '',
  );
  return new Set([...groups].flatMap(([name, group]) => (group.length > 1 ? name : [])));
}

export const isAccepted = ({ catalog }: Tool, entry: JsonObject): boolean => catalog.accepts?.(entry) ?? true;

/** The followed file's entries that this one lacks, and that would not void it. By bare name. */
export function copiesFor(found: FoundCatalog, followed: Followed | undefined): Map<string, JsonObject> {
  const own = handKeptByName(found);
  const copies = followed && handKeptByName({ ...followed.found, entries: followed.staying });
  return new Map(
    [...(copies ?? [])].filter(([name, entry]) => !own.has(name) && isAccepted(found.tool, entry)),
  );
}

/** The fields that a person has set in entries that runs write, by bare name. */
export function editsByName({ entries, records }: FoundCatalog): Map<string, EditedEntry> {
  const edits = new Map<string, EditedEntry>();
  for (const [name, record] of records) if (record.edits) edits.set(name, record.edits);
  for (const { name, value, edited } of entries)
    if (name !== undefined && isRecord(value) && edited.length > 0)
      edits.set(name, { entry: value, keys: edited });
  return edits;
}

/** A file's top-level keys are made once, and are the operator's from then on. Nothing for a plain list. */
export function headerOf(
  { tool, file }: FoundCatalog,
  followed: Followed | undefined,
  storefront: Storefront,
): JsonObject | undefined {
  const fresh = tool.catalog.document([], storefront);
  if (!isRecord(fresh)) return undefined;
  if (file) return { ...file.header, name: storefront.name };
  const { plugins, ...header } = fresh;
  const inherited = Object.entries(followed?.found.file?.header ?? {});
  return {
    ...header,
    ...Object.fromEntries(inherited.filter(([key]) => INHERITED_KEYS.includes(key))),
    plugins,
  };
}

/**
 * Puts a file's entries in order. Those that a person wrote or `edited` stay where they are. The rest fill the
 * other places, in the order given.
 */
export function arrange(
  found: FoundEntry[],
  staying: ReadonlySet<FoundEntry>,
  written: ReadonlyMap<string, JsonObject>,
  edited: ReadonlySet<string>,
): unknown[] {
  const rest = new Map(written);
  // A place that nothing needs is closed, or each later entry would move past those that stay.
  const needed = found.filter((entry) => staying.has(entry) || written.has(entry.name ?? ''));
  const places = needed.map((entry) => {
    if (staying.has(entry)) return { value: entry.value };
    if (entry.name === undefined || !edited.has(entry.name)) return undefined;
    const value = rest.get(entry.name);
    rest.delete(entry.name);
    return { value };
  });
  const queue = [...rest.values()].reverse();
  const placed = places.map((place) => (place ? place.value : queue.pop()));
  return [...placed.filter((value) => value !== undefined), ...queue.reverse()];
}
