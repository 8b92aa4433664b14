// An entry as separate fields, each of which either a run or a person wrote.
import { compareText, isRecord } from '../../../support/data.ts';
import type { JsonObject } from './marketplace-file.ts';

/** An entry, and which of its `fieldsOf` a person wrote. */
export interface EditedEntry {
  entry: JsonObject;
  keys: string[];
}

/** These hold the tier, which has to stay true when a person edits another key in them. */
const GROUPS = ['interface', 'metadata'];

export const fieldsOf = (entry: JsonObject): [key: string, value: unknown][] =>
  Object.entries(entry)
    .flatMap(([key, value]): [string, unknown][] =>
      GROUPS.includes(key) && isRecord(value)
        ? Object.entries(value).map(([inner, field]) => [`${key}.${inner}`, field])
        : [[key, value]],
    )
    .filter(([, value]) => value !== undefined);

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

/** The same for any order of keys, since a formatter that sorts them edits nothing. */
function canonical(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  return `{${keys
    .sort(compareText)
    .map((key) => `${key}:${canonical(value[key])}`)
    .join()}}`;
}

/** FNV-1a. There is one for each field of each entry, and only the operator can edit those, so it may be weak. */
function checksumOf(key: string, value: unknown): string {
  const text = `${key}:${canonical(value)}`;
  let sum = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193);
  return (sum >>> 0).toString(36);
}

export const checksumsOf = (entry: JsonObject, except: string[] = []): string =>
  fieldsOf(entry)
    .filter(([key]) => !except.includes(key))
    .map(([key, value]) => checksumOf(key, value))
    .sort()
    .join(' ');

export function keysNotIn(checksums: string, entry: JsonObject): string[] {
  const known = checksums.split(' ');
  return fieldsOf(entry).flatMap(([key, value]) => (known.includes(checksumOf(key, value)) ? [] : key));
}
