// What the lock keeps about the marketplace files, so that a run can tell its own work from a person's.
import { isRecord, remember } from '../../../support/data.ts';
import type { Tool } from '../tools/tool.ts';
import type { EditedEntry } from './fields.ts';
import type { JsonObject } from './marketplace-file.ts';

/** One bare name in one tool's file. */
export interface NameRecord {
  /** The id of the repository that holds it. */
  holder?: number;
  /** Set once the operator has kept an entry of this name by hand: the repository that it named, if any. */
  kept?: string;
  /** What the last run put in the file under it. `gone` if only an earlier run did. */
  wrote?: 'listing' | 'copy' | 'recall' | 'gone';
  /** The `checksumsOf` the fields that the last run wrote. */
  checksums?: string;
  /** What the registry calls the plugin, and what its entry does, unless both are the bare name. */
  alias?: { app: string; entry: string };
  /** The operator's fields, while the holder's entry is out of the file. */
  edits?: EditedEntry;
}

export interface FileRecord {
  /** The file that the client read before it had its own. That one's hand-kept entries are copied to it. */
  follows?: string;
}

export interface CatalogMemory {
  /** Absent until a run that keeps this memory has written the file. */
  file?: FileRecord;
  /** By bare name. */
  names: Map<string, NameRecord>;
}

// One row for each name, with all tools in it, so that a plugin's update changes one row of the lock.
const NAME = 'name ';
const fileKey = ({ id }: Tool) => `file ${id}`;

export function recollect(memory: ReadonlyMap<string, unknown>, tool: Tool): CatalogMemory {
  const names = new Map<string, NameRecord>();
  for (const [key, row] of memory) {
    const record = key.startsWith(NAME) && isRecord(row) && row[tool.id];
    if (isRecord(record)) names.set(key.slice(NAME.length), record);
  }
  const file = memory.get(fileKey(tool));
  return { file: isRecord(file) ? file : undefined, names };
}

export function memoryOf(catalogs: { tool: Tool; memory: CatalogMemory }[]): Map<string, unknown> {
  const rows = new Map<string, JsonObject>();
  for (const { tool, memory } of catalogs) {
    rows.set(fileKey(tool), { ...memory.file });
    for (const [name, { holder, kept, wrote, checksums, alias, edits }] of memory.names)
      remember(rows, NAME + name, (): JsonObject => ({}))[tool.id] = {
        holder,
        kept,
        wrote,
        checksums,
        alias,
        edits,
      };
  }
  return rows;
}
