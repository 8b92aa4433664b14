import crypto from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The same order on every machine, unlike `localeCompare`. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** `crypto.hash` leaves no native object to collect, but needs Node 20.12. */
export const hexHash = (algorithm: string, data: string | Uint8Array): string =>
  (crypto as Partial<typeof crypto>).hash?.(algorithm, data) ??
  crypto.createHash(algorithm).update(data).digest('hex');

/** A short hash, for telling whether something changed. */
export const digest = (text: string): string => hexHash('sha256', text).slice(0, 16);

/** What `cache` holds for `key`, made on first use. */
export function remember<Key, T>(cache: Map<Key, T>, key: Key, make: () => T): T {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as T;
}

export function mapValues<Key, From, To>(
  map: ReadonlyMap<Key, From>,
  change: (value: From, key: Key) => To,
): Map<Key, To> {
  const changed = new Map<Key, To>();
  for (const [key, value] of map) changed.set(key, change(value, key));
  return changed;
}

/** A copy with `changes`, or the record itself if they change nothing. Unchanged records need no writing. */
export function revised<T extends object>(record: T, changes: Partial<T>): T {
  for (const key in changes) {
    if (record[key] !== changes[key] && !isDeepStrictEqual(record[key], changes[key]))
      return { ...record, ...changes };
  }
  return record;
}

/** How many characters a value takes as JSON. */
export const lengthOf = (value: unknown): number => JSON.stringify(value).length;
