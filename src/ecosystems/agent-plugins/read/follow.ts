import { posix } from 'node:path';
import { entryAt, splitPath, type Tree } from '../../../sources/tree.ts';

const MAX_HOPS = 8;

/**
 * What a path leads to through links, unless that is outside the repository. `budget` is shared by the whole
 * search, as links that lead through links would multiply it.
 */
export async function followLinks(
  tree: Tree,
  path: string,
  budget = { hops: MAX_HOPS },
): Promise<{ path: string; kind: string } | undefined> {
  if (path === '') return { path, kind: 'folder' };
  const [above, name] = splitPath(path);
  const parent = await followLinks(tree, above, budget);
  const here = parent?.kind === 'folder' ? posix.join(parent.path, name) : undefined;
  const entry = here === undefined ? undefined : await entryAt(tree, here);
  if (here === undefined || entry?.kind !== 'symlink')
    return here && entry ? { path: here, kind: entry.kind } : undefined;
  const target = Buffer.from((await tree.read(here, { maxBytes: 1000 }))?.bytes ?? '/').toString();
  const next = posix.join(splitPath(here)[0] || '.', target).replace(/^\.\/?$|\/$/, '');
  const leaves = target.startsWith('/') || next.split('/').includes('..');
  return leaves || budget.hops-- <= 0 ? undefined : followLinks(tree, next, budget);
}
