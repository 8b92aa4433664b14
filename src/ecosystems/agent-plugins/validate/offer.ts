// Judges one plugin.
import { groupBy, unique } from '../../../support/data.ts';
import { plural } from '../../../support/words.ts';
import { deviceNameFinding, isDeviceName } from '../../common/device-names.ts';
import { isError, sortFindings, type Finding, type Place } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import { credentialsIn, mask } from '../../../scan/credentials.ts';
import { secretFinding } from '../../common/secrets.ts';
import type { Offer } from '../../ecosystem.ts';
import { readComponents, type Components, type FileChecks } from './contents.ts';
import { checkManifests, findMisplaced, missingAssets, stated, statementsOf } from './manifests.ts';
import { variantsOf, type Variant } from './variants.ts';
import { listed } from '../names.ts';
import type { Plugin } from '../read/candidates.ts';
import { MAX_FOLDER_ENTRIES, MAX_PROSE_BYTES } from '../read/files.ts';
import { reachOf } from '../reach/index.ts';
import { readTexts, releaseOf } from '../release.ts';
import { errorOf, finding } from '../rules.ts';
import type { Facts } from '../tools/tool.ts';

const MAX_FINDINGS = 50;
const VERSION = /^[^\p{C}\p{Zl}\p{Zp}]{1,100}$/u;

export async function offerOf(plugin: Plugin, checks: FileChecks): Promise<Offer<Facts>> {
  const name = plugin.listedAs ?? plugin.name;
  const { variants: all, withheld } = await variantsOf(plugin);
  const place = plugin.namedBy.locate(['name']);
  const components = await readComponents(all, checks);
  const variants = components?.variants ?? [];
  const statements = statementsOf(components?.offered ?? []);
  const [version] = stated(statements, 'version');
  const places = { name: place, namespace: place, version: version?.by.locate(['version']) ?? place };

  const findings = [
    ...missingSources(plugin, variants.length > 0),
    ...(components
      ? faultFindings(all, variants.length > 0 || isOnlyEmpty(all))
      : [overShare(plugin, place)]),
    ...all.flatMap((variant) => variant.findings),
    ...checkManifests(plugin, all, statements),
    ...secretsOf(plugin, checks),
    ...(components?.findings ?? []),
  ];
  if (isDeviceName(name)) findings.push(deviceNameFinding(name, place));
  if (version && (!VERSION.test(version.text) || credentialsIn(version.text).length > 0)) {
    const fix = 'Use up to 100 visible characters, such as "1.0.0".';
    findings.push(finding('schema', places.version, `${quote(version.text)} cannot be a version.`, fix));
  }
  const offer = () => ({ name, places, findings: tidy(findings) });
  if (!components || findings.some(isError)) return offer();

  const [first] = variants;
  if (!first) {
    for (const { candidate } of components.offered) findings.push(...(await findMisplaced(candidate, [])));
    findings.push(whyNoTool(components, withheld, place));
    return offer();
  }
  const used = [...components.prose, ...components.configs].map(({ path }) => path);
  const candidates = unique(variants.map(({ candidate }) => candidate));
  const manifestPath = (first.manifest ?? first.entry)?.locate([]).file ?? used[0] ?? place.file;
  const [texts, ...misplaced] = await Promise.all([
    readTexts(candidates, manifestPath, version?.text),
    ...candidates.map((candidate) => findMisplaced(candidate, used)),
    ...variants.map(missingAssets),
  ]);
  findings.push(...texts.findings, ...misplaced.flat(), ...emptyFor(components, place));
  if (!components.complete) findings.push(partlyChecked(first, place));
  const reach = await reachOf(plugin.name, components);
  findings.push(...reach.findings);
  if (findings.some(isError)) return offer();
  const release = await releaseOf({
    name,
    version: version?.text,
    manifestPath,
    statements,
    components,
    texts,
    reach,
    withheld: withheld.length > 0,
  });
  return { ...offer(), release };
}

/** File names come from the repository too, and may hold anything. */
export const tidy = (findings: Finding[]): Finding[] =>
  sortFindings(findings)
    .slice(0, MAX_FINDINGS)
    .map((item) => (item.file === undefined ? item : { ...item, file: mask(item.file) }));

/** Whether each tool that the author wrote for would load nothing. Mending another tool's fault would not help. */
function isOnlyEmpty(variants: Variant[]): boolean {
  const meant = variants.filter(({ isMeant }) => isMeant);
  return meant.length > 0 && meant.every(({ isEmpty }) => isEmpty);
}

/** One finding for each fault, however many tools it stops. */
function faultFindings(variants: Variant[], onlyWarn: boolean): Finding[] {
  const faults = variants.flatMap(({ tool, faults, guest }) =>
    faults.filter(({ quiet }) => !onlyWarn || !(guest || quiet)).map((fault) => ({ tool, fault })),
  );
  const groups = groupBy(faults, ({ fault }) => JSON.stringify([fault.place, fault.problem]));
  return [...groups.values()].flatMap((group) =>
    group.slice(0, 1).map(({ fault }) => {
      if (!onlyWarn) return errorOf(fault);
      const tools = listed(group.map(({ tool }) => tool.title));
      return finding(
        'tool-dropped',
        fault.place,
        `${tools} cannot install this plugin. ${fault.problem}`,
        fault.fix,
      );
    }),
  );
}

const ADD_COMPONENT = 'Add a skill as skills/NAME/SKILL.md, or mend what the other findings name.';

function whyNoTool({ offered }: Components, [withheld]: Place[], place: Place): Finding {
  if (withheld)
    return finding(
      'not-installable',
      withheld,
      'Its own marketplace does not offer this plugin.',
      'Remove this to have it listed.',
    );
  if (offered.length > 0)
    return finding('not-installable', place, 'No tool would load anything from this plugin.', ADD_COMPONENT);
  return finding(
    'manifest-missing',
    place,
    'No tool would load this plugin.',
    'Add a manifest such as .claude-plugin/plugin.json.',
  );
}

/** That a tool gets nothing is news only to an author who wrote for it. */
function emptyFor({ offered }: Components, place: Place): Finding[] {
  const empty = offered.filter(({ isEmpty, isMeant }) => isEmpty && isMeant);
  return [...groupBy(empty, ({ manifest }) => manifest?.path ?? '').values()].map((group) => {
    const problem = `${listed(group.map(({ tool }) => tool.title))} would load nothing from this plugin.`;
    return finding('tool-dropped', group[0]?.manifest?.locate([]) ?? place, problem, ADD_COMPONENT);
  });
}

function missingSources({ candidates }: Plugin, anyLeft: boolean): Finding[] {
  const entries = candidates.flatMap(({ listing, entries }) => (listing ? [] : entries));
  return entries.map((entry) => {
    const problem =
      entry.folder === undefined
        ? 'The source is not a plain path inside this repository.'
        : `The repository has no folder ${quote(entry.folder)}.`;
    const fix = 'Name a committed folder, as in "./plugins/my-plugin". A submodule will not do.';
    return finding(anyLeft ? 'entry-ignored' : 'source-missing', entry.locate(['source']), problem, fix);
  });
}

function secretsOf({ candidates }: Plugin, checks: FileChecks): Finding[] {
  return candidates.flatMap(({ manifests, entries }) => [
    ...[...manifests.values()].flatMap((manifest) => checks.secrets(manifest)),
    // Entry by entry, so that a credential in one does not count against its neighbours.
    ...entries.flatMap((entry) =>
      credentialsIn(JSON.stringify(entry.value, null, 1))
        .slice(0, 1)
        .map((credential) => secretFinding(credential, entry.locate([]))),
    ),
  ]);
}

const SPLIT = 'Use fewer or smaller files, or fewer plugins in one repository.';

function overShare({ candidates }: Plugin, place: Place): Finding {
  const share = plural(candidates[0]?.files.share.lookups ?? 0, 'look-up');
  const problem = `The manifests, hooks and servers take over ${share}, or lie in a folder of over ${plural(MAX_FOLDER_ENTRIES, 'entry', 'entries')}.`;
  return finding('too-large', place, problem, SPLIT);
}

function partlyChecked({ candidate }: Variant, place: Place): Finding {
  const limit = `${plural(candidate.files.share.texts, 'file')} of ${plural(MAX_PROSE_BYTES, 'byte')}`;
  const problem = `Not every skill, agent, command and rule was checked. The limit here is ${limit}.`;
  return finding('partly-checked', place, problem, SPLIT);
}
