import type { Finding } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';
import { idOf } from '../registry/formats.ts';
import { isClaimOn, keyOf, repositoryOf } from '../registry/lock.ts';
import type { AppRecord, Apps, Claim, Departure, Repositories, RepositoryRecord } from '../registry/lock.ts';
import { groupBy, revised } from '../support/data.ts';
import type { Inputs } from './inputs.ts';
import type { Note } from './notes.ts';
import { UNREAD, type Standing } from './repositories.ts';

/** The removals that did not happen, because there were too many. */
export interface HeldRemovals {
  ids: string[];
  /** How many they come from, which is what counts against the limit. */
  repositories: number;
  limit: number;
}

export function departureFinding(left: Departure, topics: string[]): Finding {
  return left === 'repo-gone'
    ? commonFinding(
        left,
        undefined,
        'The repository was deleted or made private.',
        'Make it public to be listed again.',
      )
    : commonFinding(
        left,
        undefined,
        `The repository no longer has the topic ${topics.join(' or ')}.`,
        'Add it to be listed again.',
      );
}

export const replacementFinding = (app: AppRecord): Finding =>
  commonFinding(
    'app-replaced',
    undefined,
    `The repository no longer publishes ${idOf(app)}.`,
    'Publish that name again to bring it back, with its history.',
  );

/**
 * Only valid manifests that all name other apps show that an author has given a name up. A broken one under
 * an unknown name may be this very app.
 */
function isReplaced(
  app: AppRecord,
  { claims = [], obscured }: RepositoryRecord,
  siblings: AppRecord[],
): boolean {
  if (obscured || claims.some((claim) => isClaimOn(claim, app))) return false;
  const isAccountedFor = (claim: Claim) => claim.places ?? siblings.some((other) => isClaimOn(claim, other));
  return claims.some(({ places }) => places) && claims.every(isAccountedFor);
}

/** Removes the apps that there is evidence against, unless there are so many that the evidence is suspect. */
export function removeApps(
  before: Apps,
  { repositories, blocked, departing }: Standing,
  { registry, settings }: Pick<Inputs, 'registry' | 'settings'>,
): { apps: Apps; held?: HeldRemovals; notes: Note[] } {
  const apps = new Map(before);
  const remove = (app: AppRecord, reason: AppRecord['removed']) =>
    apps.set(keyOf(app), { ...unpublished(app), removed: reason });

  const active = [...before.values()].filter((app) => !app.removed);
  const appsOf = groupBy(active, (app) => app.repository);
  const leaving: AppRecord[] = [];
  for (const app of active) {
    const siblings = appsOf.get(app.repository) ?? [];
    if (blocked.has(app.repository)) remove(app, 'blocked');
    else if (departing.has(app.repository) || isReplaced(app, repositoryOf(app, repositories), siblings))
      leaving.push(app);
  }

  const limit = settings.maxRemovals ?? Math.max(10, Math.floor((appsOf.size + registry.manual.size) / 10));
  // By repository, or one stranger could fail every run by withdrawing a dozen plugins.
  const count = new Set(leaving.map((app) => app.repository)).size;
  if (count <= limit) {
    for (const app of leaving) remove(app, departing.has(app.repository) ? 'left' : 'replaced');
    return { apps, notes: [] };
  }
  const notes = leaving.map((app) => {
    const left = departing.get(app.repository);
    const finding = left ? departureFinding(left, settings.topics) : replacementFinding(app);
    return { repository: app.repository, finding };
  });
  return { apps, held: { ids: leaving.map(idOf), repositories: count, limit }, notes };
}

/** The record of an app whose detail file goes, and with it the long texts. */
export const unpublished = (app: AppRecord): AppRecord =>
  revised(app, {
    published: undefined,
    textsAt: undefined,
    pins: app.pins.map((pin) => revised(pin, { changelog: undefined })),
  });

/** Marks the repositories whose apps have all gone. One that has left is remembered only while it holds a name. */
export function closeDeparted(
  before: Repositories,
  departing: Standing['departing'],
  apps: Apps,
): Repositories {
  const holders = new Set<number>();
  const active = new Set<number>();
  for (const app of apps.values()) {
    holders.add(app.repository);
    if (!app.removed) active.add(app.repository);
  }
  const repositories = new Map(before);
  for (const [id, record] of before) {
    const left = record.left ?? (active.has(id) ? undefined : departing.get(id));
    if (!left) continue;
    if (holders.has(id)) repositories.set(id, record.left ? record : { ...record, ...UNREAD, left });
    else repositories.delete(id);
  }
  return repositories;
}
