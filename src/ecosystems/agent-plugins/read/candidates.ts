// From a repository to its plugins: which folders are offered, what each is called, and which belong together.
import { entryAt, splitPath, type Tree, type TreeEntry } from '../../../sources/tree.ts';
import { groupBy } from '../../../support/data.ts';
import { topOf } from '../../../findings/finding.ts';
import type { Scope } from '../../ecosystem.ts';
import type { Located } from '../../../parse/yaml.ts';
import { isPluginName, sameName } from '../names.ts';
import { STANDARD_MANIFEST } from '../tools/standard.ts';
import type { Tool } from '../tools/tool.ts';
import { TOOLS } from '../tools/index.ts';
import { PluginFiles, shareOf } from './files.ts';
import type { JsonFile } from './json.ts';
import type { MarketplaceEntry } from './marketplaces.ts';

const ownManifests = (tools: Tool[]) =>
  tools.flatMap((tool) => [tool.manifest, ...(tool.otherManifests ?? [])]);

/** The first that has a name gives it. Those of tools with no topic came later, and must rename no plugin. */
export const MANIFESTS = [
  ...ownManifests(TOOLS.filter(({ topic }) => topic)),
  STANDARD_MANIFEST,
  ...ownManifests(TOOLS.filter(({ topic }) => !topic)),
];

/** A folder that the repository offers as a plugin: its root, or that of entries with one name. */
export interface Candidate {
  files: PluginFiles;
  entries: MarketplaceEntry[];
  /** Absent if the entries' source is not a folder of the repository. */
  listing?: TreeEntry[];
  /** By their path from the folder, in the order of `MANIFESTS`. */
  manifests: Map<string, JsonFile>;
}

export interface Plugin {
  name: string;
  /** The name that the operator's source gives it, where that is another. */
  listedAs?: string;
  /** The manifest or entry that gave the name. */
  namedBy: Located;
  candidates: Candidate[];
  /** Entries that lead to the plugin's manifest under another name. */
  misnamed: MarketplaceEntry[];
}

export const firstNamed = (manifests: Iterable<JsonFile | undefined>) =>
  [...manifests].flatMap((manifest) => {
    const name = manifest?.value.name;
    return manifest && isPluginName(name) ? [{ name, namedBy: manifest }] : [];
  })[0];

/**
 * `root` is the repository's folder, or the one that the scope names. It has manifests but no name if its plugin
 * could not be named.
 */
export async function findPlugins(tree: Tree, entries: MarketplaceEntry[], scope: Scope) {
  const all = [
    ...groupBy(entries, ({ name, folder }) => JSON.stringify([name.toLowerCase(), folder])).values(),
  ];
  const share = shareOf(Math.max(1, all.length));
  const parsed = new Map<string, JsonFile>();
  const open = (group: MarketplaceEntry[]) =>
    readCandidate(new PluginFiles(tree, group[0]?.folder ?? scope.path ?? '', share, parsed), group);
  const { path, name: only } = scope;
  const groups = all.filter(([entry]) => path === undefined || entry?.folder === path);
  const isWanted = (group: MarketplaceEntry[]) =>
    only === undefined || group.some(({ name }) => sameName(name, only));

  const [root, wanted] = await Promise.all([open([]), Promise.all(groups.filter(isWanted).map(open))]);
  let plugins = gather([root, ...wanted]);
  if (only !== undefined && !plugins.some(({ name }) => sameName(name, only))) {
    plugins = gather([root, ...(await Promise.all(groups.map(open)))]);
  }
  const chosen = plugins.filter(({ name }) => only === undefined || sameName(name, only));
  return { root, plugins: chosen.length === 0 && scope.named ? namedBySource(plugins, root, scope) : chosen };
}

/** An operator's source counts as a marketplace entry would: it gives a folder its name, and needs no manifest. */
function namedBySource(plugins: Plugin[], root: Candidate, { path, name }: Scope): Plugin[] {
  const plugin =
    plugins.find(({ misnamed }) => misnamed.some((entry) => name && sameName(entry.name, name))) ??
    (path === undefined ? undefined : plugins.find(({ candidates }) => candidates.includes(root)));
  const given = name ?? splitPath(path ?? '')[1];
  if (!isPluginName(given)) return [];
  if (plugin) return [{ ...plugin, listedAs: given }];
  if (path === undefined || !root.listing || root.manifests.size > 0) return [];
  const namedBy = { value: {}, locate: () => topOf(path || '.') };
  return [{ name: given, namedBy, candidates: [root], misnamed: [] }];
}

async function readCandidate(files: PluginFiles, entries: MarketplaceEntry[]): Promise<Candidate> {
  const { tree, folder } = files;
  const manifests = new Map<string, JsonFile>();
  const isUnsafe = entries.some((entry) => entry.folder === undefined);
  if (isUnsafe || (folder && (await entryAt(tree, folder))?.kind !== 'folder'))
    return { files, entries, manifests };
  const listing = await files.list('');
  for (const manifest of await Promise.all(MANIFESTS.map((path) => files.json(path)))) {
    if (manifest) manifests.set(manifest.name, manifest);
  }
  return { files, entries, listing, manifests };
}

function nameOf({ entries, manifests }: Candidate): Pick<Plugin, 'name' | 'namedBy'> | undefined {
  const [entry] = entries;
  if (!entry) return firstNamed(manifests.values());
  const isRead = entries.some(({ tool }) => tool.chooseManifest(manifests));
  return (isRead ? firstNamed(manifests.values()) : undefined) ?? { name: entry.name, namedBy: entry };
}

/**
 * An entry under another name than its manifest's counts only where nothing else leads to that name. So a
 * reviewer who asks for one name is shown every folder that is published under it.
 */
function gather(candidates: Candidate[]): Plugin[] {
  const named = candidates.flatMap((candidate) => {
    const naming = nameOf(candidate);
    if (!naming) return [];
    return [
      { ...naming, candidate, agrees: candidate.entries.every(({ name }) => sameName(name, naming.name)) },
    ];
  });
  return [...groupBy(named, ({ name }) => name.toLowerCase()).values()].flatMap((group) => {
    const agreeing = group.filter(({ agrees }) => agrees);
    const used = agreeing.length > 0 ? agreeing : group.slice(0, TOOLS.length);
    const misnamed = group.flatMap(({ agrees, candidate }) => (agrees ? [] : candidate.entries));
    const candidates = used.map(({ candidate }) => candidate);
    return used.slice(0, 1).map(({ name, namedBy }) => ({ name, namedBy, candidates, misnamed }));
  });
}
