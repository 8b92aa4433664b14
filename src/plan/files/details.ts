import { isDeepStrictEqual } from 'node:util';
import type { Publication } from '../../ecosystems/publication.ts';
import { detailFile, idOf, type Detail, type IndexRow, type VersionRow } from '../../registry/formats.ts';
import type { Pin } from '../../registry/lock.ts';
import { renderYamlFile } from '../../registry/yaml-file.ts';
import { compareText, digest } from '../../support/data.ts';
import { categoryOfWords } from '../curation/category.ts';
import { DEFAULT_ICON, digestOf, isLocalised, versionRows } from '../curation/edits.ts';
import type { Inputs } from '../inputs.ts';
import type { Serving } from '../listings.ts';

type Additions = NonNullable<ReturnType<Publication['additions']['get']>>['detail'];

const guessCategory = ({ app, repository }: Serving) =>
  repository.category ?? categoryOfWords(app.name, app.description);

/** Takes the served version's description in, and gives the app's row of the index. */
export function indexRow(listing: Serving): IndexRow {
  const { app, tier, served, texts } = listing;
  if (texts.has(served)) app.textsAt = served.commit;
  app.description = texts.get(served)?.description ?? app.description;
  const {
    description = app.description,
    category = guessCategory(listing),
    icon = DEFAULT_ICON,
  } = (app.edits ?? {}) as Partial<Detail>;
  return {
    namespace: app.namespace,
    name: app.name,
    description,
    tier,
    category,
    icon,
    latestVersion: served.version,
  };
}

function versionRow(
  pin: Pin,
  repository: string,
  { links, hosted }: Inputs['source'],
): Omit<VersionRow, 'changelog'> {
  const { version, date, commit, contents, adopted } = pin;
  if (adopted) {
    const { row } = adopted;
    const at =
      typeof row.manifestUrl === 'string'
        ? row.manifestUrl.toLowerCase().indexOf(`/${adopted.repository.toLowerCase()}/`)
        : -1;
    if (at < 0 || adopted.repository === repository) return row;
    return {
      ...row,
      manifestUrl:
        row.manifestUrl.slice(0, at + 1) +
        repository +
        row.manifestUrl.slice(at + 1 + adopted.repository.length),
    };
  }
  if (!commit || !contents) throw new Error(`The lock has no commit for ${repository} ${version}`);
  const { manifestPath, path, resources, capabilities } = contents;
  const manifestUrl = links.file(repository, commit, manifestPath);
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

/** The text of an app's detail file if it has to be written, and in either case its record of that file. */
export function reviseDetail(
  listing: Serving,
  row: IndexRow,
  additions: Additions,
  inputs: Inputs,
): string | undefined {
  const { app, repository, served, versions, texts } = listing;
  const { registry, source } = inputs;
  const { name, namespace, description, tier, category, icon } = row;
  const { readme: editedReadme, ...edits } = app.edits ?? {};
  const repo = source.links.repository(repository.name);
  const outline = {
    ...{ name, namespace, description, tier, repo, category, icon, screenshots: [] },
    ...Object.fromEntries(Object.entries(edits).sort(([a], [b]) => compareText(a, b))),
    ...additions,
    versions: versions.map((pin) => versionRow(pin, repository.name, source)),
  };

  const text = registry.text(detailFile(idOf(app)));
  const last = app.published;
  const now = { version: served.version, tier, category: guessCategory(listing), outline: digestOf(outline) };
  if (last?.outline === now.outline && texts.size === 0 && text !== undefined && digest(text) === last.file) {
    app.published = { ...now, readme: last.readme, file: last.file };
    return undefined;
  }

  // Long texts live only in the file. Where this run has not read them again, they are carried over from it.
  const found = () => (last ? registry.detail(idOf(app)) : undefined);
  const kept = (value: unknown) => (isLocalised(value) ? value : undefined);
  const readme = editedReadme ?? texts.get(served)?.readme ?? kept(found()?.readme) ?? app.description;
  const changelogOf = (pin: Pin) => {
    const carried = () =>
      pin.changelog && kept(versionRows(found()).find(({ version }) => version === pin.version)?.changelog);
    const changelog = pin.editedChangelog ?? texts.get(pin)?.changelog ?? carried() ?? '';
    if (pin.editedChangelog !== undefined) delete pin.changelog;
    else if (texts.has(pin) || pin.changelog) pin.changelog = digestOf(changelog);
    return changelog;
  };
  for (const pin of app.pins) if (!versions.includes(pin)) delete pin.changelog;
  const rows = versions.map((pin, i) => ({ ...outline.versions[i], changelog: changelogOf(pin) }));
  const detail = { ...outline, versions: rows, readme };

  // A file that already says all this keeps its comments and layout.
  const rendered = renderYamlFile(detail);
  const stands =
    text !== undefined &&
    (text === rendered || isDeepStrictEqual(found(), JSON.parse(JSON.stringify(detail))));
  app.published = {
    ...now,
    readme: editedReadme === undefined ? digestOf(readme) : '',
    file: digest(stands ? text : rendered),
  };
  return stands ? undefined : rendered;
}
