import { compareText } from '../../support/data.ts';
import type { Note, Standing } from '../shared/model.ts';
import { listOf, recordOf, repositoryUrlOf, textOf } from './values.ts';

function noteOf(finding: Record<string, unknown>): Note {
  const { line } = finding;
  return {
    rule: textOf(finding.rule),
    severity: finding.severity === 'error' ? 'error' : 'warning',
    message: textOf(finding.message, 2000),
    file: textOf(finding.file, 400) || undefined,
    line: typeof line === 'number' && Number.isInteger(line) && line > 0 ? line : undefined,
  };
}

export const statusRowsOf = (status: Record<string, unknown>): Standing[] =>
  listOf(status.repositories)
    .map(recordOf)
    .map((row) => ({
      repo: textOf(row.repo, 300),
      url: repositoryUrlOf(row.url),
      state: textOf(row.state),
      apps: [],
      findings: listOf(row.findings)
        .map((finding) => noteOf(recordOf(finding)))
        .filter((note) => note.rule),
    }))
    .filter((row) => row.repo);

/** `owner/name`, from a repository's address. */
export const nameOfRepository = (url: string): string => url.split('/').slice(3).slice(-2).join('/') || url;

/** Every repository that the registry knows: those with findings, and those that are listed without any. */
export function allStandings(status: Standing[], apps: { id: string; repo?: string }[]): Standing[] {
  const standings = status.map((row): Standing => ({ ...row, apps: [] }));
  const byUrl = new Map(standings.map((row) => [row.url?.toLowerCase(), row]));
  for (const { id, repo: url } of apps) {
    let standing = url && byUrl.get(url.toLowerCase());
    if (!standing) {
      standing = { repo: url ? nameOfRepository(url) : id, url, state: 'listed', apps: [], findings: [] };
      standings.push(standing);
      byUrl.set(url?.toLowerCase(), standing);
    }
    standing.apps.push(id);
  }
  return standings.sort((a, b) => compareText(a.repo, b.repo));
}
