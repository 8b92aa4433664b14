import { isDeepStrictEqual } from 'node:util';
import type { Publication } from '../../ecosystems/publication.ts';
import { detailFile, idOf, type Detail, type IndexRow, type VersionRow } from '../../registry/formats.ts';
import type { AppRecord, Pin } from '../../registry/lock.ts';
import { renderYamlFile } from '../../registry/yaml-file.ts';
import { compareText, digest, revised } from '../../support/data.ts';
import { categoryOfWords } from '../curation/category.ts';
import { DEFAULT_ICON, digestOf, isLocalised, versionRows } from '../curation/edits.ts';
import type { Inputs } from '../inputs.ts';
import type { Choice } from '../versions/choices.ts';
import { freshTexts } from './texts.ts';

type Additions = NonNullable<ReturnType<Publication['additions']['get']>>['detail'];

const guessCategory = ({ app, repository }: Choice) =>
  repository.category ?? categoryOfWords(app.name, app.description);

/** Takes the latest version's description in, if this run has read it. */
export function withDescription(choice: Choice, library: Inputs['library']): Choice {
  const { app, latest } = choice;
  const texts = freshTexts(app, latest, library);
  if (texts === undefined) return choice;
  return {
    ...choice,
    app: revised(app, { textsAt: latest.commit, description: texts?.description ?? app.description }),
  };
}

export function indexRow(choice: Choice): IndexRow {
  const { app, tier, latest } = choice;
  const {
    description = app.description,
    category = guessCategory(choice),
    icon = DEFAULT_ICON,
  } = (app.edits ?? {}) as Partial<Detail>;
  return {
    namespace: app.namespace,
    name: app.name,
    description,
    tier,
    category,
    icon,
    latestVersion: latest.version,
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

/** An app's record with its detail file noted, and the text of that file if it has to be written. */
export function reviseDetail(
  choice: Choice,
  row: IndexRow,
  additions: Additions,
  inputs: Inputs,
): { app: AppRecord; text?: string } {
  const { app, repository, latest, served } = choice;
  const { registry, source, library } = inputs;
  const textsOf = (pin: Pin) => freshTexts(app, pin, library);
  const { name, namespace, description, tier, category, icon } = row;
  const { readme: editedReadme, ...edits } = app.edits ?? {};
  const repo = source.links.repository(repository.name);
  const outline = {
    ...{ name, namespace, description, tier, repo, category, icon, screenshots: [] },
    ...Object.fromEntries(Object.entries(edits).sort(([a], [b]) => compareText(a, b))),
    ...additions,
    versions: served.map((pin) => versionRow(pin, repository.name, source)),
  };

  const text = registry.text(detailFile(idOf(app)));
  const last = app.published;
  const now = { version: latest.version, tier, category: guessCategory(choice), outline: digestOf(outline) };
  const unread = served.every((pin) => textsOf(pin) === undefined);
  if (last?.outline === now.outline && unread && text !== undefined && digest(text) === last.file)
    return { app: revised(app, { published: revised(last, now) }) };

  // Where this run has not read a long text again, it is carried over from the file.
  const found = () => (last ? registry.detail(idOf(app)) : undefined);
  const kept = (value: unknown) => (isLocalised(value) ? value : undefined);
  const readme = editedReadme ?? textsOf(latest)?.readme ?? kept(found()?.readme) ?? app.description;
  const carried = (pin: Pin) =>
    pin.changelog && kept(versionRows(found()).find(({ version }) => version === pin.version)?.changelog);
  const changelogs = new Map(
    served.map((pin) => [pin, pin.editedChangelog ?? textsOf(pin)?.changelog ?? carried(pin) ?? '']),
  );
  const rows = served.map((pin, i) => ({ ...outline.versions[i], changelog: changelogs.get(pin) }));
  const detail = { ...outline, versions: rows, readme };

  // A file that already says all this keeps its comments and layout.
  const rendered = renderYamlFile(detail);
  const stands =
    text !== undefined &&
    (text === rendered || isDeepStrictEqual(found(), JSON.parse(JSON.stringify(detail))));
  const published = {
    ...now,
    readme: editedReadme === undefined ? digestOf(readme) : '',
    file: digest(stands ? text : rendered),
  };
  const pins = app.pins.map((pin) => {
    const isGenerated =
      changelogs.has(pin) &&
      pin.editedChangelog === undefined &&
      (textsOf(pin) !== undefined || pin.changelog);
    return revised(pin, { changelog: isGenerated ? digestOf(changelogs.get(pin)) : undefined });
  });
  return { app: revised(app, { published, pins }), text: stands ? undefined : rendered };
}
