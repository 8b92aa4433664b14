import type { Discovery } from '../commands/discover.ts';
import type { Change, Gain } from '../plan/changes.ts';
import type { RepositoryStatus } from '../plan/files/status.ts';
import type { Plan } from '../plan/plan.ts';
import { openUrlOf } from '../publish/proposal.ts';
import { describeCapabilities } from '../registry/capabilities.ts';
import { plural } from '../support/words.ts';
import { isError } from '../findings/finding.ts';
import { REASONS } from '../findings/reasons.ts';
import { section, type Cell, type Report } from './document.ts';
import { placeCell, ruleCell } from './findings.ts';
import { describeProposal } from './proposal.ts';

const ROWS = 50;

const REMOVAL_REASONS: Record<string, string> = {
  blocked: 'blocked',
  'repo-gone': 'the repository was deleted or made private (repo-gone)',
  'topic-removed': 'the topic was removed (topic-removed)',
  'app-replaced': 'the repository now publishes another name (app-replaced)',
  'not-selected': 'no source or owner includes it any more (not-selected)',
  moved: 'its name went to another repository',
  ...Object.fromEntries(Object.values(REASONS).map(({ rule, ofApp }) => [rule, ofApp])),
};

export function describeGain({ id, version, held, reason, capabilities }: Gain): string {
  const state = reason === 'awaiting-review' ? 'held for review' : held ? 'not listed yet' : 'now listed';
  return `The verified ${id} gains ${describeCapabilities(capabilities)} in ${version}, which is ${state}.`;
}

const describeRewrite = ({ id, version, movedTo }: Plan['rewrites'][number]) =>
  movedTo
    ? `The commit of ${id} ${version} is gone, so its pin moved to ${movedTo.slice(0, 7)}, which holds the same content.`
    : `The commit of ${id} ${version} is gone, so that version is no longer served.`;

const describeAdoption = ({ id, fields }: Plan['adoptions'][number]) =>
  `${id} was adopted. These now count as hand edits, and no longer follow its repository: ${fields.join(', ')}. ` +
  'To hand one back, delete its key from the detail file.';

/** The Action's outputs, which are also the head of the CLI's JSON. */
export const totalsOf = ({ plan, commit, proposal }: Discovery) => ({
  changed: plan.writes.size > 0 && (!proposal || commit !== undefined),
  commit: commit ?? '',
  'pull-request': openUrlOf(proposal) ?? '',
  listed: plan.index.length,
  rejected: plan.verdicts.reduce((sum, { rejected }) => sum + rejected, 0),
  added: plan.added.length,
  updated: plan.updated.length,
  removed: plan.removed.length,
});

function changeRows(changes: Change[], why: (change: Change) => string): Cell[][] {
  return changes.map((change) => {
    const { id, version, tier, repo } = change;
    return [id, version, { text: tier, tone: tier === 'verified' ? 'good' : 'warning' }, repo, why(change)];
  });
}

function reasonRows(verdicts: RepositoryStatus[]): Cell[][] {
  return verdicts.flatMap(({ repo, url, findings }) => {
    const reason =
      findings.find(isError) ?? findings.find(({ rule }) => rule === 'unreadable') ?? findings[0];
    const others = findings.filter(isError).length - 1;
    const more = others > 0 ? ` (And ${plural(others, 'more error')}.)` : '';
    return reason
      ? [[{ text: repo, url }, ruleCell(reason), placeCell(reason, url), reason.message + more]]
      : [];
  });
}

function outcomeOf(run: Discovery): string {
  if (run.proposal) return describeProposal(run.proposal);
  if (run.plan.writes.size === 0) return 'Nothing changed.';
  const files = plural(run.plan.writes.size, 'file');
  if (run.dryRun) return `This was a dry run: ${files} would change.`;
  return run.commit ? `Committed ${files} as ${run.commit.slice(0, 7)}.` : `Wrote ${files}.`;
}

/** What needs the operator comes first, then what changed, then who is kept out and why. */
export function discoveryReport(run: Discovery): Report {
  const { plan, noun } = run;
  const { listed, rejected, added, updated, removed } = totalsOf(run);
  const verified = plan.index.filter(({ tier }) => tier === 'verified').length;
  const warned = plan.verdicts.filter(
    ({ state, findings }) => state === 'listed' && findings.length > 0,
  ).length;
  const changeHead = ['Name', 'Version', 'Tier', 'Repository', 'Why'];
  const reasonHead = ['Repository', 'Rule', 'Where', 'Why'];
  const among = (test: (verdict: RepositoryStatus) => boolean) => reasonRows(plan.verdicts.filter(test));
  const notices = [
    ...plan.gains.map(describeGain),
    ...run.warnings,
    ...plan.adoptions.map(describeAdoption),
    ...plan.rewrites.map(describeRewrite),
  ];
  return [
    { kind: 'title', text: `${plural(listed, noun)} listed (${verified} verified), ${rejected} rejected` },
    { kind: 'paragraph', text: `${added} added, ${updated} updated, ${removed} removed. ${outcomeOf(run)}` },
    ...(run.failure ? [{ kind: 'notice', tone: 'bad', text: run.failure } as const] : []),
    ...notices.slice(0, ROWS).map((text) => ({ kind: 'notice', tone: 'warning', text }) as const),
    ...section(
      'Removed',
      changeHead,
      changeRows(plan.removed, ({ why }) => REMOVAL_REASONS[why] ?? why),
      ROWS,
    ),
    ...section(
      'Added',
      changeHead,
      changeRows(plan.added, ({ why }) => why),
      ROWS,
    ),
    ...section(
      'Updated',
      changeHead,
      changeRows(plan.updated, ({ why }) => why),
      ROWS,
    ),
    ...section(
      'Rejected',
      reasonHead,
      among(({ state, rejected }) => rejected > 0 && state !== 'stale'),
      ROWS,
    ),
    ...section(
      'Stale, with the last good version listed',
      reasonHead,
      among(({ state }) => state === 'stale'),
      ROWS,
    ),
    ...section(
      'Not read',
      reasonHead,
      among(({ findings }) => findings.some(({ rule }) => rule === 'unreadable')),
      ROWS,
    ),
    ...(warned > 0
      ? [
          {
            kind: 'label',
            text: `${plural(warned, 'listed repository has', 'listed repositories have')} warnings: see ${run.statusPath}`,
          } as const,
        ]
      : []),
  ];
}
