// For a tool that copies what each link leads to.
import { posix } from 'node:path';
import { entryAt, splitPath, type Tree } from '../../../sources/tree.ts';
import { topOf } from '../../../findings/finding.ts';
import { folderAt } from '../reach/folder.ts';
import type { PluginFiles } from '../read/files.ts';
import type { Fault } from '../rules.ts';

const MAX_LINKS = 500;
const MAX_HOPS = 8;

/** Files that plugins commonly share with their repository, and that no tool loads. */
const PAPERS = /^(?:readme|licen[cs]e|notice|changelog)(?:\.md|\.txt)?$|\.(?:png|svg|jpg)$/i;

/** `budget` is shared by the whole search, as links that lead through links would multiply it. */
async function resolve(
  tree: Tree,
  path: string,
  budget = { hops: MAX_HOPS },
): Promise<{ path: string; kind: string } | undefined> {
  if (path === '') return { path, kind: 'folder' };
  const [above, name] = splitPath(path);
  const parent = await resolve(tree, above, budget);
  const here = parent?.kind === 'folder' ? posix.join(parent.path, name) : undefined;
  const entry = here === undefined ? undefined : await entryAt(tree, here);
  if (here === undefined || entry?.kind !== 'symlink')
    return here && entry ? { path: here, kind: entry.kind } : undefined;
  const target = Buffer.from((await tree.read(here, { maxBytes: 1000 }))?.bytes ?? '/').toString();
  const next = posix.join(splitPath(here)[0] || '.', target).replace(/^\.\/?$|\/$/, '');
  const leaves = target.startsWith('/') || next.split('/').includes('..');
  return leaves || budget.hops-- <= 0 ? undefined : resolve(tree, next, budget);
}

/** A link out of the plugin would bring in files that neither the pin's digest nor a review covers. */
export async function linkFaults({ tree, folder }: PluginFiles): Promise<Fault[]> {
  const links = [...(await folderAt(tree, folder)).entries].filter(([, { kind }]) => kind === 'symlink');
  const isWithin = (path: string, outer: string) => outer === '' || `${path}/`.startsWith(`${outer}/`);
  for (const [index, [own, { name }]] of links.entries()) {
    const link = posix.join(folder, own);
    const target = index < MAX_LINKS ? await resolve(tree, link) : undefined;
    const isPaper = target?.kind === 'file' && PAPERS.test(name);
    const problem =
      (index === MAX_LINKS && `There are over ${MAX_LINKS} links.`) ||
      (!target && 'This link leads to nothing in the repository.') ||
      (target && isWithin(link, target.path) && 'This link leads to a folder that holds it.') ||
      (target && !isWithin(target.path, folder) && !isPaper && 'This link leads out of the plugin.');
    const fix = 'Remove it, or put the files themselves there.';
    if (problem) return [{ rule: 'not-installable', place: topOf(link), problem, fix }];
  }
  return [];
}
