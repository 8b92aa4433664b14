// Where a tool looks for one kind of component: its defaults, and what the manifest or the entry names.
import { topOf, type Finding, type Place } from '../../../validate/finding.ts';
import { quote } from '../../../validate/quote.ts';
import type { KeyPath, Located } from '../../../validate/yaml.ts';
import type { Variant } from '../check/variants.ts';
import { finding } from '../rules.ts';
import type { ComponentRule } from '../tool.ts';
import { valueAt } from './json.ts';
import { cleanPath } from './paths.ts';

const MAX_PATHS = 300;

/** A value, and where it was written. */
export interface Written {
  value: unknown;
  locate: (path: KeyPath, part?: 'key' | 'value') => Place;
}

export interface Places {
  /** What exists, from the plugin's folder. */
  found: { path: string; kind: 'file' | 'folder' }[];
  /** Components that are written out in the manifest or the entry. */
  inline: Written[];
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

function declared({ tool, manifest, entry, inline }: Variant, key: KeyPath | undefined): Written[] {
  if (!key) return [];
  const fields = [
    manifest && !tool.formatOf(manifest).metadataOnly && inside(manifest, key, valueAt(manifest.value, key)),
    entry && inside(entry, key, valueAt(inline, key)),
  ];
  return fields.flatMap((field) => {
    if (!field || field.value === undefined || field.value === null) return [];
    return Array.isArray(field.value)
      ? field.value.map((item, index) => inside(field, [index], item))
      : [field];
  });
}

export async function placesOf(variant: Variant, rule: ComponentRule<unknown>): Promise<Places> {
  const { tool, candidate } = variant;
  const places: Places = { found: [], inline: [], findings: [] };
  const warn = (item: Written, problem: string, fix: string) =>
    places.findings.push(finding('component-path', item.locate([]), problem, fix));

  const items = declared(variant, rule.key);
  if (items.length > MAX_PATHS) candidate.files.exhausted = true;
  const wanted: { path: string; item?: Written }[] = [];
  for (const item of items.slice(0, MAX_PATHS)) {
    const { value } = item;
    if (typeof value !== 'string') {
      places.inline.push(item);
      continue;
    }
    const path = cleanPath(value);
    if (path === undefined) {
      warn(
        item,
        `${quote(value)} is not a path inside the plugin.`,
        'Start it with "./", and use no ".." or "\\".',
      );
    } else if (tool.needsDotPaths && value !== '.' && !value.startsWith('./')) {
      warn(item, `${tool.title} ignores ${quote(value)}.`, 'Start it with "./".');
    } else {
      // A pattern stands for the folder before its first wildcard.
      wanted.push({
        path: path.includes('*')
          ? path.slice(0, Math.max(0, path.lastIndexOf('/', path.indexOf('*'))))
          : path,
        item,
      });
    }
  }
  if (rule.adds || wanted.length + places.inline.length === 0)
    wanted.push(...rule.defaults.map((path) => ({ path })));

  const results = await Promise.all(wanted.map(({ path }) => candidate.files.find(path)));
  wanted.forEach(({ path, item }, index) => {
    const found = results[index];
    if (found?.kind === 'lost') places.findings.push(lostLink(candidate.files.pathOf(found.path)));
    else if (found) places.found.push({ path: found.path, kind: found.kind });
    else if (item)
      warn(item, `The plugin has no ${quote(path)}.`, 'Commit it, or correct the path and its letter case.');
  });
  return places;
}
