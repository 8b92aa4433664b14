import type { RepositoryState, StatusRow } from '../../registry/formats.ts';
import type { AppRecord, RepositoryRecord } from '../../registry/lock.ts';
import { compareText, groupBy } from '../../support/data.ts';
import { plural } from '../../support/words.ts';
import { isError, sortFindings, type Finding } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';
import { isClaimOn, type Draft } from '../draft.ts';
import { departureFinding, replacementFinding } from '../removals.ts';
import { MAX_FINDINGS } from '../repositories.ts';

export interface RepositoryStatus extends StatusRow {
  id: number;
  /** How many of its apps are kept out. One too broken to name any counts as one. */
  rejected: number;
}

/** Every repository's answer, by name. */
export function verdicts(draft: Draft): RepositoryStatus[] {
  const appsOf = groupBy(draft.lock.apps.values(), (app) => app.repository);
  const rows = [...draft.lock.repositories].map(([id, record]) => {
    const apps = appsOf.get(id) ?? [];
    const listed = apps.filter((app) => !app.removed);
    const findings = findingsOf(draft, id, record, apps);
    const state = listed.length > 0 ? listedState(draft, id, listed) : unlistedState(record, apps, findings);
    const unlisted = (record.claims ?? []).filter(
      (claim) => !listed.some((app) => isClaimOn(claim, app)),
    ).length;
    const rejected = state === 'pending' ? 0 : Math.max(unlisted, Number(state === 'rejected'));
    return {
      id,
      repo: record.name,
      url: draft.inputs.source.links.repository(record.name),
      state,
      findings,
      rejected,
    };
  });
  return rows.sort((a, b) => compareText(a.repo.toLowerCase(), b.repo.toLowerCase()) || a.id - b.id);
}

function listedState(draft: Draft, id: number, listed: AppRecord[]): RepositoryState {
  return draft.departing.has(id) || listed.some((app) => !draft.claimOf(app)?.places) ? 'stale' : 'listed';
}

function unlistedState(record: RepositoryRecord, apps: AppRecord[], findings: Finding[]): RepositoryState {
  const blocked = findings.some(({ rule }) => rule === 'blocked');
  if (record.left || apps.some((app) => blocked || app.removed === 'replaced')) return 'removed';
  return findings.some(isError) ? 'rejected' : 'pending';
}

function findingsOf(draft: Draft, id: number, record: RepositoryRecord, apps: AppRecord[]): Finding[] {
  if (record.left) return [departureFinding(record.left, draft.lock.topics)];
  const all = sortFindings([
    ...(record.findings ?? []),
    ...(draft.findings.get(id) ?? []),
    ...apps.filter((app) => app.removed === 'replaced').map(replacementFinding),
    ...standingFindings(record),
  ]);
  const omitted = (record.omitted ?? 0) + Math.max(0, all.length - MAX_FINDINGS);
  if (omitted === 0) return all;
  const more = commonFinding(
    'more-findings',
    undefined,
    `${plural(omitted, 'more finding is', 'more findings are')} not shown.`,
    'Run "d6e-registry validate" to see them.',
  );
  return [...all.slice(0, MAX_FINDINGS), more];
}

function* standingFindings({ archived, unreadable, ticket }: RepositoryRecord): Generator<Finding> {
  if (archived) {
    yield commonFinding(
      'archived',
      undefined,
      'The repository is archived.',
      'Unarchive it if it is still maintained, or remove the topic.',
    );
  }
  if (unreadable !== undefined) {
    const fix = "The next run tries again. If this lasts, check the organisation's IP allow list.";
    yield commonFinding(
      'unreadable',
      undefined,
      `The repository could not be read: ${unreadable.replace(/\.?$/, '.')}`,
      fix,
    );
  } else if (ticket !== undefined) {
    const problem =
      "The run's API budget or time ended, or GitHub stopped answering, before this repository was read.";
    yield commonFinding(
      'unreadable',
      undefined,
      problem,
      'Nothing to do: it is in the queue for the next run.',
    );
  }
}
