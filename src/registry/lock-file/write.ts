import { isDeepStrictEqual } from 'node:util';
import { contentId } from '../files.ts';
import { LOCK_FILE } from '../formats.ts';
import type { Lock } from '../lock.ts';
import { dealIntoParts, hashOf, lineOf, partFile, renderPart } from './parts.ts';
import { FORMAT_VERSION, TABLE_NAMES, type Row, type Stored } from './tables.ts';

interface Dealt {
  row: Row;
  hash: number;
  length: number;
  /** Either the part that it stands in unchanged, or its new line. */
  part?: string;
  line?: string;
}

function rowsOf(lock: Lock, stored: Stored | undefined): Dealt[] {
  const rows: Dealt[] = [];
  for (const table of TABLE_NAMES) {
    const known = stored?.rows.get(table);
    for (const [key, value] of lock[table]) {
      const old = known?.get(key);
      const stands = old && (old.value === value || isDeepStrictEqual(old.value, value));
      const row: Row = [table, key, stands ? old.value : value];
      const line = stands ? undefined : lineOf(row);
      const length = line?.length ?? old?.length ?? 0;
      rows.push({ row, hash: hashOf(row), length, part: stands ? old.part : undefined, line });
    }
  }
  return rows;
}

/** Every file of the lock, from the registry folder. An unchanged part has no text. */
export function renderLock(lock: Lock, stored?: Stored): Map<string, string | undefined> {
  const texts = new Map<string, string | undefined>();
  const parts = dealIntoParts(rowsOf(lock, stored)).map(([part, rows]) => {
    const old = stored?.parts.get(part);
    const stands = old?.count === rows.length && rows.every((row) => row.part === part);
    // A row that was read from a part has its keys in order already.
    const text = stands ? undefined : renderPart(rows.map(({ row, line }) => line ?? JSON.stringify(row)));
    texts.set(partFile(part), text);
    return `    ${JSON.stringify([part, text === undefined ? old?.id : contentId(text)])}`;
  });
  const { ecosystem, source, topics, minAge, list, rules, files } = lock;
  // For the site, which reads no part.
  const owners = lock.owners.size > 0 ? [...lock.owners.keys()].sort() : undefined;
  const header = { ecosystem, source, topics, owners, private: lock.private, minAge, list, rules, files };
  const lines = Object.entries<unknown>({ version: FORMAT_VERSION, ...header })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`);
  return texts.set(LOCK_FILE, `{\n${lines.join('')}  "parts": [\n${parts.join(',\n')}\n  ]\n}\n`);
}
