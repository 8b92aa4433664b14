// An entry as separate fields, each of which either a run or a person wrote.
import { isRecord } from '../../../support/data.ts';
import type { JsonObject } from './marketplace-file.ts';

/** An entry, and which of its `fieldsOf` a person wrote. */
export interface EditedEntry {
  entry: JsonObject;
  keys: string[];
}

/** These hold the tier, which has to stay true when a person edits another key in them. */
const GROUPS = ['interface', 'metadata'];

export function fieldsOf(entry: JsonObject): [key: string, value: unknown][] {
  const fields: [string, unknown][] = [];
  for (const key of Object.keys(entry)) {
    const value = entry[key];
    if (!GROUPS.includes(key) || !isRecord(value)) fields.push([key, value]);
    else for (const inner of Object.keys(value)) fields.push([`${key}.${inner}`, value[inner]]);
  }
  return fields.filter(([, value]) => value !== undefined);
}

/** Keeps the order of the edited entry's keys too. */
export function withEdits(generated: JsonObject, { entry, keys }: EditedEntry, prefix = ''): JsonObject {
  function valueOf(key: string): unknown {
    const [ours, theirs] = [generated[key], entry[key]];
    if (keys.includes(prefix + key)) return theirs;
    if (prefix || !GROUPS.includes(key) || !isRecord(theirs)) return ours;
    const group = withEdits(isRecord(ours) ? ours : {}, { entry: theirs, keys }, `${key}.`);
    return Object.keys(group).length > 0 ? group : undefined;
  }
  const pairs = [...Object.keys(entry), ...Object.keys(generated)].map((key): [string, unknown] => [
    key,
    valueOf(key),
  ]);
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
}

const FNV_BASIS = 0x811c9dc5;

/** FNV-1a. There is one for each field of each entry, and only the operator can edit those, so it may be weak. */
function hashText(text: string, seed: number): number {
  let sum = seed;
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193);
  return sum;
}

/** The same for any order of keys, since a formatter that sorts them edits nothing. */
function hashValue(value: unknown, seed: number): number {
  if (typeof value !== 'object' || value === null)
    return hashText(String(value), hashText(typeof value, seed));
  let sum = hashText(Array.isArray(value) ? '[' : '{', seed);
  for (const [key, inner] of Object.entries(value))
    if (inner !== undefined) sum = (sum + hashValue(inner, hashText(key, seed))) | 0;
  return sum;
}

const checksumOf = (key: string, value: unknown): string =>
  (hashValue(value, hashText(key, FNV_BASIS)) >>> 0).toString(36);

export const checksumsOf = (entry: JsonObject, except: string[] = []): string =>
  fieldsOf(entry)
    .filter(([key]) => !except.includes(key))
    .map(([key, value]) => checksumOf(key, value))
    .sort()
    .join(' ');

export function keysNotIn(checksums: string, entry: JsonObject): string[] {
  const known = checksums.split(' ');
  return fieldsOf(entry)
    .filter(([key, value]) => !known.includes(checksumOf(key, value)))
    .map(([key]) => key);
}
