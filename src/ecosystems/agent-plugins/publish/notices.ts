// What the operator should know about the marketplace files.
import { unique } from '../../../support/data.ts';
import { plural, someOf } from '../../../support/words.ts';
import type { Premises } from '../../publication.ts';
import type { PublishedCatalog } from './catalog.ts';
import { shadowsOf, type FoundEntry } from './found.ts';
import { nameOf } from './origin.ts';
import { MAX_RECALLS } from './recall.ts';
import { FULL } from './room.ts';

const namesOf = (entries: FoundEntry[]) => entries.flatMap(({ value }) => nameOf(value) ?? []);

function takenOver({ found, staying }: PublishedCatalog): string[] {
  const stays = new Set(staying);
  return namesOf(found.entries.filter((entry) => entry.byHand && !stays.has(entry)));
}

const newlyHandKept = ({ found, staying }: PublishedCatalog) =>
  namesOf(staying.filter(({ name = '' }) => found.records.get(name)?.wrote === 'listing'));

const waiting = ({ exclusions }: PublishedCatalog) =>
  exclusions.filter(({ problem }) => problem === FULL).map(({ member }) => member.listing.id);

function shadowed({ tool }: PublishedCatalog, found: Premises['found']): string[] {
  const path = shadowsOf(tool).find((shadow) => found.has(shadow));
  const { file } = tool.catalog;
  return path
    ? [
        `${tool.title} reads ${path} in place of ${file}, so no run reaches its users. Move its entries there, and delete it.`,
      ]
    : [];
}

/** A summary counts only what runs list, so a first one could read as if the file had been emptied. */
function keptOnFirstRun(catalogs: PublishedCatalog[]): string[] {
  const { length } = unique(catalogs.flatMap(({ staying }) => namesOf(staying)));
  if (length === 0) return [];
  const count = plural(length, 'hand-kept entry', 'hand-kept entries');
  return [
    `Left as you wrote them, and not counted here: ${count}. "d6e-registry import" has runs move their pins.`,
  ];
}

export function noticesOf(
  catalogs: PublishedCatalog[],
  [renamed]: string[],
  { found, first }: Premises,
): string[] {
  const about = (pick: (catalog: PublishedCatalog) => string[], words: string) => {
    const names = unique(catalogs.flatMap(pick));
    return names.length > 0 ? [`${words}: ${someOf(names)}.`] : [];
  };
  return [
    ...(renamed ? [`${renamed}, and marketplace-name renames it. Its users have to add it again.`] : []),
    ...catalogs.flatMap((catalog) => shadowed(catalog, found)),
    ...(first ? keptOnFirstRun(catalogs) : []),
    ...about(takenOver, 'Sources took over these hand-kept entries, so runs now move their pins'),
    ...catalogs.flatMap(({ tool, lost }) =>
      lost.length > 0
        ? `${tool.title} would not load these at their new pins, or not by these names, so its file no longer has them: ${someOf(lost)}.`
        : [],
    ),
    ...about(
      newlyHandKept,
      'The "source" of these entries was changed by hand, so no run updates them until you delete them',
    ),
    ...about(
      ({ unrecalled }) => unrecalled.handKept,
      'Recalled, but still offered by a hand-kept entry. Delete that entry for the recall to reach its users',
    ),
    ...about(
      ({ unrecalled }) => unrecalled.omitted,
      `A marketplace file holds ${plural(MAX_RECALLS, 'recall')}, so these do not reach their users`,
    ),
    ...about(
      waiting,
      'A marketplace file is full, so these wait. Verify those that matter, or narrow "topics"',
    ),
  ];
}
