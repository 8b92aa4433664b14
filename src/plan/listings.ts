// What the ecosystem publishes its own files from.
import { relative, sep } from 'node:path';
import type { Listing, Recall, Stock } from '../ecosystems/publication.ts';
import type { About } from '../registry/formats.ts';
import { addressesOf } from '../registry/links.ts';
import { isClaimOn, keyOf, repositoryOf, type AppRecord } from '../registry/lock.ts';
import { selects } from '../registry/named-source.ts';
import { groupBy } from '../support/data.ts';
import type { Decision } from './decide.ts';
import type { Sheet } from './files/details.ts';
import type { Inputs } from './inputs.ts';
import { blockOn } from './trust/blocks.ts';
import { yankOf } from './versions/choose.ts';

const EDITABLE = ['displayName', 'author', 'license', 'homepage'] as const;

function aboutOf({ about = {}, edits }: AppRecord): About {
  if (!edits) return about;
  const edited = EDITABLE.flatMap((key) =>
    typeof edits[key] === 'string' ? [[key, edits[key]] as const] : [],
  );
  return { ...about, ...Object.fromEntries(edited) };
}

/** Absent if the latest version was adopted from another script, since its contents are not on record. */
export function listingOf({ choice, row }: Sheet, { source, settings, survey }: Inputs): Listing | undefined {
  const { app, repository, latest } = choice;
  const { name, owner } = repository;
  const { web: url, remote } = addressesOf(repository, source.links);
  const folder = source.links.folder?.(name);
  return (
    latest.contents && {
      row,
      repository: { id: app.repository, name, url, remote, ownerId: owner },
      named: survey.sourcesOf(app.repository).find((named) => selects(named, app))?.repo,
      about: aboutOf(app),
      commit: source.hosted ? latest.commit : undefined,
      folder: folder && relative(settings.root, folder).replaceAll(sep, '/'),
      contents: latest.contents,
    }
  );
}

/** The apps that are out of the index because of a block or a yank, including those that had already left. */
export function recallsOf({ apps, repositories, choices }: Decision, { list, identities }: Inputs): Recall[] {
  if (list.blocks.length + list.yanks.length === 0) return [];
  const served = new Set(choices.filter(({ latest }) => latest).map(({ app }) => keyOf(app)));
  const yanksOf = groupBy(list.yanks, ({ id }) => id);
  return [...apps].flatMap(([key, app]) => {
    if (served.has(key)) return [];
    const block = blockOn(app.repository, repositoryOf(app, repositories), list, identities.blocks);
    const last = { version: app.lastServed ?? app.current };
    const cause = block ?? yankOf(last, { yanks: yanksOf.get(key) ?? [] });
    if (!cause) return [];
    const reason = cause.reason ?? `The operator has ${block ? 'blocked' : 'yanked'} it.`;
    return { namespace: app.namespace, name: app.name, repository: app.repository, reason };
  });
}

/** Makes the test of whether a hold, a yank or a wait stands between an app's author and those who have it. */
export function guardTest({ apps }: Decision, { entries, list, settings }: Inputs): Stock['isGuarded'] {
  let appsOf: Map<number, AppRecord[]> | undefined;
  return (repository, name) => {
    appsOf ??= groupBy(apps.values(), (app) => app.repository);
    const keys = (appsOf.get(repository) ?? []).filter((app) => isClaimOn({ name }, app)).map(keyOf);
    return keys.some(
      (key) =>
        settings.minAge > 0 ||
        entries.get(key)?.version !== undefined ||
        list.yanks.some(({ id }) => id === key),
    );
  };
}
