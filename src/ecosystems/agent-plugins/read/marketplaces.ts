// A repository's own marketplace files, which say where its plugins are.
import { entryAt, type Tree } from '../../../sources/tree.ts';
import { isRecord } from '../../../support/data.ts';
import type { Finding, Place } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import type { KeyPath, Located } from '../../../parse/yaml.ts';
import { NAME_FIX, isPluginName } from '../names.ts';
import { refusals } from '../validate/own-marketplace.ts';
import { errorOf, finding, type Fault } from '../rules.ts';
import type { Tool } from '../tools/tool.ts';
import { TOOLS } from '../tools/index.ts';
import { targetOf } from './entry-source.ts';
import { followLinks } from './follow.ts';
import { parseJson, valueAt, type JsonFile } from './json.ts';
import { cleanPath, join } from './paths.ts';

export const MAX_PLUGINS = 500;
const MAX_MARKETPLACE_BYTES = 2_000_000;
const MAX_FINDINGS = 50;

/** An entry that points into its own repository. */
export interface MarketplaceEntry extends Located {
  tool: Tool;
  name: string;
  /** Absent if the source is no path inside the repository. */
  folder?: string;
  value: Record<string, unknown>;
}

export interface Marketplaces {
  entries: MarketplaceEntry[];
  findings: Finding[];
  /** The first file that was found. */
  place?: Place;
}

export async function readMarketplaces(tree: Tree, address?: string): Promise<Marketplaces> {
  const files = await Promise.all(TOOLS.map((tool) => firstFile(tree, tool)));
  const found: Marketplaces = { entries: [], findings: [], place: files.find(Boolean)?.locate([]) };
  const names = new Set<string>();
  for (const [index, tool] of TOOLS.entries()) {
    const file = files[index];
    if (file) await collectEntries({ tree, address, file, tool }, names, found);
  }
  return found;
}

/** Other programs have files called marketplace.json too, so one in an unusual place has to look the part. */
async function firstFile(tree: Tree, { ownMarketplaces, catalog }: Tool): Promise<JsonFile | undefined> {
  const files = await Promise.all(ownMarketplaces.map((path) => readFile(tree, path)));
  return files.find(
    (file) =>
      file?.path === catalog.file || (Array.isArray(file?.value.plugins) && isRecord(file.value.owner)),
  );
}

async function readFile(tree: Tree, path: string): Promise<JsonFile | undefined> {
  if ((await entryAt(tree, path))?.kind !== 'file') return undefined;
  const content = await tree.read(path, { maxBytes: MAX_MARKETPLACE_BYTES });
  return content && parseJson(path, path, content, MAX_MARKETPLACE_BYTES);
}

interface MarketplaceFile {
  tree: Tree;
  address?: string;
  file: JsonFile;
  tool: Tool;
}

async function collectEntries(
  { tree, address, file, tool }: MarketplaceFile,
  names: Set<string>,
  { entries, findings }: Marketplaces,
) {
  const { plugins } = file.value;
  if (!Array.isArray(plugins)) {
    const fix = 'Write "plugins": [{"name": "my-plugin", "source": "./plugins/my-plugin"}].';
    const place = file.locate(['plugins']);
    const fault: Fault = file.fault ?? {
      rule: 'schema',
      place,
      problem: 'There is no list of "plugins".',
      fix,
    };
    // No topic stands for such a tool, so the repository was not offered for its sake.
    findings.push(
      tool.topic
        ? errorOf(fault)
        : finding(
            'own-marketplace',
            fault.place,
            `${tool.title} refuses this file. ${fault.problem}`,
            fault.fix,
          ),
    );
    return;
  }
  findings.push(...refusals(tool, file, plugins));
  const own = new Set<string>();
  for (const [index, value] of (plugins as unknown[]).entries()) {
    const locate = (path: KeyPath, part?: 'key' | 'value') => file.locate(['plugins', index, ...path], part);
    const report = (make: () => Finding) => findings.length < MAX_FINDINGS && findings.push(make());
    const source = targetOf(isRecord(value) ? value.source : undefined, address);
    if (source.kind === 'remote') continue;
    if (!isRecord(value) || source.kind === 'unusable') {
      const fix = 'Write "source": "./plugins/my-plugin".';
      report(() => finding('schema', locate(['source']), 'The entry has no usable "source".', fix));
      continue;
    }
    const folder = await folderOf(tree, source.path, file);
    if (source.elsewhen && folder && !(await entryAt(tree, folder))) continue;
    const { name } = value;
    if (!isPluginName(name)) {
      const problem =
        typeof name === 'string' ? `${quote(name)} cannot be a name.` : 'The entry has no "name".';
      report(() => finding('schema', locate(['name']), problem, NAME_FIX));
      continue;
    }
    const key = name.toLowerCase();
    if (own.has(key)) {
      const fix = 'Clients use only the first, so rename or remove this one.';
      report(() => finding('entry-ignored', locate(['name']), `"${name}" is listed twice.`, fix));
      continue;
    }
    if (!names.has(key) && names.size === MAX_PLUGINS) {
      const problem = `Only the first ${MAX_PLUGINS} plugins of a repository are read.`;
      findings.push(finding('too-large', locate([]), problem, 'Move the rest to another repository.'));
      return;
    }
    own.add(key);
    names.add(key);
    entries.push({ tool, name, folder, value, locate });
  }
}

/** Clients follow a link in their author's own repository, but not from our entry. So ours names its target. */
async function folderOf(tree: Tree, path: string, file: JsonFile): Promise<string | undefined> {
  const base = valueAt(file.value, ['metadata', 'pluginRoot']);
  const isBare = typeof base === 'string' && !/^[./]/.test(path);
  const folder = cleanPath(isBare ? join(base, path) : path);
  if (!folder || (await entryAt(tree, folder))?.kind !== 'symlink') return folder;
  const target = await followLinks(tree, folder);
  return target?.kind === 'folder' ? cleanPath(target.path) : folder;
}
