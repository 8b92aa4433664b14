// Clients know a plugin by its bare name alone, so whoever has the name supplies its users' next update.
import { compareText, groupBy } from '../../../support/data.ts';
import type { Listing } from '../../publication.ts';
import { slugOf } from '../names.ts';

type Claimant = Pick<Listing, 'row' | 'repository'>;

const isVerified = ({ row }: Claimant) => row.tier === 'verified';

/**
 * A name stays with its repository, listed or not, until the operator verifies another plugin of that name.
 * `winners` has no entry for a name whose holder is not listed.
 */
export function assignNames<App extends Claimant>(apps: App[], before: ReadonlyMap<string, number>) {
  const holders = new Map(before);
  const winners = new Map<string, App>();
  for (const [name, claimants] of groupBy(apps, ({ row }) => slugOf(row.name))) {
    const holder = before.get(name);
    const holds = ({ repository }: App) => repository.id === holder;
    const [winner] = claimants
      .filter((app) => holder === undefined || holds(app) || isVerified(app))
      .sort(
        (a, b) =>
          Number(isVerified(b)) - Number(isVerified(a)) ||
          Number(holds(b)) - Number(holds(a)) ||
          a.repository.id - b.repository.id ||
          compareText(a.row.name, b.row.name),
      );
    if (!winner) continue;
    holders.set(name, winner.repository.id);
    winners.set(name, winner);
  }
  return { holders, winners };
}
