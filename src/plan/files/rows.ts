// An app's row in the index, and a version's row in the detail file.
import type { Detail, IndexRow, VersionRow } from '../../registry/formats.ts';
import type { Addresses } from '../../registry/links.ts';
import type { AppRecord, Pin, RepositoryRecord } from '../../registry/lock.ts';
import { DEFAULT_ICON } from '../curation/edits.ts';
import type { Inputs } from '../inputs.ts';
import type { ServedChoice } from '../versions/choices.ts';

/** What the author declares, then the repository's topics, then the app's words. */
export const generatedCategory = (app: AppRecord, repository: RepositoryRecord): string =>
  app.about?.category ?? repository.category ?? app.category ?? app.published?.category ?? 'other';

/** Counted once for each version, so that a new star causes no commit. */
export const starsOf = ({ app, latest }: ServedChoice, survey: Inputs['survey']): number | undefined =>
  (app.published?.version === latest.version ? app.published.stars : undefined) ??
  survey.candidate(app.repository)?.stars;

export function indexRow({ app, repository, tier, latest }: ServedChoice, count = 0): IndexRow {
  const {
    description = app.description,
    category = generatedCategory(app, repository),
    icon = DEFAULT_ICON,
  } = (app.edits ?? {}) as Partial<Detail>;
  const stars = count > 0 ? count : undefined;
  const { namespace, name } = app;
  return { namespace, name, description, tier, category, icon, latestVersion: latest.version, stars };
}

export function versionRow(
  { version, date, commit, contents, adopted }: Pin,
  repository: string,
  addresses: Addresses,
  hosted: boolean,
): Omit<VersionRow, 'changelog'> {
  if (adopted)
    return {
      ...adopted.row,
      manifestUrl: renamedIn(adopted.row.manifestUrl, adopted.repository, repository),
    };
  if (!commit || !contents) throw new Error(`The lock has no commit for ${repository} ${version}`);
  const { manifestPath, path, resources, capabilities } = contents;
  const manifestUrl = addresses.file(commit, manifestPath);
  return {
    version,
    releaseDate: date,
    manifestUrl,
    commit: hosted ? commit : undefined,
    path,
    resources,
    capabilities,
  };
}

/** Another script wrote `url`, so it may not even be text. */
function renamedIn<T>(url: T, oldName: string, name: string): T | string {
  if (typeof url !== 'string' || oldName === name) return url;
  const at = url.toLowerCase().indexOf(`/${oldName.toLowerCase()}/`);
  return at < 0 ? url : url.slice(0, at + 1) + name + url.slice(at + 1 + oldName.length);
}
