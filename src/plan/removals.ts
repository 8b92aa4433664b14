import { idOf } from '../registry/formats.ts';
import type { AppRecord, Claim, RepositoryRecord } from '../registry/lock.ts';
import { groupBy } from '../support/data.ts';
import type { Finding } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';
import { isClaimOn, type Draft } from './draft.ts';
import { forgetReading } from './repositories.ts';

/** The removals that did not happen, because there were too many. */
export interface HeldRemovals {
  ids: string[];
  /** How many they come from, which is what counts against the limit. */
  repositories: number;
  limit: number;
}

export function departureFinding(left: NonNullable<RepositoryRecord['left']>, topics: string[]): Finding {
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
 * A manifest that is broken or missing is a mishap. Only a sound one that names other apps is a decision. A
 * broken one under an unknown name may be this very app.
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
export function removeApps(draft: Draft): HeldRemovals | undefined {
  const listed = draft.listedApps();
  const appsOf = groupBy(listed, (app) => app.repository);
  const leaving = new Map<AppRecord, 'left' | 'replaced'>();
  for (const app of listed) {
    if (draft.blocked.has(app.repository)) remove(app, 'blocked');
    else if (draft.departing.has(app.repository)) leaving.set(app, 'left');
    else if (isReplaced(app, draft.repositoryOf(app), appsOf.get(app.repository) ?? []))
      leaving.set(app, 'replaced');
  }

  const limit =
    draft.inputs.settings.maxRemovals ?? Math.max(10, Math.floor((appsOf.size + draft.manual.size) / 10));
  // By repository, or one stranger could fail every run by withdrawing a dozen plugins.
  const repositories = new Set([...leaving.keys()].map((app) => app.repository)).size;
  const held = repositories > limit;
  for (const [app, reason] of leaving) {
    const left = draft.departing.get(app.repository);
    if (held)
      draft.report(
        app.repository,
        left ? departureFinding(left, draft.lock.topics) : replacementFinding(app),
      );
    else remove(app, reason);
  }
  closeDeparted(draft);
  return held ? { ids: [...leaving.keys()].map(idOf), repositories, limit } : undefined;
}

function remove(app: AppRecord, reason: AppRecord['removed']): void {
  app.removed = reason;
  delete app.published;
  delete app.textsAt;
  for (const pin of app.pins) delete pin.changelog;
}

function closeDeparted(draft: Draft): void {
  const stillListed = new Set(draft.listedApps().map((app) => app.repository));
  for (const [id, left] of draft.departing) {
    const record = draft.lock.repositories.get(id);
    if (!record || stillListed.has(id)) continue;
    forgetReading(record);
    record.left = left;
  }
}

/** A repository that has left is remembered only while it holds a name. */
export function forgetDeparted({ lock }: Draft): void {
  const holders = new Set([...lock.apps.values()].map((app) => app.repository));
  for (const [id, { left }] of lock.repositories) if (left && !holders.has(id)) lock.repositories.delete(id);
}
