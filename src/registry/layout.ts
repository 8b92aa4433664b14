import { posix } from 'node:path';
import { INDEX_FILE, LOCK_FILE, STATUS_FILE, idOfDetailFile } from './formats.ts';

/** Where a registry's files are. All but `root` are relative to it, with forward slashes. */
export interface Layout {
  root: string;
  registry: string;
  /** The verified list, as the work tree has it. */
  verified: string;
  /** Where the verified list may be. The first that exists is read. */
  lists: string[];
  /** What the ecosystem publishes outside the registry folder. */
  published: string[];
}

export const isPublishedFile = (published: string[], path: string): boolean =>
  published.some((own) =>
    own.endsWith('/') ? path.startsWith(own) && posix.normalize(path) === path : path === own,
  );

/** Whether a path is of the run's own memory, which no consumer reads. */
export const isLockFile = ({ registry }: Layout, path: string): boolean =>
  path === posix.join(registry, LOCK_FILE);

/** Whether a run may write this path. */
export function isRunFile({ registry, published }: Layout, path: string): boolean {
  const file = posix.relative(posix.join('/', registry), posix.join('/', path));
  const inRegistry =
    [INDEX_FILE, STATUS_FILE, LOCK_FILE].includes(file) || idOfDetailFile(file) !== undefined;
  return isPublishedFile(published, path) || (inRegistry && posix.join(registry, file) === path);
}
