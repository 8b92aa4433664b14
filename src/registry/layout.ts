import { posix } from 'node:path';
import { unique } from '../support/data.ts';
import { INDEX_FILE, LOCK_FILE, STATUS_FILE, idOfDetailFile, isLockPart } from './formats.ts';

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

const isPublishedFile = (published: string[], path: string): boolean =>
  published.some((own) =>
    own.endsWith('/') ? path.startsWith(own) && posix.normalize(path) === path : path === own,
  );

/** Each published file, and each folder on the way to one. */
export const publishedPaths = ({ published }: Layout): string[] =>
  unique(
    published.flatMap((path) =>
      path.split('/').flatMap((name, depth, names) => (name ? names.slice(0, depth + 1).join('/') : [])),
    ),
  );

/** A path as seen from the registry folder, or empty if it is not in there. */
export function fileIn(registry: string, path: string): string {
  if (registry === '.') return path;
  return path.startsWith(`${registry}/`) ? path.slice(registry.length + 1) : '';
}

/** Whether a path is of the run's own memory, which no consumer reads. */
export function isLockFile({ registry }: Layout, path: string): boolean {
  const file = fileIn(registry, path);
  return file === LOCK_FILE || isLockPart(file);
}

/** Whether a run may write this path. */
export function isRunFile(layout: Layout, path: string): boolean {
  const file = fileIn(layout.registry, path);
  return (
    idOfDetailFile(file) !== undefined ||
    file === INDEX_FILE ||
    file === STATUS_FILE ||
    isLockFile(layout, path) ||
    isPublishedFile(layout.published, path)
  );
}
