import { compareText } from '../../support/data.ts';
import type { FindingView, StatusView } from '../shared/model.ts';
import type { ListingSummary } from './listing.ts';
import { addressOf, listOf, recordOf, textOf, webUrlOf } from './values.ts';

/** The repositories that have findings, by `keyOf` their address. */
export type StatusByAddress = Map<string, StatusView>;

const keyOf = (address: string) => address.toLowerCase();

/** A `removed` row at a listed app's address is about an earlier repository of that name. */
export function statusAt(statuses: StatusByAddress, address: string | undefined): StatusView | undefined {
  const status = address ? statuses.get(keyOf(address)) : undefined;
  return status?.state === 'removed' ? undefined : status;
}

function findingOf(finding: Record<string, unknown>): FindingView {
  const { line } = finding;
  return {
    rule: textOf(finding.rule),
    severity: finding.severity === 'error' ? 'error' : 'warning',
    message: textOf(finding.message, 2000),
    file: textOf(finding.file, 400) || undefined,
    line: typeof line === 'number' && Number.isInteger(line) && line > 0 ? line : undefined,
  };
}

export function statusOf(rows: unknown[]): StatusByAddress {
  const status: StatusByAddress = new Map();
  for (const row of rows.map(recordOf)) {
    const repo = textOf(row.repo, 300);
    const address = addressOf(row.url);
    const findings = listOf(row.findings)
      .map((finding) => findingOf(recordOf(finding)))
      .filter((note) => note.rule);
    const key = keyOf(address ?? repo);
    // A name that was deleted and made again has two rows, and the new repository's is kept.
    if (!repo || (row.state === 'removed' && status.has(key))) continue;
    status.set(key, { repo, url: webUrlOf(address), state: textOf(row.state), apps: [], findings });
  }
  return status;
}

/** What a run calls it: `owner/name`, host and path on another git host, or `local/name` for a folder on disk. */
function nameOfRepository(address: string, elsewhere: boolean): string {
  if (elsewhere) return address.replace(/^https?:\/\//, '');
  const path = address.split('/').slice(3);
  return (address.startsWith('file:') ? ['local', path.at(-1)] : path.slice(-2)).join('/') || address;
}

/** Every repository that the registry knows: those with findings, and those that are listed without any. */
export function allStatuses(status: StatusByAddress, apps: ListingSummary[]): StatusView[] {
  const statuses: StatusByAddress = new Map([...status].map(([key, row]) => [key, { ...row, apps: [] }]));
  for (const {
    card: { id },
    address,
    elsewhere,
    unchecked,
  } of apps) {
    const key = keyOf(address ?? id);
    const repo = address ? nameOfRepository(address, elsewhere) : id;
    const state = unchecked ? 'unchecked' : 'listed';
    const row = statusAt(statuses, key) ?? { repo, url: webUrlOf(address), state, apps: [], findings: [] };
    if (row.state === 'unchecked') row.state = state;
    row.apps.push(id);
    statuses.set(key, row);
  }
  return [...statuses.values()].sort((a, b) => compareText(a.repo, b.repo));
}
