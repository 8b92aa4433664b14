import { premisesOf } from '../ecosystems/publication.ts';
import { INDEX_FILE, LOCK_FILE, STATUS_FILE, detailFile, idOf, type IndexRow } from '../registry/formats.ts';
import { renderLock } from '../registry/lock-file.ts';
import { keyOf, type Lock } from '../registry/lock.ts';
import type { Registry } from '../registry/registry.ts';
import { renderYamlList } from '../registry/yaml-file.ts';
import { compareText, digest } from '../support/data.ts';
import { decodeText } from '../support/text.ts';
import { changesOf, type Changes } from './changes.ts';
import { manualRepository, reviseManual } from './curation/manual.ts';
import type { Decision } from './decide.ts';
import { indexRow, reviseDetail, withDescription } from './files/details.ts';
import { statuses, type RepositoryStatus } from './files/status.ts';
import type { Inputs } from './inputs.ts';
import { listingOf } from './listings.ts';
import { notesOn } from './notes.ts';
import type { HeldRemovals } from './removals.ts';
import { lookalikeNotes } from './trust/lookalikes.ts';
import { choiceFindings } from './versions/pin-findings.ts';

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
export function planOf(decision: Decision, inputs: Inputs): Plan {
  const { ecosystem, registry, before, entries, identities, library, settings } = inputs;
  const writes: Writes = new Map();
  const pathOf = (app: { namespace: string; name: string }) => registry.pathOf(detailFile(idOf(app)));

  const listed = decision.choices
    .map((choice) => withDescription(choice, library))
    .map((choice) => ({ choice, row: indexRow(choice) }))
    .sort((a, b) => inIndexOrder(a.row, b.row));
  const publication = ecosystem.publish({
    listings: listed.flatMap(({ choice, row }) => listingOf(choice, row, inputs) ?? []),
    recalls: [],
    ...premisesOf(registry, ecosystem.publishedFiles, settings.marketplace),
    holders: before.holders,
    memory: before.memory,
  });

  const stay = new Set(listed.map(({ row }) => idOf(row)));
  const were = [
    ...[...before.apps.values()].filter((app) => !app.removed),
    ...[...registry.manual].filter(([key]) => !decision.manual.has(key)).map(([, { row }]) => row),
  ];
  for (const app of were)
    if (!stay.has(idOf(app)) && registry.files.has(pathOf(app))) writes.set(pathOf(app), null);

  const verifiedByHand = [...decision.manual].filter(([key]) => entries.has(key)).map(([, { row }]) => row);
  const notes = [...decision.notes, ...lookalikeNotes(decision.choices, verifiedByHand)];
  const apps = new Map(decision.apps);
  const touched = new Set<string>();
  const index = listed.map(({ choice, row }) => {
    const additions = publication.additions.get(idOf(row));
    const { app, text } = reviseDetail(choice, row, additions?.detail, inputs);
    apps.set(keyOf(app), app);
    notes.push(
      ...notesOn(app.repository, [...choiceFindings(choice, inputs), ...(additions?.findings ?? [])]),
    );
    if (text !== undefined) writes.set(pathOf(row), Buffer.from(text));
    if (text !== undefined || app.published?.outline !== before.apps.get(keyOf(row))?.published?.outline)
      touched.add(keyOf(row));
    return { ...row, ...additions?.row };
  });
  const changes = changesOf(
    decision,
    listed.map(({ choice }) => choice),
    touched,
    inputs,
  );

  for (const manual of decision.manual.values()) {
    const { row, text } = reviseManual(manual, inputs);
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

  const verdicts = statuses(decision, notes, inputs);
  const plan = { ...changes, writes, index: index.sort(inIndexOrder), verdicts, held: decision.held };
  const lock = {
    ...before,
    topics: settings.topics,
    rules: settings.rules,
    namespaces: decision.namespaces,
    grants: identities.grants,
    blocks: identities.blocks,
    holders: publication.holders,
    memory: publication.memory,
    repositories: decision.repositories,
    apps,
  };
  for (const [path, text] of [...publication.files, ...summaryFiles(registry, lock, plan)]) {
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

/** The index, the status and, last, the lock, which holds the digests of both. */
function summaryFiles(registry: Registry, lock: Lock, plan: Plan): [path: string, text: string][] {
  const rows = plan.verdicts
    .filter(({ findings }) => findings.length > 0)
    .map(({ id, rejected, ...row }) => row);
  const index = renderYamlList(registry.rootKey ?? 'apps', plan.index);
  const status = renderYamlList('repositories', rows);
  const digests = new Map([
    [INDEX_FILE, digest(index)],
    [STATUS_FILE, digest(status)],
  ]);
  const nothingToRemember =
    !registry.lock && lock.repositories.size + lock.grants.size + lock.blocks.size === 0;
  const files = {
    [INDEX_FILE]: index,
    ...(!nothingToRemember && {
      [STATUS_FILE]: status,
      [LOCK_FILE]: renderLock({ ...lock, files: digests }),
    }),
  };
  return Object.entries(files).map(([file, text]) => [registry.pathOf(file), text]);
}
