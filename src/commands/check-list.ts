// The part of the check that judges each changed item of the verified list.
import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import type { Finding } from '../findings/finding.ts';
import { consequencesOf, unknownNames } from '../pull-request-check/consequences.ts';
import type { Difference } from '../pull-request-check/difference.ts';
import { compileDossier } from '../pull-request-check/dossier.ts';
import { judgeEntry, type Evidence } from '../pull-request-check/entries.ts';
import {
  judgeSource,
  lockAfter,
  repositoryIdOf,
  triedRepositories,
  type Trial,
} from '../pull-request-check/sources.ts';
import { judgeYank } from '../pull-request-check/yanks.ts';
import { withChanges } from '../registry/files.ts';
import type { Layout } from '../registry/layout.ts';
import type { Lock } from '../registry/lock.ts';
import type { Registry } from '../registry/registry.ts';
import type { VerifiedList } from '../registry/verified-list.ts';
import type { Source } from '../sources/source.ts';
import type { CheckResult } from './check.ts';
import { discover } from './discover.ts';
import { marketplaceOf, rememberedSettings } from './settings.ts';

interface ListChange {
  list: VerifiedList;
  bytes: Uint8Array;
  difference: Difference;
}

/** The base branch's registry, and a way to read the repositories that it lists. */
interface Base {
  layout: Layout;
  registry: Registry;
  lock: Lock;
  ecosystem: Ecosystem;
  connect: () => Source;
}

/** Adds its findings, consequences and dossiers to `result`. */
export async function judgeDifference(change: ListChange, base: Base, result: CheckResult): Promise<void> {
  const { list, difference } = change;
  const { registry, ecosystem } = base;
  let connected: Source | undefined;
  const source = () => (connected ??= base.connect());
  const isHosted = base.lock.source === 'github';
  const tried = isHosted ? triedRepositories(difference, base.lock) : [];
  const trial = tried.length > 0 ? await tryOut(tried, change, base, source()) : undefined;
  const lock = trial ? lockAfter(trial, base.lock) : base.lock;
  const note = (outcome: string | Finding) =>
    typeof outcome === 'string' ? result.consequences.push(outcome) : result.findings.push(outcome);

  result.findings.push(...difference.findings);
  result.consequences.push(...consequencesOf(difference, base.lock));
  if (isHosted) for (const edit of difference.sources) note(judgeSource(edit, base.lock, trial));
  for (const edit of difference.yanks) note(judgeYank(edit, list, lock));
  for (const { id, repo, why } of trial?.plan.removed ?? []) {
    if (why === 'moved') note(`Move: the name ${id} leaves ${repo}, and starts a fresh history.`);
    else if (why === 'not-selected') note(`Removal: no source leads to ${id} any more.`);
  }

  const evidence: Evidence = {
    list,
    lock,
    manual: registry.manual,
    statusOf: (record) =>
      trial ? trial.plan.verdicts.find(({ repo }) => repo === record.name) : registry.statusOf(record),
  };
  const edited = difference.entries.flatMap(({ old, next }) => (next ? { old, next } : []));
  const reads = edited.map(async (edit) => {
    const target = judgeEntry(edit.next, evidence);
    if (target && 'rule' in target) return { findings: [target] };
    if (target && isHosted) {
      const sources = list.sources.filter((named) => repositoryIdOf(named, lock) === target.app.repository);
      return compileDossier(edit, target, { ecosystem, source: source(), sources });
    }
    note(
      `Unseen: ${edit.next.id} is not from a repository that this check reads. Review it at its manifestUrl.`,
    );
    return { findings: [] };
  });
  for (const read of await Promise.all(reads)) {
    result.findings.push(...read.findings);
    if ('dossier' in read && read.dossier) result.dossiers.push(read.dossier);
  }
  const naming = [...difference.grants, ...difference.blocks].some(({ next }) => next);
  if (naming && isHosted) result.findings.push(...(await unknownNames(difference, source())));
}

/** A dry run over these repositories, with the base branch's registry and the proposed list. */
function tryOut(repositories: string[], { bytes }: ListChange, base: Base, source: Source): Promise<Trial> {
  const { layout, registry, ecosystem } = base;
  const files = withChanges(registry.files, new Map([[layout.verified, bytes]]));
  const unpublished = {
    files: new Map(),
    additions: new Map(),
    holders: new Map(),
    memory: new Map(),
    warnings: [],
  };
  return discover({
    ...rememberedSettings(registry.lock, ecosystem),
    // The marketplace's name is an input of the discovery workflow, so its files are left out.
    ecosystem: { ...ecosystem, checkMarketplace: () => undefined, publish: () => unpublished },
    source,
    store: {
      layout: { ...layout, lists: [layout.verified] },
      load: () => Promise.resolve(files),
      save: () => Promise.resolve({}),
    },
    marketplace: marketplaceOf(() => undefined, layout.root),
    repository: repositories,
    maxRemovals: Infinity,
    dryRun: true,
  });
}
