// Where a tool looks for one kind of component: its defaults, and what the manifest or the entry names.
import { splitPath } from '../../../sources/tree.ts';
import { topOf, type Finding, type Place } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import type { KeyPath, Located } from '../../../parse/yaml.ts';
import type { Variant } from '../validate/variants.ts';
import { finding } from '../rules.ts';
import type { ComponentRule } from '../tools/tool.ts';
import { valueAt } from './json.ts';
import { cleanPath, differsInCase } from './paths.ts';

const MAX_PATHS = 300;
export const BUNDLE = /\.(?:mcpb|dxt)$/;

/** A value, and where it was written. */
export interface Written {
  value: unknown;
  locate: (path: KeyPath, part?: 'key' | 'value') => Place;
}

export interface Places {
  /** What exists, from the plugin's folder. */
  found: { path: string; kind: 'file' | 'folder'; named?: Written }[];
  /** Components that are written out in the manifest or the entry. */
  inline: Written[];
  /** Paths that we cannot follow, though a client might. */
  unread: string[];
  findings: Finding[];
}

export const inside = (parent: Located, path: KeyPath, value: unknown): Written => ({
  value,
  locate: (rest, part) => parent.locate([...path, ...rest], part),
});

export const lostLink = (path: string): Finding =>
  finding(
    'component-path',
    topOf(path),
    'This is a submodule, or a link that leads out of the plugin or nowhere, so an install goes without it.',
    'Put the files themselves here.',
  );

function itemsAt(parent: Located, value: unknown, key: KeyPath | undefined): Written[] {
  const field = key && inside(parent, key, valueAt(value, key));
  if (field?.value === undefined || field.value === null) return [];
  return Array.isArray(field.value)
    ? field.value.map((item, index) => inside(field, [index], item))
    : [field];
}

/** What the manifest and the entry say. Beside a manifest, an entry can only add. */
function declared({ tool, manifest, entry, inline }: Variant, { kind, key }: ComponentRule) {
  const fromEntry = entry ? itemsAt(entry, inline, key) : [];
  if (!manifest) return { own: fromEntry, added: [] };
  const { componentKeys } = tool.formatOf(manifest);
  return {
    own: itemsAt(manifest, manifest.value, componentKeys ? componentKeys[kind] : key),
    added: fromEntry,
  };
}

/** A pattern stands for the folder before its first wildcard. */
const beforeWildcard = (path: string) =>
  path.includes('*') ? splitPath(path.slice(0, path.indexOf('*')))[0] : path;

async function defaultsOf({ candidate }: Variant, { defaults, firstOnly }: ComponentRule): Promise<string[]> {
  if (!firstOnly) return defaults;
  for (const path of defaults) if (await candidate.files.find(path)) return [path];
  return [];
}

/** An archive of a server, which we do not open. One at an address counts as a server there. */
function noteBundle(path: string, item: Written, { inline, unread, findings }: Places): void {
  if (!path.startsWith('https://')) {
    unread.push(path);
    return;
  }
  inline.push({ value: { bundle: { url: path } }, locate: () => item.locate([]) });
  const problem = `This runs what it downloads from ${quote(path)}, which no pin or review covers.`;
  findings.push(finding('remote-code', item.locate([]), problem, 'Ship the server in the plugin.'));
}

export async function placesOf(variant: Variant, rule: ComponentRule): Promise<Places> {
  const { tool, candidate } = variant;
  const places: Places = { found: [], inline: [], unread: [], findings: [] };
  const warn = (item: Written, problem: string, fix: string) =>
    places.findings.push(finding('component-path', item.locate([]), problem, fix));

  function pathsOf(item: Written): { path: string; item?: Written }[] {
    const { value } = item;
    if (typeof value !== 'string') {
      places.inline.push(item);
      return [];
    }
    if (rule.kind === 'mcp' && BUNDLE.test(value)) {
      if (rule.bundles) noteBundle(value, item, places);
      return [];
    }
    const path = cleanPath(value);
    if (path === undefined) {
      places.unread.push(value);
      warn(
        item,
        `${quote(value)} is not a path inside the plugin.`,
        'Start it with "./", and use no ".." or "\\".',
      );
    } else if (tool.needsDotPaths && value !== '.' && !value.startsWith('./')) {
      if (!rule.defaults.includes(path))
        warn(item, `${tool.title} ignores ${quote(value)}.`, 'Start it with "./".');
    } else if (rule.notRoot && path === '') {
      if (variant.isMeant)
        warn(
          item,
          `${tool.title} ignores ${quote(value)}.`,
          `Name a folder inside the plugin, such as "./${rule.kind}s".`,
        );
    } else {
      return [{ path: tool.needsDotPaths ? path : beforeWildcard(path), item }];
    }
    return [];
  }

  const { own, added } = declared(variant, rule);
  if (own.length > MAX_PATHS) candidate.files.exhausted = true;
  const wanted = own.slice(0, MAX_PATHS).flatMap(pathsOf);
  // Only a path displaces the defaults. Showing a reviewer too much is the lesser fault.
  const adds = rule.adds && !(rule.kind === 'skill' && variant.skillsFolder);
  if (adds || wanted.length === 0)
    wanted.push(...(await defaultsOf(variant, rule)).map((path) => ({ path })));
  wanted.push(...added.flatMap(pathsOf));

  const results = await Promise.all(wanted.map(({ path }) => candidate.files.find(path)));
  wanted.forEach(({ path, item }, index) => {
    const found = results[index];
    if (!found) {
      if (item) warn(item, `The plugin has no ${quote(path)}.`, 'Commit it, or correct the path.');
      return;
    }
    const file = candidate.files.pathOf(found.path);
    if (found.kind === 'lost') {
      places.unread.push(file);
      places.findings.push(lostLink(file));
      return;
    }
    places.found.push({ path: found.path, kind: found.kind, named: item });
    if (differsInCase(found.path, path)) {
      const problem = `On Linux, tools look for ${quote(path)} and do not find this.`;
      places.findings.push(finding('component-path', topOf(file), problem, 'Match the letter case.'));
    }
  });
  return places;
}
