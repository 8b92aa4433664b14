import type { Candidates } from '../../read/claims.ts';
import type { VersionRow } from '../../registry/formats.ts';
import { addressesOf } from '../../registry/links.ts';
import { keyOf, ownerLogin, type AppRecord, type Pin, type RepositoryRecord } from '../../registry/lock.ts';
import { manualRepository, plainUrl, type ManualEntry } from '../../registry/manual-entry.ts';
import { termsOf } from '../../registry/verified-list.ts';
import { generatedCategory } from '../files/rows.ts';
import { readmeOf, withTexts } from '../files/texts.ts';
import type { Inputs } from '../inputs.ts';
import { NOBODY } from '../trust/badges.ts';
import { digestOf, editsIn, isLocalised, versionRows } from './edits.ts';

const isAt = ({ detail }: ManualEntry, repository: RepositoryRecord, { links }: Inputs['source']) =>
  plainUrl(detail.repo) === plainUrl(addressesOf(repository, links).web);

/** A repository made after the entry's first release has merely taken over its address. */
export function mayAdopt(
  manual: ManualEntry,
  id: number,
  repository: RepositoryRecord,
  inputs: Inputs,
): boolean {
  const hasMoved = inputs.identities.moved.get(manual.id.toLowerCase()) === id;
  if (!hasMoved && !isAt(manual, repository, inputs.source)) return false;
  const dates = versionRows(manual.detail).flatMap(
    ({ releaseDate }) => /^\d{4}-\d\d-\d\d/.exec(String(releaseDate)) ?? [],
  );
  return dates.every((date) => repository.createdAt.slice(0, 10) <= date);
}

/** Carries a manual entry's history over, and whatever in it differs from what the run would write. */
export function adopt(
  app: AppRecord,
  manual: ManualEntry,
  repository: RepositoryRecord,
  { head, tagged }: Candidates,
  inputs: Inputs,
): AppRecord {
  const released = tagged ?? head;
  const texts = inputs.library.excerptOf(app, released.commit)?.texts;
  if (!texts) throw new Error(`${keyOf(app)} was read without its texts`);
  const described = withTexts(app, texts);
  const addresses = addressesOf(repository, inputs.source.links);
  const readmes = [texts.readme, readmeOf(texts, released, addresses)].map(digestOf);
  const category = generatedCategory(described, repository);
  const edits = editsIn(manual.detail, described, { category, readmes }, app.edits);

  const hasMoved = !isAt(manual, repository, inputs.source);
  const oldName = hasMoved ? manualRepository(manual) : repository.name;
  const pins = new Map<string, Pin>();
  for (const { changelog, ...rest } of versionRows(manual.detail)) {
    const row = { ...rest, version: String(rest.version) } as Omit<VersionRow, 'changelog'>;
    const asGenerated =
      changelog === '' ||
      (row.version === released.version && digestOf(changelog) === digestOf(texts.changelog));
    const commit =
      typeof row.manifestUrl === 'string' ? /\/([0-9a-f]{40})\//.exec(row.manifestUrl)?.[1] : undefined;
    pins.set(row.version, {
      version: row.version,
      date: typeof row.releaseDate === 'string' ? row.releaseDate : released.date,
      commit,
      frozen: commit ? 'adoption' : undefined,
      adopted: { row, repository: oldName },
      editedChangelog: isLocalised(changelog) && !asGenerated ? changelog : undefined,
    });
  }
  // What a run froze earlier stays frozen.
  for (const pin of app.pins) pins.set(pin.version, pin);
  const badge = app.badge ?? (hasMoved ? badgeAfterMove(app, oldName, repository, inputs) : undefined);
  return { ...described, edits, pins: [...pins.values()], badge };
}

/** An entry that was written for the old address follows a rename, but not a change of owner. */
function badgeAfterMove(app: AppRecord, oldName: string, repository: RepositoryRecord, { entries }: Inputs) {
  const entry = entries.get(keyOf(app));
  if (!entry || (entry.repo ?? oldName) !== oldName) return undefined;
  const owner = ownerLogin({ name: oldName }) === ownerLogin(repository) ? repository.owner : NOBODY;
  return { terms: termsOf(entry), repository: app.repository, owner };
}
