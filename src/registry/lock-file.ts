import { compareText, isRecord } from '../support/data.ts';
import { UserError, messageOf } from '../support/errors.ts';
import { damaged } from './damage.ts';
import { idOf, isSafeId } from './formats.ts';
import { keyOf, type AppRecord, type Lock } from './lock.ts';

const FORMAT_VERSION = 1;

const isText = (value: unknown) => typeof value === 'string';
const isId = (value: unknown) => Number.isSafeInteger(value);
const isListOf = (value: unknown, fits: (item: Record<string, unknown>) => boolean) =>
  Array.isArray(value) && value.every((item) => isRecord(item) && fits(item));

/** Each table, with what a row must have for the lock to count as whole. */
const TABLES = {
  files: isText,
  namespaces: isId,
  grants: isId,
  blocks: (row: unknown) => isRecord(row) && isId(row.owner),
  holders: isId,
  memory: () => true,
  repositories: (row: unknown) =>
    isRecord(row) &&
    [row.nodeId, row.name, row.createdAt].every(isText) &&
    isId(row.owner) &&
    isListOf(row.claims ?? [], ({ name }) => isText(name)) &&
    isListOf(row.findings ?? [], ({ message }) => isText(message)),
  apps: (row: unknown) =>
    isRecord(row) &&
    [row.namespace, row.name, row.current].every(isText) &&
    isSafeId(idOf(row as unknown as AppRecord)) &&
    isListOf(row.pins, ({ version, contents, adopted }) => isText(version) && isRecord(contents ?? adopted)),
};

const TABLE_NAMES = Object.keys(TABLES) as (keyof typeof TABLES)[];

export function parseLock(text: string, path: string): Lock {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw damaged(path, `it is not JSON (${messageOf(error)})`);
  }
  if (!isRecord(data) || !isId(data.version)) throw damaged(path, 'it has no format version');
  if (data.version !== FORMAT_VERSION) {
    throw new UserError(
      `${path} has format version ${String(data.version)}, and this release reads version ${FORMAT_VERSION}. ` +
        'Run the release that wrote it, or a later one.',
    );
  }
  const { ecosystem, source, topics, rules } = data;
  if (![ecosystem, source, rules].every(isText) || !Array.isArray(topics))
    throw damaged(path, 'its header is incomplete');

  const tables = TABLE_NAMES.map((name) => {
    const table = data[name] ?? (name === 'memory' ? {} : undefined);
    if (!isRecord(table)) throw damaged(path, `it has no "${name}"`);
    const rows = Object.entries(table);
    const broken = rows.find(([, row]) => !TABLES[name](row));
    if (broken) throw damaged(path, `"${broken[0]}" in "${name}" is incomplete`);
    return [name, new Map(rows.map(([key, row]) => [name === 'repositories' ? Number(key) : key, row]))];
  });
  const lock = {
    ecosystem,
    source,
    topics: topics.map(String),
    rules,
    ...Object.fromEntries(tables),
  } as Lock;
  for (const [key, app] of lock.apps) {
    const whole =
      lock.repositories.has(app.repository) && app.pins.some(({ version }) => version === app.current);
    if (!whole || key !== keyOf(app)) throw damaged(path, `"${key}" in "apps" is incomplete`);
  }
  return lock;
}

/** The order of a record's own keys must not depend on the order in which runs happened to set them. */
const sortedKeys = (record: object) =>
  Object.fromEntries(Object.entries(record).sort(([a], [b]) => compareText(a, b)));

function canonical(row: unknown): unknown {
  if (!isRecord(row)) return row;
  const sorted = sortedKeys(row);
  for (const key of ['pins', 'claims', 'edits']) {
    const part = row[key];
    if (Array.isArray(part)) sorted[key] = part.map(sortedKeys);
    else if (isRecord(part)) sorted[key] = sortedKeys(part);
  }
  return sorted;
}

/** One line a record, so that a diff shows which ones a run touched. */
export function renderLock(lock: Lock): string {
  const { ecosystem, source, topics, rules } = lock;
  const header = Object.entries({ version: FORMAT_VERSION, ecosystem, source, topics, rules }).map(
    ([key, value]) => `  "${key}": ${JSON.stringify(value)}`,
  );
  const tables = TABLE_NAMES.map((name) => {
    const rows = [...lock[name]]
      .map(([key, row]) => `    ${JSON.stringify(String(key))}: ${JSON.stringify(canonical(row))}`)
      .sort();
    return `  "${name}": {${rows.length > 0 ? `\n${rows.join(',\n')}\n  ` : ''}}`;
  });
  return `{\n${[...header, ...tables].join(',\n')}\n}\n`;
}
