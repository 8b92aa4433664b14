import { posix } from 'node:path';
import { INDEX_FILE, LOCK_FILE, STATUS_FILE, idOfDetailFile } from './formats.ts';

/** Where a registry's files are. All but `root` are relative to it, with forward slashes. */
export interface Layout {
  root: string;
  registry: string;
  verified: string;
  /** What the ecosystem publishes outside the registry folder. */
  published: string[];
}

/** Whether a run may write this path. */
export function isRunFile({ registry, published }: Layout, path: string): boolean {
  const file = posix.relative(posix.join('/', registry), posix.join('/', path));
  const inRegistry =
    [INDEX_FILE, STATUS_FILE, LOCK_FILE].includes(file) || idOfDetailFile(file) !== undefined;
  return published.includes(path) || (inRegistry && posix.join(registry, file) === path);
}
