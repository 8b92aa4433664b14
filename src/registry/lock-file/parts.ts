// The lock's rows are dealt into small files by a hash of their key, so a run rewrites only those that it
// touched. The same rows always give the same files.
import { compareText, groupBy, isRecord } from '../../support/data.ts';
import { LOCK_FOLDER } from '../formats.ts';
import type { AppRecord } from '../lock.ts';
import type { Row } from './tables.ts';

/** A longer part is split sixteen ways. */
const PART_LENGTH = 256_000;
const HASH_DIGITS = 8;

export const partFile = (part: string): string => `${LOCK_FOLDER}/${part}.json`;

/** FNV-1a, mixed so that its first digits vary. An app goes with its repository, as they change together. */
export function hashOf([table, key, value]: Row): number {
  const text = String(table === 'apps' ? (value as AppRecord).repository : key);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 0;
}

/** A part is named by the digits that its rows' hashes start with. */
export function dealIntoParts<T extends { hash: number; length: number }>(
  rows: T[],
  digits = '',
): [part: string, rows: T[]][] {
  const length = rows.reduce((sum, row) => sum + row.length, 0);
  const isOneRepository = rows.every(({ hash }) => hash === rows[0]?.hash);
  if (length <= PART_LENGTH || isOneRepository) return [[digits || 'all', rows]];
  const shift = 4 * (HASH_DIGITS - 1 - digits.length);
  return [...groupBy(rows, ({ hash }) => (hash >>> shift) & 15)]
    .sort(([a], [b]) => a - b)
    .flatMap(([digit, group]) => dealIntoParts(group, digits + digit.toString(16)));
}

/** The order of a record's own keys must not depend on the order in which runs happened to set them. */
const sortedKeys = (record: object) =>
  Object.fromEntries(Object.entries(record).sort(([a], [b]) => compareText(a, b)));

function canonical(value: unknown): unknown {
  if (!isRecord(value)) return value;
  const sorted = sortedKeys(value);
  for (const key of ['pins', 'claims', 'edits', 'published']) {
    const part = value[key];
    if (Array.isArray(part)) sorted[key] = part.map(sortedKeys);
    else if (isRecord(part)) sorted[key] = sortedKeys(part);
  }
  return sorted;
}

export const lineOf = ([table, key, value]: Row): string =>
  JSON.stringify([table, key, table === 'memory' ? value : canonical(value)]);

/** One line a row, so that a diff shows which ones a run touched. */
export const renderPart = (lines: string[]): string => `[\n${lines.toSorted().join(',\n')}\n]\n`;
