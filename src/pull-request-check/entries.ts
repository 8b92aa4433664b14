import { blockOn } from '../plan/trust/blocks.ts';
import { isManualBlocked } from '../plan/curation/manual.ts';
import { keepsRepo } from '../plan/trust/badges.ts';
import { yankOf } from '../plan/versions/choose.ts';
import { isNamedByCommit } from '../plan/versions/history.ts';
import type { StatusRow } from '../registry/formats.ts';
import { manualRepository } from '../registry/manual-entry.ts';
import {
  keyOf,
  ownerLogin,
  pinOf,
  reviewedPin,
  type AppRecord,
  type Lock,
  type Pin,
  type RepositoryRecord,
} from '../registry/lock.ts';
import type { Registry } from '../registry/registry.ts';
import type { Entry, VerifiedList } from '../registry/verified-list.ts';
import { nearest } from '../support/words.ts';
import { isError, type Finding } from '../findings/finding.ts';
import { checkFinding } from './rules.ts';

/** The version that an entry would put under the badge. */
export interface ReviewTarget {
  app: AppRecord;
  repository: RepositoryRecord;
  pin: Pin;
  /** What the registry's status says of the repository. */
  standing: Finding[];
}

/** What entries are judged against: the base branch's registry, with what a trial run has added to it. */
export interface Evidence {
  list: VerifiedList;
  manual: Registry['manual'];
  lock: Lock;
  statusOf(repository: RepositoryRecord): StatusRow | undefined;
}

const AFTER_A_RUN = 'Verify it once a run has listed it.';

const blocked = (entry: Entry) =>
  checkFinding(
    'entry-blocked',
    entry.at(),
    `${entry.id} is blocked.`,
    'Lift the block first, or leave this entry out.',
  );

const otherRepository = (entry: Entry, holder: string) =>
  checkFinding(
    'entry-repo',
    entry.at('repo'),
    `${entry.id} comes from ${holder}, not from ${entry.repo ?? ''}.`,
    'Correct "repo", if that is the repository you mean.',
  );

/** Judges a new or edited entry. A sound manual entry gives nothing. */
export function judgeEntry(entry: Entry, evidence: Evidence): ReviewTarget | Finding | undefined {
  const { list, lock } = evidence;
  const manual = evidence.manual.get(entry.id);
  if (manual?.row && !lock.apps.get(entry.id)?.published) {
    if (isManualBlocked(manual, list)) return blocked(entry);
    if (entry.repo !== undefined && entry.repo !== manualRepository(manual))
      return otherRepository(entry, manualRepository(manual));
    if (entry.version === undefined) return undefined;
    return checkFinding(
      'entry-version',
      entry.at('version'),
      `${entry.id} is a manual entry, which has no frozen pins.`,
      'Remove "version".',
    );
  }

  const app = lock.apps.get(entry.id);
  const holder = app ? app.repository : claimantOf(entry, lock);
  const repository = holder === undefined ? undefined : lock.repositories.get(holder);
  if (repository && blockOn(holder, repository, list, lock.blocks)) return blocked(entry);
  if (!app || app.removed || !repository) return unlisted(entry, repository, evidence);
  const isRenamed =
    keepsRepo(app, entry) && app.badge?.repository === app.repository && app.badge.owner === repository.owner;
  if (entry.repo !== undefined && entry.repo !== repository.name.toLowerCase() && !isRenamed)
    return otherRepository(entry, repository.name);

  const pin = entry.version === undefined ? pinOf(app, app.current) : reviewedPin(app, entry.version);
  const yanks = list.yanks.filter(({ id }) => id === entry.id);
  if (pin && entry.version !== undefined && (pin.withdrawn ?? yankOf(pin, { yanks }))) {
    const problem = `${pin.version} of ${entry.id} ${pin.withdrawn ? 'was taken back by its author' : 'is yanked'}.`;
    return checkFinding('entry-version', entry.at('version'), problem, 'Review another version.');
  }
  if (pin && (entry.version === undefined || pin.frozen || isNamedByCommit(pin)))
    return { app, repository, pin, standing: evidence.statusOf(repository)?.findings ?? [] };
  const frozen = app.pins.filter((candidate) => candidate.frozen).map(({ version }) => version);
  const [problem, fix] = pin
    ? [
        `${pin.version} of ${entry.id} has no tag, so it could change between review and merge.`,
        'Tag it, and wait for the next run.',
      ]
    : [
        `No run has recorded version ${entry.version ?? ''} of ${entry.id}.`,
        frozen.length > 0
          ? `Use one that is frozen (${frozen.slice(-10).join(', ')}), or wait for the next run.`
          : 'Release and tag it, and wait for the next run.',
      ];
  return checkFinding('entry-version', entry.at('version'), problem, fix);
}

/** The repository that the entry most likely means, among those that do not hold its name. */
function claimantOf({ id, repo }: Entry, lock: Lock): number | undefined {
  const records = [...lock.repositories];
  const [namespace, name = ''] = id.split('/');
  const tests: ((record: RepositoryRecord) => unknown)[] = [
    (record) => record.name.toLowerCase() === repo,
    (record) =>
      record.claims?.some(
        (claim) => keyOf({ ...claim, namespace: claim.namespace ?? ownerLogin(record) }) === id,
      ),
    // One that is blocked, unread or too broken has named no app.
    (record) =>
      !record.claims?.length && ownerLogin(record) === namespace && record.name.toLowerCase().endsWith(name),
  ];
  return tests.flatMap((test) => records.find(([, record]) => test(record))?.[0] ?? [])[0];
}

function unlisted(entry: Entry, repository: RepositoryRecord | undefined, evidence: Evidence): Finding {
  const { lock, manual } = evidence;
  const row = repository && evidence.statusOf(repository);
  const reason = row?.findings.find(isError) ?? (row?.state === 'listed' ? undefined : row?.findings[0]);
  if (repository && reason) {
    return checkFinding(
      'entry-unlisted',
      entry.at(),
      `${entry.id} is not listed. ${repository.name} has ${reason.rule}: ${reason.message}`,
      AFTER_A_RUN,
    );
  }
  const listed = [...[...lock.apps].filter(([, app]) => !app.removed).map(([key]) => key), ...manual.keys()];
  const near = nearest(entry.id, listed);
  const fix = near
    ? `Did you mean ${near}?`
    : `Its repository must be public and have the topic, or be named under "sources". ${AFTER_A_RUN}`;
  return checkFinding('entry-unlisted', entry.at(), `No run has discovered ${entry.id}.`, fix);
}
