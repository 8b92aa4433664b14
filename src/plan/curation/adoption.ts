import type { Texts } from '../../ecosystems/ecosystem.ts';
import type { VersionRow } from '../../registry/formats.ts';
import type { AppRecord, Pin, RepositoryRecord } from '../../registry/lock.ts';
import type { ManualEntry } from '../../registry/registry.ts';
import type { Links } from '../../sources/source.ts';
import { categoryOfWords } from './category.ts';
import { digestOf, editsIn, isLocalised, versionRows } from './edits.ts';

/** A repository's URL without the ways that people vary it. */
export const plainUrl = (url: unknown): string =>
  String(url)
    .trim()
    .toLowerCase()
    .replace(/^https?:\/\/(www\.)?/, '')
    .replace(/(\.git)?\/?$/, '');

/** A repository made after the entry's first release has merely taken over its address. */
export function mayAdopt({ detail }: ManualEntry, repository: RepositoryRecord, links: Links): boolean {
  if (plainUrl(detail.repo) !== plainUrl(links.repository(repository.name))) return false;
  const dates = versionRows(detail).flatMap(
    ({ releaseDate }) => /^\d{4}-\d\d-\d\d/.exec(String(releaseDate)) ?? [],
  );
  return dates.every((date) => repository.createdAt.slice(0, 10) <= date);
}

/** Carries a manual entry's history over, and whatever in it differs from what the run would write. */
export function adopt(
  name: string,
  { detail }: ManualEntry,
  repository: RepositoryRecord,
  released: Pin,
  { description, readme, changelog: generated }: Texts,
): Pick<AppRecord, 'edits' | 'pins'> {
  const category = repository.category ?? categoryOfWords(name, description);
  const edits = editsIn(detail, { category, description, readmeDigest: digestOf(readme) });

  const pins = new Map<string, Pin>();
  for (const { changelog, ...rest } of versionRows(detail)) {
    const row = { ...rest, version: String(rest.version) } as Omit<VersionRow, 'changelog'>;
    const asGenerated =
      changelog === '' || (row.version === released.version && digestOf(changelog) === digestOf(generated));
    const commit =
      typeof row.manifestUrl === 'string' ? /\/([0-9a-f]{40})\//.exec(row.manifestUrl)?.[1] : undefined;
    pins.set(row.version, {
      version: row.version,
      date: typeof row.releaseDate === 'string' ? row.releaseDate : released.date,
      commit,
      frozen: commit ? 'adoption' : undefined,
      adopted: { row, repository: repository.name },
      editedChangelog: isLocalised(changelog) && !asGenerated ? changelog : undefined,
    });
  }
  return { edits, pins: [...pins.values()] };
}
