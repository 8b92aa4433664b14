import { splitPath } from '../../../sources/tree.ts';
import { unique } from '../../../support/data.ts';
import { join } from '../read/paths.ts';
import { isTest, languageOfEnding } from './languages.ts';
import type { Trail } from './runnable.ts';

export interface Neighbour {
  /** From the repository's root. */
  path: string;
  hosts: string[];
}

/**
 * The hosts of the scripts that nothing was seen to name, but that lie beside one that a hook or a server
 * starts. Such a script is the likeliest to be run by a name that could not be followed.
 */
export async function neighboursOf(trail: Trail): Promise<Neighbour[]> {
  const { folder, found, seen } = trail;
  const launches = new Set(found.flatMap(({ program, why }) => (program ? why : [])));
  const folders = found.flatMap(({ item, why }) =>
    item && launches.has(why) ? splitPath(item.path)[0] : [],
  );
  const neighbours: Neighbour[] = [];
  for (const path of unique(folders).flatMap(
    (above) => folder.children.get(above)?.map((name) => join(above, name)) ?? [],
  )) {
    const language = languageOfEnding(path);
    const entry = folder.entries.get(path);
    if (!language || seen.has(path) || isTest(path) || entry?.kind !== 'file') continue;
    const { text } = await trail.text(path);
    const hosts = text?.includes('://') ? [...trail.factsOf({ entry }, language, text).hosts] : [];
    if (hosts.length > 0) neighbours.push({ path: folder.pathOf(path), hosts });
  }
  return neighbours;
}
