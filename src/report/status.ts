import type { Status } from '../commands/status.ts';
import type { Report } from './document.ts';
import { findingsTable } from './findings.ts';

function explain({ state, topics }: Status): string {
  const topic = topics.join(' or ');
  return {
    listed: 'is listed.',
    stale: 'is listed at its last good version, because the default branch has a problem.',
    rejected: 'is not listed: it was rejected.',
    removed: 'is not listed: it was removed.',
    pending: 'is not listed yet: it was found, and is waiting.',
    'not-found':
      'is not listed: no such repository is public. Check the spelling; if it is private, make it public.',
    private: 'is not listed: it is private. Make it public.',
    'no-topic': `is not listed: it does not have the topic ${topic}. Add it on the repository's page, under About.`,
    'not-selected':
      'is not listed: this registry takes only the owners and sources that its operator names. Ask for a source in the verified list.',
    'not-crawled':
      'is not listed: it has the topic, but has not been crawled yet. The next run will pick it up.',
    unknown: `is not in the registry. It must be public and have the topic ${topic}; set GITHUB_TOKEN to have both checked.`,
  }[state];
}

export function statusReport(status: Status): Report {
  const { repo, state, apps, findings, next } = status;
  const tone =
    state === 'listed' ? 'good' : state === 'stale' || next?.state === 'listed' ? 'warning' : 'bad';
  const report: Report = [
    { kind: 'notice', tone, text: `${repo} ${explain(status)}` },
    {
      kind: 'table',
      head: ['Name', 'Version', 'Tier'],
      rows: apps.map(({ id, version, tier }) => [id, version, tier]),
    },
    findingsTable(findings),
  ];
  if (!next) return report;
  return [
    ...report,
    { kind: 'label', text: `As it stands now, the next run will mark it ${next.state}.` },
    findingsTable(next.findings),
  ];
}
