// Reads a registry from disk for showing it. A run needs every file whole (registry.ts); here each file
// fails by itself, with a `UserError`. People edit these files, so the values in them may be of any type.
import { join } from 'node:path';
import { UserError } from '../support/errors.ts';
import { detailFile, INDEX_FILE, LOCK_FILE, ROOT_KEYS, STATUS_FILE } from './formats.ts';
import { readPublishedFile, type PublishedFile } from './published-file.ts';

/** All that is read here apart from the detail files. */
export const SHARED_FILES = [INDEX_FILE, STATUS_FILE, LOCK_FILE];

export function readIndex(folder: string): PublishedFile & { path: string; rows: unknown[] } {
  const path = join(folder, INDEX_FILE);
  const file = readPublishedFile(folder, INDEX_FILE);
  if (!file) {
    throw new UserError(
      `There is no ${path}. Run \`discover\` first, or set \`registry-path\` to the registry's folder.`,
    );
  }
  const rows = ROOT_KEYS.map((key) => file.data[key]).find((value) => value !== undefined);
  // A bare `apps:` is a list left empty.
  if (rows === null) return { ...file, path, rows: [] };
  if (Array.isArray(rows)) return { ...file, path, rows };
  throw new UserError(`${path} has no \`apps\` list. Mend it, or restore it from git history.`);
}

/** `id` must be one that the index lists, and have passed `isSafeId`. */
export function readDetail(folder: string, id: string): PublishedFile {
  const file = readPublishedFile(folder, detailFile(id));
  if (file) return file;
  throw new UserError(
    `${join(folder, detailFile(id))} is missing, although the index lists it. Restore it, or run \`discover\`.`,
  );
}

export function readStatusRows(folder: string): unknown[] {
  const rows = readPublishedFile(folder, STATUS_FILE)?.data.repositories;
  return Array.isArray(rows) ? rows : [];
}

/** The lock's header: what the last run was set to look for. Empty in a registry that no run has written. */
export const readRunSettings = (folder: string): Record<string, unknown> =>
  readPublishedFile(folder, LOCK_FILE)?.data ?? {};
