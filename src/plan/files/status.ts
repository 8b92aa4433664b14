import type { RepositoryState, StatusRow } from '../../registry/formats.ts';
import { claimOn, isClaimOn, type AppRecord, type RepositoryRecord } from '../../registry/lock.ts';
import { compareText, groupBy } from '../../support/data.ts';
import { plural } from '../../support/words.ts';
import { isError, sortFindings, type Finding } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';
import type { Decision } from '../decide.ts';
import type { Inputs } from '../inputs.ts';
import type { Note } from '../notes.ts';
import { blockFinding } from '../trust/blocks.ts';
import { departureFinding, replacementFinding } from '../removals.ts';
import { MAX_FINDINGS } from '../repositories.ts';

export interface RepositoryStatus extends StatusRow {
  id: number;
  /** How many of its apps are kept out. One too broken to name any counts as one. */
  rejected: number;
}

/** Every repository's answer, by name. */
export function statuses(
  { repositories, apps: all, blocked, departing }: Decision,
  notes: Note[],
  { source, settings }: Pick<Inputs, 'source' | 'settings'>,
): RepositoryStatus[] {
  const appsOf = groupBy(all.values(), (app) => app.repository);
  const notesOf = groupBy(notes, (note) => note.repository);
  const rows = [...repositories].map(([id, record]) => {
    const apps = appsOf.get(id) ?? [];
    const listed = apps.filter((app) => !app.removed);
    const block = blocked.get(id);
    const noted = block ? [blockFinding(block)] : (notesOf.get(id) ?? []).map(({ finding }) => finding);
    const findings = record.left
      ? [departureFinding(record.left, settings.topics)]
      : findingsOf(record, apps, noted);
    const isStale = departing.has(id) || listed.some((app) => !claimOn(app, record)?.places);
    const state = listed.length === 0 ? unlistedState(record, apps, findings) : isStale ? 'stale' : 'listed';
    const unlisted = (record.claims ?? []).filter(
      (claim) => !listed.some((app) => isClaimOn(claim, app)),
    ).length;
    const rejected = state === 'pending' ? 0 : Math.max(unlisted, Number(state === 'rejected'));
    return {
      id,
      repo: record.name,
      url: source.links.repository(record.name),
      state,
      findings,
      rejected,
    };
  });
  return rows.sort((a, b) => compareText(a.repo.toLowerCase(), b.repo.toLowerCase()) || a.id - b.id);
}

function unlistedState(record: RepositoryRecord, apps: AppRecord[], findings: Finding[]): RepositoryState {
  const blocked = findings.some(({ rule }) => rule === 'blocked');
  if (record.left || apps.some((app) => blocked || app.removed === 'replaced')) return 'removed';
  return findings.some(isError) ? 'rejected' : 'pending';
}

function findingsOf(record: RepositoryRecord, apps: AppRecord[], noted: Finding[]): Finding[] {
  const all = sortFindings([
    ...(record.findings ?? []),
    ...noted,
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
