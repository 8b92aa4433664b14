import { ID_LENGTH, contentId, type Files } from '../registry/files.ts';
import { isRunFile, publishedPaths, type Layout } from '../registry/layout.ts';
import { GitError, type Git } from './git.ts';
import { fetchMissingBlobs } from './partial-clone.ts';

const SHA1_LENGTH = 40;

function linksAt(git: Git, commit: string, layout: Layout): string[] {
  const paths = publishedPaths(layout);
  if (paths.length === 0) return [];
  const rows = git
    .bytes(['ls-tree', '-z', commit, '--', ...paths])
    .toString()
    .split('\0');
  return paths.filter((path) => rows.some((row) => row.startsWith('120000 ') && row.endsWith(`\t${path}`)));
}

/** The registry and its verified list as a commit has them. */
export function filesAt(git: Git, commit: string, layout: Layout): Files {
  const wanted = [layout.registry, ...layout.lists, ...layout.published];
  const listing = git.bytes(['ls-tree', '-rz', commit, '--', ...wanted]).toString();
  const oids = new Map<string, string>();
  for (const row of listing.split('\0')) {
    const [, oid, path] = /^100\d+ blob (\w+)\t(.*)$/s.exec(row) ?? [];
    if (oid && path && (isRunFile(layout, path) || layout.lists.includes(path))) oids.set(path, oid);
  }
  const contents = new Map<string, Uint8Array>();

  function prefetch(paths: string[]): void {
    const blobs = paths.flatMap((path) => {
      const oid = oids.get(path);
      return oid && !contents.has(path) ? { path, oid } : [];
    });
    if (blobs.length === 0) return;
    const asked = blobs.map(({ oid }) => oid);
    fetchMissingBlobs(git, commit, asked);
    const stream = git.bytes(['cat-file', '--batch', '--buffer'], `${asked.join('\n')}\n`);
    let offset = 0;
    for (const { path } of blobs) {
      const start = stream.indexOf('\n', offset) + 1;
      const size = Number(stream.toString('latin1', offset, start).split(' ')[2]);
      if (Number.isNaN(size)) throw new GitError('cat-file', `${path} is missing from this clone`);
      contents.set(path, stream.subarray(start, start + size));
      offset = start + size + 1;
    }
  }

  function get(path: string): Uint8Array | undefined {
    prefetch([path]);
    return contents.get(path);
  }

  function idOf(path: string): string | undefined {
    const oid = oids.get(path);
    if (oid === undefined || oid.length === SHA1_LENGTH) return oid?.slice(0, ID_LENGTH);
    // A SHA-256 clone has other ids, and the lock must not depend on the kind of clone.
    if (!contents.has(path)) prefetch([...oids.keys()]);
    return contentId(get(path) ?? '');
  }

  return { paths: new Set(oids.keys()), links: linksAt(git, commit, layout), get, idOf, prefetch };
}
