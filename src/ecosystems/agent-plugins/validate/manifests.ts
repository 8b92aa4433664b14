// What can be said of a plugin's manifests and entries together.
import { splitPath } from '../../../sources/tree.ts';
import { groupBy, unique } from '../../../support/data.ts';
import { topOf, type Finding } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import type { Located } from '../../../parse/yaml.ts';
import type { Candidate, Plugin } from '../read/candidates.ts';
import { valueAt, type JsonFile } from '../read/json.ts';
import { cleanPath } from '../read/paths.ts';
import type { MarketplaceEntry } from '../read/marketplaces.ts';
import { finding } from '../rules.ts';
import { STANDARD_FORMAT, followsStandard } from '../tools/standard.ts';
import { TOOLS } from '../tools/index.ts';
import { fieldWarnings } from './fields.ts';
import type { Variant } from './variants.ts';

const MAX_ASSETS = 20;

export type Statement = JsonFile | MarketplaceEntry;

/** Each tool's manifest and then its entry, in the order of the table: the first to state a field decides it. */
export const statementsOf = (variants: Variant[]): Statement[] =>
  unique(variants.flatMap(({ manifest, entry }) => [manifest, entry])).filter((item) => item !== undefined);

export function stated(statements: Statement[], key: string): { text: string; by: Statement }[] {
  return statements.flatMap((by) => {
    const text = by.value[key];
    return typeof text === 'string' && text.trim() ? [{ text: text.trim(), by }] : [];
  });
}

export function checkManifests(plugin: Plugin, variants: Variant[], statements: Statement[]): Finding[] {
  const manifests = unique(variants.flatMap(({ candidate }) => [...candidate.manifests.values()]));
  const warnings = manifests.flatMap((manifest) => {
    const readers = variants.filter((variant) => variant.manifest === manifest);
    const formats = readers.map(({ tool }) => tool.formatOf(manifest));
    if (readers.length === 0 && manifest.fault) {
      const { place, problem, fix } = manifest.fault;
      return [finding('manifest-field', place, problem, fix)];
    }
    return fieldWarnings(manifest, followsStandard(manifest) ? [...formats, STANDARD_FORMAT] : formats);
  });
  const all = unique([...statements, ...statementsOf(variants)]);
  return [
    ...warnings,
    ...controlCodes(statements),
    ...disagreements('name', [...all, ...plugin.misnamed], { text: plugin.name, by: plugin.namedBy }),
    ...disagreements('license', all),
    // A folder for each tool is often released by itself.
    ...[...groupBy(variants, ({ candidate }) => candidate.files.folder).values()].flatMap((group) => {
      const own = statementsOf(group);
      return disagreements(
        'version',
        all.filter((item) => own.includes(item)),
      );
    }),
  ];
}

const controlCodes = (statements: Statement[]): Finding[] =>
  stated(statements, 'description')
    .filter(({ text }) => /(?![\t\n\r])\p{Cc}/u.test(text))
    .map(({ by }) =>
      finding(
        'hidden-text',
        by.locate(['description']),
        'The description holds a control code, which a terminal may obey.',
        'Remove it.',
      ),
    );

/** Logos, screenshots and connector files that a manifest names, and an install would lack. */
export async function missingAssets({ tool, manifest, candidate }: Variant): Promise<Finding[]> {
  if (manifest?.name !== tool.manifest) return [];
  const findings: Finding[] = [];
  for (const key of tool.assets ?? []) {
    const value = valueAt(manifest.value, key);
    for (const [index, written] of [value].flat().slice(0, MAX_ASSETS).entries()) {
      if (typeof written !== 'string' || !written || URL.canParse(written)) continue;
      const path = cleanPath(written);
      if (path !== undefined && ((await candidate.files.find(path)) ?? candidate.files.exhausted)) continue;
      const place = manifest.locate(Array.isArray(value) ? [...key, index] : key);
      findings.push(
        finding(
          'component-path',
          place,
          `The plugin has no ${quote(written)}.`,
          'Commit it, or correct the path.',
        ),
      );
    }
  }
  return findings;
}

function disagreements(
  key: string,
  statements: Statement[],
  agreed?: { text: string; by: Located },
): Finding[] {
  const all = stated(unique(statements), key);
  const first = agreed ?? all[0];
  if (!first) return [];
  const fix = `Make it ${quote(first.text)} here too, or change both.`;
  return all
    .filter(({ text }) => text !== first.text)
    .map(({ text, by }) => {
      const problem = `"${key}" is ${quote(text)} here, but ${quote(first.text)} in ${quote(first.by.locate([]).file)}.`;
      return finding('manifests-disagree', by.locate([key]), problem, fix);
    });
}

/** Components belong beside the manifest's folder. `used` are the paths that some tool does load. */
export async function findMisplaced({ files, manifests }: Candidate, used: string[]): Promise<Finding[]> {
  const rules = TOOLS.flatMap(({ prose, config }) => [...prose, ...config]);
  const components = new Set(rules.flatMap(({ defaults }) => defaults.map((path) => path.split('/')[0])));
  const folders = [...manifests.keys()].map((path) => splitPath(path)[0]).filter(Boolean);
  const found = await Promise.all(
    folders.map(async (folder) =>
      (await files.list(folder)).flatMap(({ name }) => {
        const path = files.pathOf(`${folder}/${name}`);
        if (!components.has(name) || used.some((other) => `${other}/`.startsWith(`${path}/`))) return [];
        const problem = `No tool looks for "${name}" inside ${folder}/.`;
        return [finding('component-misplaced', topOf(path), problem, 'Move it up one folder.')];
      }),
    ),
  );
  return found.flat();
}
