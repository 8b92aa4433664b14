import type { RepositoryState, StatusRow } from '../../registry/formats.ts';
import { addressesOf } from '../../registry/links.ts';
import { claimOn, isClaimOn, type AppRecord, type Apps, type RepositoryRecord } from '../../registry/lock.ts';
import { compareText, groupBy } from '../../support/data.ts';
import { plural } from '../../support/words.ts';
import { isError, sortFindings, type Finding } from '../../findings/finding.ts';
import { REMOVING_RULES } from '../../findings/reasons.ts';
import { commonFinding } from '../../findings/rules.ts';
import type { Decision } from '../decide.ts';
import type { Inputs } from '../inputs.ts';
import type { Note } from '../notes.ts';
import { blockFinding } from '../trust/blocks.ts';
import { fullFinding } from '../ceilings.ts';
import { departureFinding, removalFinding } from '../removals.ts';
import { MAX_FINDINGS } from '../repositories.ts';

export interface RepositoryStatus extends StatusRow {
  id: number;
  /** How many of its apps are kept out. One too broken to name any counts as one. */
  rejected: number;
}

/** Every repository's answer, by name. */
export function statuses(
  { repositories, blocked, departing }: Decision,
  all: Apps,
  notes: Note[],
  { source, settings }: Pick<Inputs, 'source' | 'settings'>,
): RepositoryStatus[] {
  const appsOf = groupBy(all.values(), (app) => app.repository);
  const notesOf = groupBy(notes, (note) => note.repository);
  // Without `private` the status may be made public, and must not name what was private.
  const named = [...repositories].filter(
    ([, record]) => settings.private || !(record.private && record.left),
  );
  const rows = named.map(([id, record]) => {
    const apps = appsOf.get(id) ?? [];
    const listed = apps.filter((app) => app.published);
    const block = blocked.get(id);
    const noted = block ? [blockFinding(block)] : (notesOf.get(id) ?? []).map(({ finding }) => finding);
    const findings = record.left
      ? [departureFinding(record.left, settings.topics)]
      : findingsOf(record, apps, noted);
    const isStale =
      departing.has(id) ||
      listed.some((app) => !claimOn(app, record)?.places) ||
      findings.some(({ rule }) => rule === 'version-reused');
    const state = listed.length === 0 ? unlistedState(record, apps, findings) : isStale ? 'stale' : 'listed';
    const unlisted = (record.claims ?? []).filter(
      (claim) => !apps.some((app) => !app.removed && isClaimOn(claim, app)),
    ).length;
    const rejected = state === 'pending' ? 0 : Math.max(unlisted, Number(state === 'rejected'));
    return {
      id,
      repo: record.name,
      url: addressesOf(record, source.links).web,
      state,
      findings,
      rejected,
    };
  });
  return rows.sort((a, b) => compareText(a.repo.toLowerCase(), b.repo.toLowerCase()) || a.id - b.id);
}

function unlistedState(record: RepositoryRecord, apps: AppRecord[], findings: Finding[]): RepositoryState {
  const has = (...rules: string[]) => findings.some(({ rule }) => rules.includes(rule));
  if (record.left || apps.some(isRemovedAlone) || (apps.length > 0 && has('blocked', ...REMOVING_RULES)))
    return 'removed';
  return findings.some((finding) => isError(finding) && finding.rule !== 'registry-full')
    ? 'rejected'
    : 'pending';
}

const isRemovedAlone = ({ removed }: AppRecord) => removed === 'replaced' || removed === 'not-selected';

function findingsOf(record: RepositoryRecord, apps: AppRecord[], noted: Finding[]): Finding[] {
  const all = sortFindings([
    ...(record.findings ?? []),
    ...noted,
    ...apps.filter(isRemovedAlone).map((app) => removalFinding(app)),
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

function* standingFindings(record: RepositoryRecord): Generator<Finding> {
  const { archived, unreadable, ticket, elsewhere, shutOut } = record;
  if (shutOut) yield fullFinding();
  if (archived) {
    yield commonFinding(
      'archived',
      undefined,
      'The repository is archived.',
      'Unarchive it if it is still maintained, or remove the topic.',
    );
  }
  if (unreadable !== undefined) {
    const suspect = elsewhere
      ? 'that its address can be cloned with no token'
      : "the organisation's IP allow list";
    const fix = `The next run tries again. If this lasts, check ${suspect}.`;
    yield commonFinding(
      'unreadable',
      undefined,
      `The repository could not be read: ${unreadable.replace(/\.?$/, '.')}`,
      fix,
    );
  } else if (ticket !== undefined) {
    const problem =
      "The run's API budget or time ended, or the host stopped answering, before this repository was read.";
    yield commonFinding(
      'unreadable',
      undefined,
      problem,
      'Nothing to do: it is in the queue for the next run.',
    );
  }
}
