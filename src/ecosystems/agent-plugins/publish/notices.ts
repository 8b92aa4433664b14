// What the operator should know about a run's changes to the marketplace files.
import { unique } from '../../../support/data.ts';
import { someOf } from '../../../support/words.ts';
import type { PublishedCatalog } from './catalog.ts';
import type { FoundEntry } from './found.ts';
import { nameOf } from './origin.ts';

export function noticesOf(catalogs: PublishedCatalog[], renamed: string[]): string[] {
  const about = (words: string, pick: (catalog: PublishedCatalog) => FoundEntry[]) => {
    const names = unique(catalogs.flatMap(pick).flatMap(({ value }) => nameOf(value) ?? []));
    return names.length > 0 ? [`${words}: ${someOf(names)}.`] : [];
  };
  return [
    ...renamed
      .slice(0, 1)
      .map((file) => `${file}, and marketplace-name renames it. Its users have to add it again.`),
    ...about(
      'Sources took over these hand-kept entries, so runs now move their pins',
      ({ found, staying }) => {
        const stays = new Set(staying);
        return found.entries.filter((entry) => entry.byHand && !stays.has(entry));
      },
    ),
    ...about(
      'The "source" of these entries was changed by hand, so no run updates them until you delete them',
      ({ found, staying }) => staying.filter(({ name = '' }) => found.records.get(name)?.wrote === 'listing'),
    ),
  ];
}
