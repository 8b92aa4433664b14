import { isRunFile, type Layout } from '../registry/layout.ts';
import type { Files } from '../registry/registry.ts';
import { GitError, type Git } from './git.ts';
import { fetchMissingBlobs } from './partial-clone.ts';

/** The verified list and, unless `paths` says less, all of the registry, as a commit has them. */
export function filesAt(
  git: Git,
  commit: string,
  layout: Layout,
  paths = [layout.registry, layout.verified, ...layout.published],
): Files {
  const rows = git
    .bytes(['ls-tree', '-rz', commit, '--', ...paths])
    .toString()
    .split('\0');
  const blobs = rows.flatMap((row) => {
    const [, oid, path] = /^100\d+ blob (\w+)\t(.*)$/s.exec(row) ?? [];
    return oid && path && (path === layout.verified || isRunFile(layout, path)) ? { oid, path } : [];
  });
  fetchMissingBlobs(
    git,
    commit,
    blobs.map(({ oid }) => oid),
  );
  const stream = git.bytes(['cat-file', '--batch', '--buffer'], blobs.map(({ oid }) => `${oid}\n`).join(''));
  const files = new Map<string, Uint8Array>();
  let offset = 0;
  for (const { path } of blobs) {
    const start = stream.indexOf('\n', offset) + 1;
    const size = Number(stream.toString('latin1', offset, start).split(' ')[2]);
    if (Number.isNaN(size)) throw new GitError('cat-file', `${path} is missing from this clone`);
    files.set(path, stream.subarray(start, start + size));
    offset = start + size + 1;
  }
  return files;
}
