import { keyOf, type AppRecord, type Apps } from '../../registry/lock.ts';
import { compareText, groupBy } from '../../support/data.ts';
import type { Inputs } from '../inputs.ts';
import type { Standing } from '../repositories.ts';

/** How much of the lock one repository may fill, in characters. An ordinary version takes about 300. */
const SHARE = 2_000_000;
const BLOCKED_SHARE = 20_000;

const lengthOf = (value: unknown) => JSON.stringify(value).length;

/** Keeps one repository from growing the lock until GitHub refuses it. Verified apps lose nothing. */
export function trimHistories(
  before: Apps,
  blocked: Standing['blocked'],
  { library, entries }: Pick<Inputs, 'library' | 'entries'>,
): Apps {
  const apps = new Map(before);
  const changed = [...before.values()].filter(
    ({ repository }) => blocked.has(repository) || library.readings.has(repository),
  );
  for (const [id, own] of groupBy(changed, (app) => app.repository)) {
    let excess = lengthOf(own) - (blocked.has(id) ? BLOCKED_SHARE : SHARE);
    if (excess <= 0) continue;
    const unverified = own.filter((app) => !entries.has(keyOf(app)));
    const dropped = new Set<unknown>();
    for (const { pin } of oldestFirst(unverified)) {
      if (excess <= 0) break;
      excess -= lengthOf(pin);
      dropped.add(pin);
    }
    for (const app of unverified) {
      const trimmed = { ...app, pins: app.pins.filter((pin) => !dropped.has(pin)) };
      apps.set(keyOf(app), trimmed);
      if (excess <= 0 || !app.removed) continue;
      excess -= lengthOf(trimmed);
      apps.delete(keyOf(app));
    }
  }
  return apps;
}

/** Every pin but the current ones. */
const oldestFirst = (apps: AppRecord[]) =>
  apps
    .flatMap((app) => app.pins.map((pin, position) => ({ app, pin, position })))
    .filter(({ app, pin }) => pin.version !== app.current)
    .sort((a, b) => compareText(a.pin.date, b.pin.date) || a.position - b.position);
