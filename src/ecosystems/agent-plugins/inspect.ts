import type { Tree, TreeEntry } from '../../sources/tree.ts';
import { messageOf } from '../../support/errors.ts';
import { nearest } from '../../support/words.ts';
import { isError, topOf, type Finding, type Place } from '../../findings/finding.ts';
import { quote } from '../../findings/quote.ts';
import type { Inspection, Offer, Scope } from '../ecosystem.ts';
import { FileChecks } from './validate/contents.ts';
import { fieldFaults } from './validate/fields.ts';
import { NAME_FIX, isPluginName } from './names.ts';
import { offerOf, tidy } from './validate/offer.ts';
import { MANIFESTS, findPlugins, firstNamed, type Candidate, type Plugin } from './read/candidates.ts';
import { readMarketplaces } from './read/marketplaces.ts';
import { errorOf, finding } from './rules.ts';
import { shape } from './tools/shapes.ts';
import type { Facts } from './tools/tool.ts';
import { TOOLS } from './tools/index.ts';

const MARKETPLACES = TOOLS.flatMap(({ ownMarketplaces }) => ownMarketplaces.slice(-1));
const firstSegment = (path: string) => path.split('/')[0] ?? '';
/** Nearly every repository has a .github folder, so that one is no sign. */
const isTelling = (path: string) => firstSegment(path) !== '.github';

/** A folder with all of our own catalog files is a registry, which may hold plugin folders beside them. */
export function recognises(root: TreeEntry[]): boolean {
  const has = (path: string) => root.some(({ name }) => name === firstSegment(path));
  const hasPlugin =
    [...MANIFESTS, ...MARKETPLACES].filter(isTelling).some(has) ||
    (has('.github') && ['agents', 'skills'].some(has));
  return (
    hasPlugin &&
    !TOOLS.map(({ catalog }) => catalog.file)
      .filter(isTelling)
      .every(has)
  );
}

export async function inspect(source: Tree, scope: Scope): Promise<Inspection<Facts>> {
  const { tree, hasFailed } = watched(source);
  const marketplaces = await readMarketplaces(tree, scope.address);
  const { root, plugins } = await findPlugins(tree, marketplaces.entries, scope);
  const checks = new FileChecks();
  const judge = (plugin: Plugin) =>
    offerOf(plugin, checks).catch((error: unknown) => {
      if (hasFailed()) throw error;
      return unchecked(plugin, error);
    });
  const offers = await Promise.all(plugins.map(judge));

  // The operator who named one plugin has no use for the faults of its neighbours' entries.
  const isSettled = scope.named && offers.length > 0;
  const findings = marketplaces.findings.filter(({ rule }) => !isSettled || rule === 'json-syntax');
  // An entry for the root gives that plugin a name, and its faults are then reported under it.
  const hasEntry = marketplaces.entries.some(({ folder }) => folder === root.files.folder);
  if (!hasEntry && !isSettled) findings.push(...whyNameless(root));
  if (offers.length === 0 && !findings.some(isError))
    findings.push(outOfScope(root, scope) ?? nothingFound(root, marketplaces.place));
  return { offers, findings: tidy(findings) };
}

/** Tells the tree's faults, which say nothing about a plugin, from trouble of our own. */
function watched(source: Tree) {
  let failed = false;
  const note = (error: unknown) => {
    failed = true;
    throw error;
  };
  const tree: Tree = {
    list: (folder) => source.list(folder).catch(note),
    read: (path, options) => source.read(path, options).catch(note),
  };
  return { tree, hasFailed: () => failed };
}

function unchecked({ name, listedAs = name, namedBy }: Plugin, error: unknown): Offer<Facts> {
  const place = namedBy.locate(['name']);
  const problem = `The registry failed while checking this plugin: ${quote(messageOf(error))}.`;
  const findings = [finding('check-failed', place, problem, "Report it to the registry's maintainers.")];
  return { name: listedAs, places: { name: place, namespace: place, version: place }, findings };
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

function outOfScope({ listing }: Candidate, { path, name }: Scope): Finding | undefined {
  const missing = (problem: string, fix: string) => finding('manifest-missing', undefined, problem, fix);
  if (path && !listing)
    return missing(`The repository has no folder ${quote(path)}.`, 'Correct the "path" of the source.');
  if (name === undefined) return undefined;
  const fix = 'Correct the "name" of the source, or give its folder as "path".';
  return missing(`The repository offers no plugin called ${quote(name)}.`, fix);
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
  for (const { name } of listing) {
    const meant = MANIFESTS.filter(isTelling).find(
      (path) => name !== 'plugins' && nearest(name, [firstSegment(path)]),
    );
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
