import { premisesOf } from '../ecosystems/publication.ts';
import { idOf, type IndexRow } from '../registry/formats.ts';
import { keyOf, type Lock } from '../registry/lock.ts';
import { manualRepository } from '../registry/manual-entry.ts';
import { compareText } from '../support/data.ts';
import { changesOf, type Changes } from './changes.ts';
import { reviseManual } from './curation/manual.ts';
import type { Decision } from './decide.ts';
import { reviseDetail, unchangedDetail, type Sheet } from './files/details.ts';
import { indexRow, starsOf } from './files/rows.ts';
import { statuses, type RepositoryStatus } from './files/status.ts';
import { withLatestTexts } from './files/texts.ts';
import { Writer, type Writes } from './files/writer.ts';
import type { Inputs } from './inputs.ts';
import { guardTest, listingOf, recallsOf } from './listings.ts';
import { notesOn } from './notes.ts';
import type { HeldRemovals } from './removals.ts';
import { lookalikeNotes } from './trust/lookalikes.ts';
import { isServed } from './versions/choices.ts';
import { choiceFindings } from './versions/pin-findings.ts';

/** What a run would do. A dry run stops here. */
export interface Plan extends Changes {
  writes: Writes;
  index: IndexRow[];
  verdicts: RepositoryStatus[];
  lock: Lock;
  held?: HeldRemovals;
  /** For the operator. */
  warnings: string[];
}

function inIndexOrder<T>(items: T[], rowOf: (item: T) => IndexRow): T[] {
  const keyed = items.map((item) => ({
    item,
    key: `${Number(rowOf(item).tier !== 'verified')}${idOf(rowOf(item))}`,
  }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ item }) => item);
}

/** Turns a final decision into files. */
export function planOf(decision: Decision, inputs: Inputs): Plan {
  const { ecosystem, registry, before, entries, identities, survey, settings } = inputs;
  const writer = new Writer(registry, settings.ceilings.file);
  const served = decision.choices.filter(isServed).map((choice) => withLatestTexts(choice, inputs));
  const sheets = inIndexOrder<Sheet>(
    served.map((choice) => {
      const stars = starsOf(choice, survey);
      return { choice, stars, row: indexRow(choice, stars) };
    }),
    ({ row }) => row,
  );
  const publication = ecosystem.publish({
    listings:
      ecosystem.publishedFiles.length > 0 ? sheets.flatMap((sheet) => listingOf(sheet, inputs) ?? []) : [],
    recalls: recallsOf(decision, inputs),
    isGuarded: guardTest(decision, inputs),
    blocks: inputs.list.blocks,
    ...premisesOf(registry, ecosystem.publishedFiles, settings.marketplace),
    holders: before.holders,
    memory: before.memory,
  });
  for (const [path, text] of publication.files) writer.putPublished(path, text);

  const manualRows = [...decision.manual].flatMap(([key, { row }]) => (row && entries.has(key) ? row : []));
  const notes = [...decision.notes, ...lookalikeNotes(served, manualRows)];
  for (const choice of decision.choices)
    notes.push(...notesOn(choice.app.repository, choiceFindings(choice, inputs)));
  const index = sheets.map((sheet) => {
    const additions = publication.additions.get(idOf(sheet.row));
    sheet.additions = additions?.detail;
    notes.push(...notesOn(sheet.choice.app.repository, additions?.findings ?? []));
    return additions?.row ? { ...sheet.row, ...additions.row } : sheet.row;
  });
  const { apps, touched } = writeDetails(sheets, decision, writer, inputs);
  const changes = changesOf(decision, apps, touched, inputs);

  for (const manual of decision.manual.values()) {
    if (!manual.row) continue;
    const { row, text } = reviseManual(manual, manual.row, inputs);
    index.push(row);
    if (text === undefined) continue;
    writer.putDetail(manual.id, text);
    const { latestVersion: version, tier } = row;
    changes.updated.push({
      id: manual.id,
      repo: manualRepository(manual),
      version,
      tier,
      why: `now ${tier}`,
    });
  }

  const verdicts = statuses(decision, apps, notes, inputs);
  const rows = index.length > sheets.length ? inIndexOrder(index, (row) => row) : index;
  const lock: Lock = {
    ...before,
    topics: settings.topics,
    private: settings.private || undefined,
    minAge: settings.minAge || undefined,
    list: inputs.listPath,
    rules: settings.rules,
    namespaces: decision.namespaces,
    grants: identities.grants,
    blocks: identities.blocks,
    sources: survey.sources,
    owners: survey.owners,
    holders: publication.holders,
    memory: publication.memory,
    repositories: decision.repositories,
    apps,
  };
  const warnings = [...publication.warnings, ...writer.putSummaries(rows, verdicts, lock)];
  return { ...changes, writes: writer.finish(), index: rows, verdicts, lock, held: decision.held, warnings };
}

/** `touched` holds the keys of the apps whose detail file is written or was edited. */
function writeDetails(sheets: Sheet[], decision: Decision, writer: Writer, inputs: Inputs) {
  const { registry, before } = inputs;
  const stay = new Set(sheets.map(({ row }) => idOf(row)));
  const were = [
    ...[...before.apps.values()].filter((app) => app.published).map(idOf),
    ...[...registry.manual].filter(([key]) => !decision.manual.has(key)).map(([, { id }]) => id),
  ];
  for (const id of were) if (!stay.has(id)) writer.putDetail(id, null);

  const apps = new Map(decision.apps);
  const touched = new Set<string>();
  const changed = sheets.filter((sheet) => {
    const app = unchangedDetail(sheet, inputs);
    if (app) apps.set(keyOf(app), app);
    return !app;
  });
  registry.prefetch(changed.map(({ row }) => idOf(row)));
  for (const sheet of changed) {
    const { app, text } = reviseDetail(sheet, inputs);
    apps.set(keyOf(app), app);
    if (text !== undefined) writer.putDetail(idOf(app), text);
    if (text !== undefined || app.published?.outline !== before.apps.get(keyOf(app))?.published?.outline)
      touched.add(keyOf(app));
  }
  return { apps, touched };
}
