import { compareText } from '../../support/data.ts';
import type { Note, Standing } from '../shared/model.ts';
import { addressOf, listOf, recordOf, textOf, webUrlOf } from './values.ts';

/** The repositories that have findings, by `keyOf` their address. */
export type Standings = Map<string, Standing>;

const keyOf = (address: string) => address.toLowerCase();

/** A `removed` row at a listed app's address is about an earlier repository of that name. */
export function standingAt(status: Standings, address: string | undefined): Standing | undefined {
  const standing = address ? status.get(keyOf(address)) : undefined;
  return standing?.state === 'removed' ? undefined : standing;
}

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

export function statusOf(file: Record<string, unknown>): Standings {
  const status: Standings = new Map();
  for (const row of listOf(file.repositories).map(recordOf)) {
    const repo = textOf(row.repo, 300);
    const address = addressOf(row.url);
    const findings = listOf(row.findings)
      .map((finding) => noteOf(recordOf(finding)))
      .filter((note) => note.rule);
    const key = keyOf(address ?? repo);
    // A name that was deleted and made again has two rows, and the living one is the answer.
    if (!repo || (row.state === 'removed' && status.has(key))) continue;
    status.set(key, { repo, url: webUrlOf(address), state: textOf(row.state), apps: [], findings });
  }
  return status;
}

/** `owner/name`, from a repository's address. Discovery calls a folder on disk `local/name`. */
export function nameOfRepository(address: string): string {
  const path = address.split('/').slice(3);
  return (address.startsWith('file:') ? ['local', path.at(-1)] : path.slice(-2)).join('/') || address;
}

/** Every repository that the registry knows: those with findings, and those that are listed without any. */
export function allStandings(status: Standings, apps: { id: string; address?: string }[]): Standing[] {
  const standings: Standings = new Map([...status].map(([key, row]) => [key, { ...row, apps: [] }]));
  for (const { id, address } of apps) {
    const key = keyOf(address ?? id);
    const repo = address ? nameOfRepository(address) : id;
    const known = standingAt(standings, key);
    if (known) known.apps.push(id);
    else standings.set(key, { repo, url: webUrlOf(address), state: 'listed', apps: [id], findings: [] });
  }
  return [...standings.values()].sort((a, b) => compareText(a.repo, b.repo));
}
