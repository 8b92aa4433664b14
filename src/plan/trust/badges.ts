import type { Finding, Place } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';
import { keyOf, repositoryOf, reviewedPin } from '../../registry/lock.ts';
import type {
  AppRecord,
  Apps,
  Badge,
  Lock,
  Pin,
  Repositories,
  RepositoryRecord,
} from '../../registry/lock.ts';
import { termsOf, type Entry } from '../../registry/verified-list.ts';
import { mapValues, revised } from '../../support/data.ts';
import type { Inputs } from '../inputs.ts';

/** Stands for an id in a badge that must fit nobody until its entry is edited. */
export const NOBODY = 0;

export const bindEntries = (
  apps: Apps,
  repositories: Repositories,
  { entries, before }: Pick<Inputs, 'entries' | 'before'>,
): Apps =>
  mapValues(apps, (app, key) => bindEntry(app, entries.get(key), repositoryOf(app, repositories), before));

/**
 * Binds a new or edited entry to the ids that hold its name, and freezes the version that it names. An
 * unchanged entry stays bound to the old ids.
 */
export function bindEntry(
  app: AppRecord,
  entry: Entry | undefined,
  repository: RepositoryRecord,
  before: Lock,
): AppRecord {
  if (!entry) return (app.badge ?? app.held) ? { ...app, badge: undefined, held: undefined } : app;
  // The entry may give a repository's new name, which a fault hid until after the block. It binds late.
  const isLate = app.removed === 'blocked' && !app.badge && entry.repo === repository.name.toLowerCase();
  if (app.removed && !isLate) return app;
  const badge = app.badge?.terms === termsOf(entry) ? app.badge : bindingFor(app, entry, repository, before);
  const held = heldPin({ ...app, badge }, entry);
  if (!held?.commit || held.frozen) return revised(app, { badge, held: held?.version });
  // The review freezes this content, so any newer pin of the same version is dropped.
  const pins = app.pins.flatMap((pin) =>
    pin === held ? { ...pin, frozen: 'review' as const } : pin.version === held.version ? [] : pin,
  );
  return { ...app, badge, held: held.version, pins };
}

/** Whether an entry's `repo` is the one that it had when it was bound, which may have been renamed since. */
export const keepsRepo = ({ badge }: AppRecord, entry: Entry): boolean =>
  badge?.terms.startsWith(termsOf({ ...entry, version: undefined })) === true;

function bindingFor(
  app: AppRecord,
  entry: Entry,
  repository: RepositoryRecord,
  before: Lock,
): Badge | undefined {
  // The reviewer saw the registry as the last run left it, so a transfer since then must not collect the badge.
  const earlier = before.apps.get(keyOf(app));
  const reviewed = earlier && !earlier.removed ? earlier.repository : undefined;
  const holders = [
    { id: reviewed, record: reviewed === undefined ? undefined : before.repositories.get(reviewed) },
    { id: app.repository, record: repository },
  ];
  const terms = termsOf(entry);
  for (const { id, record } of holders) {
    if (id === undefined || !record) continue;
    if (entry.repo === undefined || entry.repo === record.name.toLowerCase())
      return { terms, repository: id, owner: record.owner };
  }
  return app.badge && keepsRepo(app, entry) ? { ...app.badge, terms } : undefined;
}

/** Whether a held app has passed to another repository. None of that one's versions has been reviewed. */
export const isUnreviewed = (app: AppRecord, entry: Entry | undefined): boolean =>
  entry?.version !== undefined && app.badge?.repository === NOBODY;

/** The pin that the app's entry holds it at. A hold outlasts a transfer, and an edit that fits no pin. */
export function heldPin(app: AppRecord, entry: Entry | undefined): Pin | undefined {
  if (entry?.version === undefined || isUnreviewed(app, entry)) return undefined;
  const named = app.badge && reviewedPin(app, entry.version);
  return named ?? (app.held === undefined ? undefined : reviewedPin(app, app.held));
}

/** Why an app with an entry has no badge, if it has none. */
export function badgeObjection(
  app: AppRecord,
  entry: Entry,
  repository: RepositoryRecord,
  place?: Place,
): Finding | undefined {
  const review = 'Open a pull request on the registry that updates the entry in the verified list.';
  if (!app.badge) {
    const problem = `The verified entry for ${entry.id} names the repository ${entry.repo ?? ''}, so this one has no badge.`;
    return commonFinding('entry-mismatch', place, problem, review);
  }
  if (app.badge.repository !== app.repository || app.badge.owner !== repository.owner) {
    const what = app.badge.repository === app.repository ? 'has a new owner' : 'comes from a new repository';
    return commonFinding(
      'transferred',
      place,
      `${entry.id} ${what} since it was verified, so it has no badge.`,
      review,
    );
  }
  if (entry.version === undefined) return undefined;
  const pin = reviewedPin(app, entry.version);
  if (pin?.commit) return undefined;
  const why = pin ? 'was adopted with no commit to freeze' : 'was never listed';
  const problem = `The verified entry for ${entry.id} names version ${entry.version}, which ${why}, so it has no badge.`;
  return commonFinding('entry-mismatch', place, problem, review);
}
