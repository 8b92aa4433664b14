// For a tool that copies what each link leads to.
import { posix } from 'node:path';
import { topOf } from '../../../findings/finding.ts';
import { folderAt } from '../reach/folder.ts';
import type { PluginFiles } from '../read/files.ts';
import { followLinks } from '../read/follow.ts';
import type { Fault } from '../rules.ts';

const MAX_LINKS = 500;

/** Files that plugins commonly share with their repository, and that no tool loads. */
const PAPERS = /^(?:readme|licen[cs]e|notice|changelog)(?:\.md|\.txt)?$|\.(?:png|svg|jpg)$/i;

/** A link out of the plugin would bring in files that neither the pin's digest nor a review covers. */
export async function linkFaults({ tree, folder }: PluginFiles): Promise<Fault[]> {
  const links = [...(await folderAt(tree, folder)).entries].filter(([, { kind }]) => kind === 'symlink');
  const isWithin = (path: string, outer: string) => outer === '' || `${path}/`.startsWith(`${outer}/`);
  for (const [index, [own, { name }]] of links.entries()) {
    const link = posix.join(folder, own);
    const target = index < MAX_LINKS ? await followLinks(tree, link) : undefined;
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
