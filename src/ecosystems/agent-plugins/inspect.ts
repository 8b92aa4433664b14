import type { Tree, TreeEntry } from '../../sources/tree.ts';
import { isError, topOf, type Finding, type Place } from '../../validate/finding.ts';
import { quote } from '../../validate/quote.ts';
import type { Inspection } from '../ecosystem.ts';
import { FileChecks } from './check/contents.ts';
import { fieldFaults } from './check/fields.ts';
import { NAME_FIX, isPluginName } from './names.ts';
import { offerOf, tidy } from './offer.ts';
import { MANIFESTS, findPlugins, firstNamed, type Candidate } from './read/candidates.ts';
import { readMarketplaces } from './read/marketplaces.ts';
import { errorOf, finding } from './rules.ts';
import { shape } from './shapes.ts';
import type { Facts } from './tool.ts';
import { TOOLS } from './tools/index.ts';

const MARKETPLACES = TOOLS.filter((tool) => tool.hasMarketplaces).map((tool) => tool.catalog.file);
const LANDMARKS = new Set([...MANIFESTS, ...MARKETPLACES].map((path) => path.split('/')[0]));

export const recognises = (root: TreeEntry[]): boolean => root.some(({ name }) => LANDMARKS.has(name));

export async function inspect(tree: Tree, only?: string): Promise<Inspection<Facts>> {
  const marketplaces = await readMarketplaces(tree);
  const { root, plugins } = await findPlugins(tree, marketplaces.entries, only);
  const checks = new FileChecks();
  const offers = await Promise.all(plugins.map((plugin) => offerOf(plugin, checks)));

  const findings = [...marketplaces.findings];
  // An entry for the root gives that plugin a name, and its faults are then reported under it.
  if (!marketplaces.entries.some(({ folder }) => folder === '')) findings.push(...whyNameless(root));
  if (offers.length === 0 && !findings.some(isError)) findings.push(nothingFound(root, marketplaces.place));
  return { offers, findings: tidy(findings) };
}

function whyNameless({ manifests }: Candidate): Finding[] {
  if (firstNamed(manifests.values())) return [];
  const format = { required: ['name'], strict: { name: shape('', isPluginName) }, otherKeys: [] };
  return [...manifests.values()].flatMap((manifest) => {
    if (manifest.fault) return [errorOf(manifest.fault)];
    const isGiven = manifest.value.name !== undefined;
    return fieldFaults(manifest, format).map((fault) =>
      errorOf(isGiven ? { ...fault, fix: NAME_FIX } : fault),
    );
  });
}

function nothingFound({ listing = [] }: Candidate, marketplace: Place | undefined): Finding {
  if (marketplace) {
    const problem =
      'The marketplace lists no plugin of this repository. Entries that point elsewhere are not followed.';
    return finding(
      'manifest-missing',
      marketplace,
      problem,
      'Add the topic to the repositories that hold the plugins.',
    );
  }
  const bare = (name = '') => name.toLowerCase().replace(/[^a-z]/g, '');
  for (const { name } of listing) {
    const meant = MANIFESTS.find((path) => bare(path.split('/')[0]) === bare(name));
    if (!meant) continue;
    return finding(
      'manifest-missing',
      topOf(name),
      `${quote(name)} is no manifest.`,
      `Commit one as exactly ${meant}.`,
    );
  }
  const fix = `Add one (${MANIFESTS.join(', ')}), or list the plugins' folders in ${MARKETPLACES.join(' or ')}.`;
  return finding(
    'manifest-missing',
    undefined,
    'There is no plugin manifest at the root of the repository.',
    fix,
  );
}
