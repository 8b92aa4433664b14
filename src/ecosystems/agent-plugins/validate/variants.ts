// A variant is a plugin as one tool would install it: from which folder, by which manifest, with what faults.
import { quote } from '../../../findings/quote.ts';
import type { Finding, Place } from '../../../findings/finding.ts';
import { sameName, slugOf } from '../names.ts';
import { firstNamed, type Candidate, type Plugin } from '../read/candidates.ts';
import type { JsonFile } from '../read/json.ts';
import type { MarketplaceEntry } from '../read/marketplaces.ts';
import type { Fault } from '../rules.ts';
import type { ComponentRules, Tool } from '../tools/tool.ts';
import { TOOLS } from '../tools/index.ts';
import { copyInline, skillsFolderOf } from './entry-fields.ts';
import { fieldFaults } from './fields.ts';

const MAX_DEPENDENCIES = 20;

export interface Variant {
  tool: Tool;
  /** What the tool installs it as. */
  name: string;
  candidate: Candidate;
  manifest?: JsonFile;
  /** The entry that `inline` is from. */
  entry?: MarketplaceEntry;
  /** The entry's component fields that our catalog repeats. */
  inline: Record<string, unknown>;
  needs: string[];
  terms?: Record<string, unknown>;
  rules: ComponentRules;
  /** Present if our entry must lead to this folder of the plugin's, for the tool to load only its own skills. */
  skillsFolder?: string;
  /** The author wrote nothing that this tool reads. It counts only if it would load the whole plugin. */
  guest: boolean;
  /** The author wrote a manifest or an entry for this very tool, and so wants to hear of its trouble. */
  isMeant: boolean;
  /** It would install the plugin, and load nothing. */
  isEmpty?: boolean;
  faults: Fault[];
  findings: Finding[];
}

/** `withheld` has the places where the author's own entries keep the plugin from a tool. */
export async function variantsOf(plugin: Plugin): Promise<{ variants: Variant[]; withheld: Place[] }> {
  const withheld: Place[] = [];
  const variants = TOOLS.flatMap((tool) => {
    const candidate = candidateFor(tool, plugin);
    const variant = candidate && variantOf(tool, candidate, plugin);
    if (!variant) return [];
    const entry = variant.entry?.tool === tool ? variant.entry : undefined;
    const { terms, withheldBy } = (entry && tool.termsOf?.(entry.value)) ?? {};
    if (!entry || !withheldBy) return [{ ...variant, terms }];
    withheld.push(entry.locate(withheldBy));
    return [];
  });
  for (const variant of variants) variant.skillsFolder = await skillsFolderOf(variant);
  // What its author offers to no tool is not offered to the others behind their back.
  const isWanted = withheld.length === 0 || variants.some(({ isMeant }) => isMeant);
  return { variants: isWanted ? variants : [], withheld };
}

function variantOf(tool: Tool, candidate: Candidate, plugin: Plugin): Variant | undefined {
  const manifest = tool.chooseManifest(candidate.manifests);
  const ownEntry = candidate.entries.find((entry) => entry.tool === tool);
  const guest = !manifest && !ownEntry;
  if (guest && !tool.installsBareFolders) return undefined;

  const format = manifest && tool.formatOf(manifest);
  const owner = TOOLS.find((other) => other.manifest === manifest?.name);
  const readsFully = format !== undefined && Object.keys(format.componentKeys ?? { all: true }).length > 0;
  const variant: Variant = {
    tool,
    name:
      (tool.usesManifestName ? firstNamed([manifest])?.name : undefined) ?? plugin.listedAs ?? plugin.name,
    candidate,
    manifest,
    entry: guest ? candidate.entries[0] : (ownEntry ?? borrowedEntry(tool, candidate)),
    rules: format?.rules ?? tool,
    guest,
    isMeant: ownEntry !== undefined || (owner ? owner === tool : readsFully),
    inline: {},
    needs: [],
    faults: [],
    findings: [],
  };
  variant.faults = faultsOf(variant, plugin);
  // Where the tool refuses the name, the author's entry may spell it in a way that it takes.
  const respelt = variant.entry?.name;
  const isRespelt =
    respelt !== undefined && !tool.usesManifestName && slugOf(respelt) === slugOf(variant.name);
  if (isRespelt && variant.faults.length > 0 && faultsOf({ ...variant, name: respelt }, plugin).length === 0)
    Object.assign(variant, { name: respelt, faults: [] });
  if (variant.faults.length === 0) {
    copyInline(variant);
    copyDependencies(variant);
  }
  return guest && variant.faults.length + variant.findings.length > 0 ? undefined : variant;
}

/** A tool that needs a manifest, and still takes fields from an entry, takes them from the file it falls back to. */
const borrowedEntry = ({ installsBareFolders, inlineFields, catalog }: Tool, { entries }: Candidate) =>
  inlineFields && !installsBareFolders
    ? entries.find(({ tool }) => catalog.fallbacks?.includes(tool.catalog.file))
    : undefined;

/** The folder that the tool's own marketplace file names, else one with its manifest, else one that it can read. */
function candidateFor(tool: Tool, { name, candidates }: Plugin): Candidate | undefined {
  // Plugins can share a folder, and a manifest there may be a neighbour's.
  const usable = candidates.filter(({ listing, manifests }) => {
    const names = [firstNamed([tool.chooseManifest(manifests)]), firstNamed(manifests.values())];
    return listing && names.some((named) => !named || sameName(named.name, name));
  });
  return (
    usable.find(({ entries }) => entries.some((entry) => entry.tool === tool)) ??
    usable.find(({ manifests }) => manifests.has(tool.manifest)) ??
    usable.find(({ manifests }) => tool.chooseManifest(manifests)) ??
    usable[0]
  );
}

function faultsOf({ tool, name, candidate, manifest, entry }: Variant, { namedBy }: Plugin): Fault[] {
  if (manifest?.fault) return [manifest.fault];
  const places = { name: namedBy.locate(['name']) };
  const faults = tool.faults({ name, places, folder: candidate.files.folder, manifest });
  if (manifest) return [...fieldFaults(manifest, tool.formatOf(manifest)), ...faults];
  if (tool.installsBareFolders) return faults;
  const place = entry?.locate(['source']) ?? places.name;
  const fix = `Add ${tool.manifest} to it.`;
  return [{ rule: 'manifest-missing', place, problem: "The plugin's folder has no manifest.", fix }];
}

function copyDependencies({ tool, manifest, needs, faults }: Variant): void {
  if (!manifest) return;
  const names = tool.dependencies?.(manifest) ?? [];
  const odd = names.find((name) => !/^[\w.-]{1,100}(?:@[!-~]{1,100})?$/.test(name));
  if (odd === undefined && names.length <= MAX_DEPENDENCIES) {
    needs.push(...names);
    return;
  }
  faults.push({
    rule: 'schema',
    place: manifest.locate(['dependencies']),
    problem: odd === undefined ? 'There are too many dependencies.' : `${quote(odd)} does not name a plugin.`,
    fix: `List up to ${MAX_DEPENDENCIES}, each as "name" or "name@marketplace".`,
  });
}
