import { relative, sep } from 'node:path';
import { premisesOf, type Listing } from '../ecosystems/publication.ts';
import { INDEX_FILE, LOCK_FILE, STATUS_FILE, detailFile, idOf, type IndexRow } from '../registry/formats.ts';
import { renderLock } from '../registry/lock-file.ts';
import { keyOf } from '../registry/lock.ts';
import { renderYamlList } from '../registry/yaml-file.ts';
import { compareText, digest } from '../support/data.ts';
import { decodeText } from '../support/text.ts';
import { changesOf, type Changes } from './changes.ts';
import type { Decision } from './decide.ts';
import { indexRow, reviseDetail } from './files/details.ts';
import type { Draft } from './draft.ts';
import type { Serving } from './listings.ts';
import { manualRepository, reviseManual } from './curation/manual.ts';
import type { HeldRemovals } from './removals.ts';
import { verdicts, type RepositoryStatus } from './files/status.ts';

/** The bytes of each file to write, or null to delete it, by path from the root of the registry's repository. */
export type Writes = Map<string, Buffer | null>;

/** What a run would do. A dry run stops here. */
export interface Plan extends Changes {
  writes: Writes;
  index: IndexRow[];
  verdicts: RepositoryStatus[];
  held?: HeldRemovals;
}

const inIndexOrder = (a: IndexRow, b: IndexRow) =>
  Number(b.tier === 'verified') - Number(a.tier === 'verified') || compareText(idOf(a), idOf(b));

/** Turns a final decision into files. */
export function planOf({ draft, listings, held }: Decision): Plan {
  const { ecosystem, registry, before, settings } = draft.inputs;
  const writes: Writes = new Map();
  const pathOf = (app: { namespace: string; name: string }) => registry.pathOf(detailFile(idOf(app)));

  const apps = listings
    .map((listing) => ({ listing, row: indexRow(listing) }))
    .sort((a, b) => inIndexOrder(a.row, b.row));
  const listed = apps.flatMap(({ listing, row }) => toListedApp(draft, listing, row) ?? []);
  const publication = ecosystem.publish({
    listings: listed,
    recalls: [],
    ...premisesOf(registry, ecosystem.publishedFiles, settings.marketplace),
    holders: draft.lock.holders,
    memory: draft.lock.memory,
  });
  draft.lock.memory = publication.memory;
  draft.lock.holders = publication.holders;

  const stay = new Set(listings.map(({ app }) => idOf(app)));
  const were = [
    ...[...before.apps.values()].filter((app) => !app.removed),
    ...[...registry.manual].filter(([key]) => !draft.manual.has(key)).map(([, { row }]) => row),
  ];
  for (const app of were)
    if (!stay.has(idOf(app)) && registry.files.has(pathOf(app))) writes.set(pathOf(app), null);

  const touched = new Set<string>();
  const index = apps.map(({ listing, row }) => {
    const additions = publication.additions.get(idOf(row));
    draft.report(listing.app.repository, ...(additions?.findings ?? []));
    const text = reviseDetail(listing, row, additions?.detail, draft.inputs);
    if (text !== undefined) writes.set(pathOf(row), Buffer.from(text));
    if (
      text !== undefined ||
      listing.app.published?.outline !== before.apps.get(keyOf(row))?.published?.outline
    )
      touched.add(keyOf(row));
    return { ...row, ...additions?.row };
  });
  const changes = changesOf(
    draft,
    apps.map(({ listing }) => listing),
    touched,
  );

  for (const manual of draft.manual.values()) {
    const { row, text } = reviseManual(draft, manual);
    index.push(row);
    if (text === undefined) continue;
    writes.set(pathOf(row), Buffer.from(text));
    const { latestVersion: version, tier } = row;
    changes.updated.push({
      id: idOf(row),
      repo: manualRepository(manual),
      version,
      tier,
      why: `now ${tier}`,
    });
  }

  const plan = { ...changes, writes, index: index.sort(inIndexOrder), verdicts: verdicts(draft), held };
  for (const [path, text] of [...publication.files, ...summaryFiles(draft, plan)]) {
    const found = registry.files.get(path);
    if (text === null) {
      if (found) writes.set(path, null);
      continue;
    }
    const bytes = Buffer.from(text);
    if (!found || !(bytes.equals(found) || decodeText(found).text === text)) writes.set(path, bytes);
  }
  return plan;
}

function toListedApp(
  { inputs }: Draft,
  { app, repository, served }: Serving,
  row: IndexRow,
): Listing | undefined {
  const { links, hosted } = inputs.source;
  const { name, owner } = repository;
  const folder = links.folder?.(name);
  return (
    served.contents && {
      row,
      repository: {
        id: app.repository,
        name,
        url: links.repository(name),
        remote: `${links.repository(name)}.git`,
        ownerId: owner,
      },
      about: {},
      commit: hosted ? served.commit : undefined,
      folder: folder && relative(inputs.settings.root, folder).replaceAll(sep, '/'),
      contents: served.contents,
    }
  );
}

/** The index, the status and, last, the lock that vouches for both. */
function summaryFiles({ inputs: { registry }, lock }: Draft, plan: Plan): [path: string, text: string][] {
  const rows = plan.verdicts
    .filter(({ findings }) => findings.length > 0)
    .map(({ id, rejected, ...row }) => row);
  const index = renderYamlList(registry.rootKey ?? 'apps', plan.index);
  const status = renderYamlList('repositories', rows);
  lock.files = new Map([
    [INDEX_FILE, digest(index)],
    [STATUS_FILE, digest(status)],
  ]);
  const nothingToRemember =
    !registry.lock && lock.repositories.size + lock.grants.size + lock.blocks.size + lock.memory.size === 0;
  const files = {
    [INDEX_FILE]: index,
    ...(!nothingToRemember && { [STATUS_FILE]: status, [LOCK_FILE]: renderLock(lock) }),
  };
  return Object.entries(files).map(([file, text]) => [registry.pathOf(file), text]);
}
