import { pinKey, type PinChecks } from '../../read/pins.ts';
import { idOf } from '../../registry/formats.ts';
import { isLost, type AppRecord, type Apps, type Repositories } from '../../registry/lock.ts';
import { revised, unique } from '../../support/data.ts';
import type { HeldRemovals } from '../removals.ts';
import { movedTo } from './history.ts';

/** Notes which commits are gone, moves a lost pin to its tag, and withdraws a waiting one that has lost its tag. */
export function withPinChecks(app: AppRecord, { present, atTag }: PinChecks, rules: string): AppRecord {
  const isGone = (commit = '') => (present.has(commit) ? !present.get(commit) : app.lost?.includes(commit));
  const pins = app.pins.map((pin) => {
    const tagged = atTag.get(pinKey(app, pin));
    if (tagged && isGone(pin.commit)) return movedTo(pin, { ...tagged, rules });
    return tagged === null && pin.since !== undefined && pin.frozen === 'tag'
      ? revised(pin, { withdrawn: true })
      : pin;
  });
  const lost = unique(pins.flatMap(({ commit }) => (commit && isGone(commit) ? commit : []))).sort();
  return { ...app, pins, lost: lost.length > 0 ? lost : undefined };
}

const hasLostAll = (app: AppRecord) =>
  app.published && app.lost && app.pins.every((pin) => pin.withdrawn ?? isLost(app, pin));

/**
 * When too many repositories lose every commit at once, the host is more likely wrong. Their apps then stay as
 * they were `before`, and they are read again by the next run.
 */
export function holdMassLoss(
  before: Apps,
  recorded: Apps,
  repositories: Repositories,
  limit: number,
): { apps: Apps; repositories: Repositories; held?: HeldRemovals } {
  const losing = [...recorded].filter(([, app]) => hasLostAll(app));
  const ids = new Set(losing.map(([, app]) => app.repository));
  if (ids.size <= limit) return { apps: recorded, repositories };
  const apps = new Map(recorded);
  for (const [key, app] of losing) apps.set(key, before.get(key) ?? app);
  const unseen = new Map(repositories);
  for (const [id, record] of repositories) if (ids.has(id)) unseen.set(id, { ...record, seen: undefined });
  const held = { ids: losing.map(([, app]) => idOf(app)), repositories: ids.size, limit };
  return { apps, repositories: unseen, held };
}
