import { keyOf, type AppRecord } from '../../registry/lock.ts';
import { compareText, groupBy } from '../../support/data.ts';
import type { Draft } from '../draft.ts';

/** How much of the lock one repository may fill, in characters. An ordinary version takes about 300. */
const SHARE = 2_000_000;
const BLOCKED_SHARE = 20_000;

const lengthOf = (value: unknown) => JSON.stringify(value).length;

/** Keeps one repository from growing the lock until GitHub refuses it. Verified apps lose nothing. */
export function trimHistories(draft: Draft): void {
  for (const [id, apps] of groupBy(draft.lock.apps.values(), (app) => app.repository)) {
    const isBlocked = draft.blocked.has(id);
    if (!isBlocked && !draft.inputs.library.readings.has(id)) continue;
    let excess = lengthOf(apps) - (isBlocked ? BLOCKED_SHARE : SHARE);
    if (excess <= 0) continue;
    const unverified = apps.filter((app) => !draft.entries.has(keyOf(app)));
    for (const { app, pin } of oldestFirst(unverified)) {
      if (excess <= 0) break;
      excess -= lengthOf(pin);
      app.pins = app.pins.filter((other) => other !== pin);
    }
    for (const app of unverified.filter(({ removed }) => removed)) {
      if (excess <= 0) break;
      excess -= lengthOf(app);
      draft.lock.apps.delete(keyOf(app));
    }
  }
}

/** Every pin but the current ones. */
const oldestFirst = (apps: AppRecord[]) =>
  apps
    .flatMap((app) => app.pins.map((pin, position) => ({ app, pin, position })))
    .filter(({ app, pin }) => pin.version !== app.current)
    .sort((a, b) => compareText(a.pin.date, b.pin.date) || a.position - b.position);
