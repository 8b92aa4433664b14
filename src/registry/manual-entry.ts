import type { Links } from '../sources/source.ts';
import type { IndexRow } from './formats.ts';

/** A detail file that no run manages. It holds its name, and its repository may adopt it. */
export interface ManualEntry {
  id: string;
  /** Absent in a draft, which the index does not list. */
  row?: IndexRow;
  detail: Record<string, unknown>;
}

/** A repository's URL without the ways that people vary it. */
export const plainUrl = (url: unknown): string =>
  String(url)
    .trim()
    .toLowerCase()
    .replace(/^https?:\/\/(www\.)?/, '')
    .replace(/^((?:[^/]+\/){2}[^/]+)\/tree\/.*/, '$1')
    .replace(/(\.git)?\/?$/, '');

/** The `owner/name` in an entry's `repo`, on whatever host. */
export const manualRepository = ({ detail }: ManualEntry): string =>
  plainUrl(detail.repo).replace(/^[^/]*\//, '');

/** That name, if the entry's `repo` is on the host that `links` are for. */
export function repositoryAt(manual: ManualEntry, links: Links): string | undefined {
  const name = manualRepository(manual);
  const isHere =
    /^[\w-]+\/[\w.-]+$/.test(name) && plainUrl(links.repository(name)) === plainUrl(manual.detail.repo);
  return isHere ? name : undefined;
}
