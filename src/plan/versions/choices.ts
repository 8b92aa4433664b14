import { idOf, type Tier } from '../../registry/formats.ts';
import { pinOf, repositoryOf } from '../../registry/lock.ts';
import type { AppRecord, Apps, Pin, Repositories, RepositoryRecord } from '../../registry/lock.ts';
import type { Inputs } from '../inputs.ts';
import { badgeObjection, heldPin } from '../trust/badges.ts';

/** How one app is to be listed. */
export interface Choice {
  app: AppRecord;
  repository: RepositoryRecord;
  tier: Tier;
  latest: Pin;
  /** Ends with `latest`. */
  served: Pin[];
}

/** Decides the tier and the versions of each app that has not been removed. */
export function chooseAll(
  apps: Apps,
  repositories: Repositories,
  { entries }: Pick<Inputs, 'entries'>,
): Choice[] {
  return [...apps].flatMap(([key, app]) => {
    if (app.removed) return [];
    const entry = entries.get(key);
    const repository = repositoryOf(app, repositories);
    const latest = heldPin(app, entry) ?? pinOf(app, app.current);
    if (!latest) throw new Error(`The lock has no pin for ${idOf(app)}`);
    const earlier = app.pins.slice(0, app.pins.indexOf(latest)).filter((pin) => !pin.withdrawn);
    const tier = entry && !badgeObjection(app, entry, repository) ? 'verified' : 'unverified';
    return { app, repository, tier, latest, served: [...earlier, latest] };
  });
}
