import { keyOf, type AppRecord, type Apps, type Pin } from '../../registry/lock.ts';
import { compareText, groupBy, lengthOf } from '../../support/data.ts';
import { isLockFull, roundedUp } from '../ceilings.ts';
import type { Inputs } from '../inputs.ts';
import type { Standing } from '../repositories.ts';

/** How much of the lock one repository may fill, in characters. An ordinary version takes about 300. */
const SHARE = 2_000_000;
const BLOCKED_SHARE = 20_000;
/** Each version's changelog is in the detail file, which the share does not measure. */
const MAX_PINS = 500;

/** Keeps one repository from growing the lock or a detail file without end. Verified apps lose nothing. */
export function trimHistories(before: Apps, blocked: Standing['blocked'], inputs: Inputs): Apps {
  const { library, entries } = inputs;
  const apps = new Map(before);
  const changed = [...before.values()].filter(
    ({ repository }) => blocked.has(repository) || library.readings.has(repository),
  );
  const earlier = isLockFull(inputs)
    ? groupBy(inputs.before.apps.values(), (app) => app.repository)
    : undefined;
  for (const [id, own] of groupBy(changed, (app) => app.repository)) {
    const share = earlier ? Math.min(SHARE, roundedUp(lengthOf(earlier.get(id) ?? own))) : SHARE;
    let excess = lengthOf(own) - (blocked.has(id) ? BLOCKED_SHARE : share);
    if (excess <= 0 && own.every(({ pins }) => pins.length <= MAX_PINS)) continue;
    const unverified = own.filter((app) => !entries.has(keyOf(app)));
    const dropped = new Set<Pin>();
    for (const { app, pin, position } of oldestFirst(unverified)) {
      if (excess <= 0 && position >= app.pins.length - MAX_PINS) continue;
      excess -= lengthOf(pin);
      dropped.add(pin);
    }
    for (const app of unverified) {
      const trimmed = { ...app, pins: app.pins.filter((pin) => !dropped.has(pin)) };
      apps.set(keyOf(app), trimmed);
      if (excess <= 0 || !app.removed) continue;
      excess -= lengthOf(trimmed);
      // A recall needs the blocked app's name, so that much stays.
      if (blocked.has(id)) apps.set(keyOf(app), nameOnly(app));
      else apps.delete(keyOf(app));
    }
  }
  return apps;
}

const nameOnly = ({ namespace, name, repository, removed, edits }: AppRecord): AppRecord => ({
  ...{ namespace, name, repository, removed, edits },
  ...{ current: '', pins: [], description: '' },
});

/** Every pin but those of the current version and the listed one. */
const oldestFirst = (apps: AppRecord[]) =>
  apps
    .flatMap((app) => app.pins.map((pin, position) => ({ app, pin, position })))
    .filter(({ app, pin }) => pin.version !== app.current && pin.version !== app.published?.version)
    .sort((a, b) => compareText(a.pin.date, b.pin.date) || a.position - b.position);
