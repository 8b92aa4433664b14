import { isRecord } from '../../support/data.ts';
import { isSafeId } from '../formats.ts';

export const FORMAT_VERSION = 2;

export const isText = (value: unknown): value is string => typeof value === 'string';
export const isId = (value: unknown): boolean => Number.isSafeInteger(value);

const isListOf = (value: unknown, fits: (item: Record<string, unknown>) => boolean) =>
  Array.isArray(value) && value.every((item) => isRecord(item) && fits(item));

/** Each table, with what a row must have for the lock to count as whole. */
export const TABLES = {
  namespaces: isId,
  grants: isId,
  blocks: (row: unknown) => isRecord(row) && isId(row.owner),
  sources: (row: unknown) => isRecord(row) && isId(row.id) && isText(row.nodeId),
  owners: isId,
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
    isText(row.namespace) &&
    isText(row.name) &&
    isText(row.current) &&
    isSafeId(`${row.namespace}/${row.name}`) &&
    isListOf(row.pins, ({ version, contents, adopted }) => isText(version) && isRecord(contents ?? adopted)),
};

export type Table = keyof typeof TABLES;
export const TABLE_NAMES = Object.keys(TABLES) as Table[];

/** One line of a part. Only `repositories` has numbers for keys. */
export type Row = [table: Table, key: string | number, value: unknown];

/** Where a row was found, and how long its line is. */
export interface StoredRow {
  value: unknown;
  part: string;
  length: number;
}

/** What lets the next write leave a part alone when none of its rows has changed. */
export interface Stored {
  rows: Map<Table, Map<Row[1], StoredRow>>;
  parts: Map<string, { id: string; count: number }>;
  /** The characters in all of the lock's files. */
  length: number;
}
