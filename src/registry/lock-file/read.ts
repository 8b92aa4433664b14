import { isRecord, remember } from '../../support/data.ts';
import { UserError, messageOf } from '../../support/errors.ts';
import { damaged } from '../damage.ts';
import { contentId } from '../files.ts';
import { LOCK_FILE } from '../formats.ts';
import { emptyLock, keyOf, type Lock, type LockHeader } from '../lock.ts';
import { fromFormat1, rowsOfFormat1 } from './format-1.ts';
import { lineOf, partFile, renderPart } from './parts.ts';
import { FORMAT_VERSION, TABLES, isId, isText, type Row, type Stored } from './tables.ts';

/** The registry folder. */
export interface LockFolder {
  pathOf(file: string): string;
  text(file: string): string | undefined;
  /** Whether a file's bytes are those that `id` was made from. */
  hasId(file: string, id: string): boolean;
}

/** Undefined if there is no lock. Throws a `UserError` that names any file that is missing or damaged. */
export function readLock(folder: LockFolder): { lock: Lock; stored: Stored } | undefined {
  const [text, path] = [folder.text(LOCK_FILE), folder.pathOf(LOCK_FILE)];
  if (text === undefined) return undefined;
  const data = parseJson(text, path);
  if (!isRecord(data) || !isId(data.version)) throw damaged(path, 'it has no format version');
  if (data.version !== 1 && data.version !== FORMAT_VERSION) {
    throw new UserError(
      `${path} has format version ${String(data.version)}, and this release reads up to version ${FORMAT_VERSION}. ` +
        'Run the release that wrote it, or a later one.',
    );
  }
  const header = headerOf(data, path);
  const lock = { ...emptyLock(header.ecosystem, header.source), ...header };
  const stored: Stored = { rows: new Map(), parts: new Map(), length: text.length };
  if (data.version === 1) addRows(lock, rowsOfFormat1(data, path), path);
  else for (const [part, id] of partsOf(data, path)) addRows(lock, readPart(folder, part, id, stored), path);

  for (const [key, app] of lock.apps) {
    if (!lock.repositories.has(app.repository) || key !== keyOf(app))
      throw damaged(path, `"${key}" in "apps" is incomplete`);
  }
  return { lock: data.version === 1 ? fromFormat1(lock) : lock, stored };
}

function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw damaged(path, `it is not JSON (${messageOf(error)})`);
  }
}

function headerOf(data: Record<string, unknown>, path: string): LockHeader {
  const { ecosystem, source, topics, minAge, list, rules, files } = data;
  const isWhole = [ecosystem, source, rules, list ?? ''].every(isText) && isId(minAge ?? 0);
  if (!isWhole || !Array.isArray(topics) || !isRecord(files)) throw damaged(path, 'its header is incomplete');
  const settings = { topics: topics.map(String), private: data.private === true || undefined, minAge, list };
  return { ecosystem, source, ...settings, rules, files } as LockHeader;
}

function partsOf({ parts }: Record<string, unknown>, path: string): [part: string, id: string][] {
  const isPart = (item: unknown): item is [string, string] =>
    Array.isArray(item) && item.length === 2 && item.every((word) => isText(word) && /^[\da-z]+$/.test(word));
  if (!Array.isArray(parts) || parts.length === 0 || !parts.every(isPart))
    throw damaged(path, 'it does not list its parts');
  return parts;
}

const isRow = (row: unknown): row is Row =>
  Array.isArray(row) && row.length === 3 && isText(row[0]) && Object.hasOwn(TABLES, row[0]);

function readPart(folder: LockFolder, part: string, id: string, stored: Stored): Row[] {
  const file = partFile(part);
  const [text, path] = [folder.text(file), folder.pathOf(file)];
  const restore = `Restore ${folder.pathOf(LOCK_FILE)} and all its parts from one commit of git history. Nothing was written.`;
  if (text === undefined) throw new UserError(`${path}, a part of the lock, is missing. ${restore}`);
  const rows = parseJson(text, path);
  if (!Array.isArray(rows) || !rows.every(isRow)) throw damaged(path, 'it is not a part of a lock');
  stored.length += text.length;
  if (!folder.hasId(file, id)) {
    // A formatter or an editor may have laid the same rows out anew.
    if (isFormattingOf(rows, id)) return rows;
    throw new UserError(`${path} is damaged: it is not the part that the last run wrote. ${restore}`);
  }

  stored.parts.set(part, { id, count: rows.length });
  let start = text.indexOf('\n') + 1;
  rows.forEach(([table, key, value], i) => {
    const end = text.indexOf('\n', start);
    const length = end - start - (i < rows.length - 1 ? ','.length : 0);
    remember(stored.rows, table, () => new Map()).set(key, { value, part, length });
    start = end + 1;
  });
  return rows;
}

const isFormattingOf = (rows: Row[], id: string) =>
  rows.every(([table, , value]) => TABLES[table](value)) && contentId(renderPart(rows.map(lineOf))) === id;

function addRows(lock: Lock, rows: Row[], path: string): void {
  for (const [table, key, value] of rows) {
    if (!TABLES[table](value)) throw damaged(path, `"${key}" in "${table}" is incomplete`);
    (lock[table] as Map<Row[1], unknown>).set(key, value);
  }
}
