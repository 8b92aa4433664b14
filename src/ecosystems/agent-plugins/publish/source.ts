import { posix } from 'node:path';
import type { ToolListing } from '../tools/tool.ts';

export type EntrySource =
  | string
  | { source: 'url'; url: string; sha: string }
  | { source: 'git-subdir'; url: string; path: string; sha: string };

/**
 * Where a marketplace entry sends a client. Of the many forms, only these mean the same to every client.
 * None leads to a folder outside the marketplace's own.
 */
export function sourceOf({ repository, commit: sha, folder, path }: ToolListing): EntrySource | undefined {
  const url = repository.remote;
  if (sha) return path ? { source: 'git-subdir', url, path, sha } : { source: 'url', url, sha };
  if (folder === undefined) return undefined;
  const relative = posix.join(folder, path ?? '');
  if (relative.includes('..') || /^\/|[:\\]/.test(relative)) return undefined;
  return relative === '.' ? './' : `./${relative}`;
}
