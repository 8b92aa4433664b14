// A variant is a plugin as one tool would install it: from which folder, by which manifest, with what faults.
import { quote } from '../../../findings/quote.ts';
import type { Finding } from '../../../findings/finding.ts';
import { sameName } from '../names.ts';
import { firstNamed, type Candidate, type Plugin } from '../read/candidates.ts';
import type { JsonFile } from '../read/json.ts';
import type { MarketplaceEntry } from '../read/marketplaces.ts';
import { finding, type Fault } from '../rules.ts';
import type { Tool } from '../tools/tool.ts';
import { TOOLS } from '../tools/index.ts';
import { fieldFaults } from './fields.ts';

const MAX_INLINE_LENGTH = 4000;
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
  /** The author wrote nothing for this tool. It counts only if it would load the whole plugin. */
  guest: boolean;
  faults: Fault[];
  findings: Finding[];
}

export function variantsOf(plugin: Plugin): Variant[] {
  return TOOLS.flatMap((tool) => {
    const candidate = candidateFor(tool, plugin);
    if (!candidate) return [];
    const manifest = tool.chooseManifest(candidate.manifests);
    const ownEntry = candidate.entries.find((entry) => entry.tool === tool);
    const guest = !manifest && !ownEntry;
    if (guest && !tool.inlineFields) return [];

    const entry = guest ? candidate.entries[0] : ownEntry;
    const variant: Variant = {
      tool,
      name:
        (tool.usesManifestName ? firstNamed([manifest])?.name : undefined) ?? plugin.listedAs ?? plugin.name,
      candidate,
      manifest,
      entry,
      guest,
      inline: {},
      needs: [],
      faults: [],
      findings: [],
    };
    variant.faults = faultsOf(variant, plugin);
    if (variant.faults.length === 0) {
      copyInline(variant);
      copyDependencies(variant);
    }
    return guest && variant.faults.length + variant.findings.length > 0 ? [] : [variant];
  });
}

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
  if (tool.inlineFields) return faults;
  const place = entry?.locate(['source']) ?? places.name;
  const fix = `Add ${tool.manifest} to it.`;
  return [{ rule: 'manifest-missing', place, problem: "The plugin's folder has no manifest.", fix }];
}

function copyInline({ tool, entry, manifest, inline, findings }: Variant): void {
  if (!entry) return;
  for (const [key, { accepts, wanted }] of Object.entries(tool.inlineFields ?? {})) {
    const value = entry.value[key];
    if (value === undefined) continue;
    const fits = JSON.stringify([inline, value]).length <= MAX_INLINE_LENGTH;
    if (fits && accepts(value)) {
      inline[key] = value;
      continue;
    }
    const problem = `"${key}" is left out of the marketplace, since it ${fits ? `is not ${wanted}` : 'is too long'}.`;
    findings.push(finding('entry-ignored', entry.locate([key]), problem, `Move it to ${tool.manifest}.`));
  }
  // Beside a manifest this flag would stop the plugin from loading.
  if (!manifest && Object.keys(inline).length > 0) inline.strict = false;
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
