import { keyOf, reviewedPin, type AppRecord, type Badge, type Pin } from '../../registry/lock.ts';
import { termsOf, type Entry } from '../../registry/verified-list.ts';
import type { Finding, Place } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';
import type { Draft } from '../draft.ts';

/** Binds a new or edited entry to the ids that hold its name. An unchanged entry stays bound to the old ones. */
export function bindBadge(draft: Draft, app: AppRecord): void {
  const entry = draft.entries.get(keyOf(app));
  if (entry && app.badge?.terms === termsOf(entry)) return;
  if (!entry) delete app.badge;
  else if (!app.removed) app.badge = bindingFor(draft, app, entry);
}

function bindingFor(draft: Draft, app: AppRecord, entry: Entry): Badge | undefined {
  // The reviewer saw the registry as the last run left it, so a transfer since then must not collect the badge.
  const { before } = draft.inputs;
  const earlier = before.apps.get(keyOf(app));
  const reviewed = earlier && !earlier.removed ? earlier.repository : undefined;
  const holders = [
    { id: reviewed, record: reviewed === undefined ? undefined : before.repositories.get(reviewed) },
    { id: app.repository, record: draft.repositoryOf(app) },
  ];
  const terms = termsOf(entry);
  for (const { id, record } of holders) {
    if (id === undefined || !record) continue;
    if (entry.repo === undefined || entry.repo === record.name.toLowerCase())
      return { terms, repository: id, owner: record.owner };
  }
  // Only the version was edited, and the repository has been renamed since its `repo` was written.
  const sameRepo = app.badge?.terms.startsWith(termsOf({ ...entry, version: undefined }));
  return app.badge && sameRepo ? { ...app.badge, terms } : undefined;
}

/** The pin that the app's entry holds it at, which this freezes. A hold outlasts a transfer. */
export function heldPin(draft: Draft, app: AppRecord): Pin | undefined {
  const version = app.badge && draft.entries.get(keyOf(app))?.version;
  const pin = version === undefined ? undefined : reviewedPin(app, version);
  if (pin?.commit) pin.frozen ??= 'review';
  return pin;
}

/** Why an app with an entry has no badge, if it has none. */
export function badgeObjection(
  draft: Draft,
  app: AppRecord,
  entry: Entry,
  place: Place | undefined,
): Finding | undefined {
  const repository = draft.repositoryOf(app);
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
      `${entry.id} ${what} since it was verified, so it is listed without the badge.`,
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
