import { isDeepStrictEqual } from 'node:util';
import type { Publication } from '../../ecosystems/publication.ts';
import { contentId } from '../../registry/files.ts';
import { detailFile, idOf, type IndexRow } from '../../registry/formats.ts';
import { addressesOf } from '../../registry/links.ts';
import type { AppRecord, Pin } from '../../registry/lock.ts';
import { renderYamlFile } from '../../registry/yaml-file.ts';
import { compareText, revised } from '../../support/data.ts';
import { digestOf, isLocalised, versionRows } from '../curation/edits.ts';
import type { Inputs } from '../inputs.ts';
import type { ServedChoice } from '../versions/choices.ts';
import { generatedCategory, versionRow } from './rows.ts';
import { readmeOf } from './texts.ts';

/** All that one detail file is made from. */
export interface Sheet {
  choice: ServedChoice;
  row: IndexRow;
  stars?: number;
  additions?: NonNullable<ReturnType<Publication['additions']['get']>>['detail'];
}

/** The file without its long texts. */
function outlineOf({ choice, row, additions }: Sheet, { links, hosted }: Inputs['source']) {
  const { app, repository, served } = choice;
  const { name, namespace, description, tier, category, icon } = row;
  const { readme, ...edits } = app.edits ?? {};
  const addresses = addressesOf(repository, links);
  return {
    ...{ name, namespace, description, tier, repo: addresses.web, category, icon, screenshots: [] },
    ...(app.about && { ...app.about, category }),
    ...(app.edits && Object.fromEntries(Object.entries(edits).sort(([a], [b]) => compareText(a, b)))),
    ...additions,
    versions: served.map((pin) => versionRow(pin, repository.name, addresses, hosted)),
  };
}

const summaryOf = ({ choice: { app, repository, latest }, row, stars }: Sheet, outline: object) => ({
  version: latest.version,
  tier: row.tier,
  category: generatedCategory(app, repository),
  stars,
  outline: digestOf(outline),
});

/** The app's record, if its detail file can stay as it is without being read. */
export function unchangedDetail(sheet: Sheet, { registry, source, library }: Inputs): AppRecord | undefined {
  const { app, served } = sheet.choice;
  const last = app.published;
  if (!last || served.some((pin) => library.excerptOf(app, pin.commit) !== undefined)) return undefined;
  const now = summaryOf(sheet, outlineOf(sheet, source));
  if (last.outline !== now.outline || !registry.isAsWritten(detailFile(idOf(app)), last.file))
    return undefined;
  return revised(app, { published: revised(last, now) });
}

/** An app's record with its detail file noted, and the text of that file if it has to be written. */
export function reviseDetail(sheet: Sheet, inputs: Inputs): { app: AppRecord; text?: string } {
  const { app, repository, latest, served } = sheet.choice;
  const { registry, source, library } = inputs;
  const outline = outlineOf(sheet, source);
  const excerptOf = (pin: Pin) => library.excerptOf(app, pin.commit);

  // Where this run has not read a long text again, it is carried over from the file.
  const found = () => (app.published ? registry.detail(idOf(app)) : undefined);
  const kept = (value: unknown) => (isLocalised(value) ? value : undefined);
  const texts = excerptOf(latest)?.texts;
  const edited = app.edits?.readme;
  const readme =
    edited ??
    (texts && readmeOf(texts, latest, addressesOf(repository, source.links))) ??
    kept(found()?.readme) ??
    app.description;
  const carried = (pin: Pin) =>
    pin.changelog && kept(versionRows(found()).find(({ version }) => version === pin.version)?.changelog);
  const changelogs = new Map(
    served.map((pin) => [pin, pin.editedChangelog ?? excerptOf(pin)?.texts.changelog ?? carried(pin) ?? '']),
  );
  const rows = served.map((pin, i) => ({ ...outline.versions[i], changelog: changelogs.get(pin) }));
  const detail = { ...outline, versions: rows, readme };

  const rendered = renderYamlFile(detail);
  const file = detailFile(idOf(app));
  let id = contentId(rendered);
  let stands = registry.hasId(file, id);
  // A file that was edited by hand and already says all this keeps its comments and layout.
  if (!stands && app.published && isDeepStrictEqual(found(), JSON.parse(JSON.stringify(detail))))
    [stands, id] = [true, contentId(registry.text(file) ?? '')];

  const published = {
    ...summaryOf(sheet, outline),
    readme: edited === undefined ? digestOf(readme) : '',
    file: id,
  };
  const pins = app.pins.map((pin) => {
    const isGenerated =
      changelogs.has(pin) &&
      pin.editedChangelog === undefined &&
      (excerptOf(pin) !== undefined || pin.changelog);
    return revised(pin, { changelog: isGenerated ? digestOf(changelogs.get(pin)) : undefined });
  });
  return {
    app: revised(app, { published, pins, lastServed: undefined }),
    text: stands ? undefined : rendered,
  };
}
