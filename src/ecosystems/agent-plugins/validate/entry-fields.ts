// What our entry repeats of its author's.
import { unique } from '../../../support/data.ts';
import { decodeText } from '../../../support/text.ts';
import { sameName } from '../names.ts';
import { MANIFESTS } from '../read/candidates.ts';
import { MAX_PROSE_BYTES } from '../read/files.ts';
import { cleanPath } from '../read/paths.ts';
import { finding } from '../rules.ts';
import type { Tool } from '../tools/tool.ts';
import type { Variant } from './variants.ts';

const MAX_INLINE_LENGTH = 4000;

export function copyInline(variant: Variant): void {
  const { tool, entry, manifest, inline, findings, guest } = variant;
  if (!entry) return;
  for (const [key, { accepts, wanted }] of Object.entries(tool.inlineFields ?? {})) {
    const value = entry.value[key];
    if (value === undefined) continue;
    const fits = JSON.stringify([inline, value]).length <= MAX_INLINE_LENGTH;
    if (fits && accepts(value)) {
      inline[key] = value;
      continue;
    }
    if (!guest && (entry.tool !== tool || loadsAnyway(variant, key, value))) continue;
    const problem = `"${key}" is left out of the marketplace, since it ${fits ? `is not ${wanted}` : 'is too long'}.`;
    findings.push(finding('entry-ignored', entry.locate([key]), problem, `Move it to ${tool.manifest}.`));
  }
  // Beside a manifest this flag would stop the plugin from loading.
  if (!manifest && Object.keys(inline).length > 0) inline.strict = false;
}

/** Whether an entry's field only repeats what the manifest has, or what lies where the tool looks unasked. */
function loadsAnyway(
  { rules, manifest, candidate: { listing = [] } }: Variant,
  key: string,
  value: unknown,
): boolean {
  if (manifest?.value[key] !== undefined) return true;
  const { defaults = [] } = [...rules.prose, ...rules.config].find((rule) => rule.key?.[0] === key) ?? {};
  const present = defaults.filter((path) => listing.some(({ name }) => name === path.split('/')[0]));
  const isCovered = (item: unknown) =>
    typeof item !== 'string' || present.some((path) => `${cleanPath(item) ?? ''}/`.startsWith(`${path}/`));
  return present.length > 0 && [value].flat().every(isCovered);
}

/** Whether the tool would load something of this name from a plugin's folder unasked. */
const isLoadedName = ({ prose, config, extras }: Tool, name: string): boolean =>
  [...[...prose, ...config].flatMap(({ defaults }) => defaults), ...(extras?.paths ?? [])].some((path) =>
    sameName(path.split('/')[0] ?? '', name),
  );

/**
 * From another marketplace, an entry for a repository's root also gets every other skill in skills/. An entry for
 * the folder that holds its own skills does not. Gives that folder, if nothing is lost or gained by starting there.
 */
export async function skillsFolderOf({
  tool,
  candidate,
  manifest,
  inline,
}: Variant): Promise<string | undefined> {
  const { files, listing = [] } = candidate;
  if (!tool.narrowsRoot || manifest || files.folder !== '' || Object.keys(inline).join() !== 'skills,strict')
    return undefined;
  const paths = [inline.skills].flat().map(String);
  const [folder, ...others] = unique(paths.map((path) => /^\.\/([^/.][^/]*)\/[^/]/.exec(path)?.[1]));
  const loaded = listing.filter(({ name }) => isLoadedName(tool, name)).map(({ name }) => name);
  if (!folder || others.length > 0 || loaded.join() !== 'skills') return undefined;
  const isSpecial = (name: string) =>
    isLoadedName(tool, name) || MANIFESTS.some((path) => sameName(path.split('/')[0] ?? '', name));
  const inner = await files.list(folder);
  if (inner.length === 0 || inner.some(({ name, kind }) => kind === 'symlink' || isSpecial(name)))
    return undefined;
  for (const path of paths) {
    const { bytes } = (await files.read(`${cleanPath(path) ?? ''}/SKILL.md`, MAX_PROSE_BYTES)) ?? {};
    // A skill that finds its files from the plugin's root needs that root.
    if (bytes && /PLUGIN_ROOT|\.\.\/\.\.\//.test(decodeText(bytes).text ?? '')) return undefined;
  }
  return folder;
}

/** The entry's skills, as paths from that folder. */
export const skillsFrom = (folder: string, { inline }: Variant): string[] =>
  [inline.skills].flat().map((path) => `.${String(path).slice(folder.length + 2)}`);
