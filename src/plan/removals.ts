import type { Finding } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';
import { idOf } from '../registry/formats.ts';
import { claimOn, isClaimOn, keyOf, pinOf, repositoryOf } from '../registry/lock.ts';
import type { AppRecord, Apps, Claim, Departure, Repositories, RepositoryRecord } from '../registry/lock.ts';
import { selects, type NamedSource } from '../registry/named-source.ts';
import { groupBy, revised } from '../support/data.ts';
import type { Inputs } from './inputs.ts';
import type { Note } from './notes.ts';
import { UNREAD, type Standing } from './repositories.ts';

/** The removals that did not happen, because there were too many. */
export interface HeldRemovals {
  ids: string[];
  /** How many repositories they come from, which is what counts against the limit. */
  repositories: number;
  limit: number;
}

const ASK_OPERATOR = 'To be listed again, ask its operator for a source in the verified list.';

export function departureFinding(left: Departure, topics: string[]): Finding {
  const [problem, fix] = {
    'repo-gone': ['The repository was deleted or made private.', 'Make it public to be listed again.'],
    'topic-removed': [
      `The repository no longer has the topic${topics.length > 0 ? ` ${topics.join(' or ')}` : ''}.`,
      'Add it to be listed again.',
    ],
    'not-selected': ["The registry's sources and owners no longer include the repository.", ASK_OPERATOR],
  }[left];
  return commonFinding(left, undefined, problem ?? '', fix ?? '');
}

/** For an app that is removed while its repository stays. */
export const removalFinding = (app: AppRecord, reason = app.removed): Finding =>
  reason === 'not-selected'
    ? commonFinding(reason, undefined, `No source leads to ${idOf(app)} any more.`, ASK_OPERATOR)
    : commonFinding(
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

/** Whether the operator has taken out, or narrowed, the source that led to an app. */
function isDeselected(app: AppRecord, record: RepositoryRecord, sources: NamedSource[]): boolean {
  const claim = claimOn(app, record);
  // With no namespace of its own, it has gone on under the one that its source gives now.
  if (claim)
    return claim.namespace === undefined && (record.elsewhere?.namespace ?? app.namespace) !== app.namespace;
  if (sources.length === 0) return Boolean(app.folder);
  const folder = app.folder ?? pinOf(app, app.current)?.contents?.path ?? '';
  return !sources.some((source) => selects(source, { name: app.name, folder }));
}

/** The most repositories whose apps one run may take out of the index. */
const removalLimit = (repositories: number, { registry, settings }: Pick<Inputs, 'registry' | 'settings'>) =>
  settings.maxRemovals ?? Math.max(10, Math.floor((repositories + registry.manual.size) / 10));

/** Removes the apps that there is evidence against, unless there are so many that the evidence is suspect. */
export function removeApps(
  before: Apps,
  { repositories, blocked, departing, confirmed }: Standing,
  inputs: Pick<Inputs, 'registry' | 'settings' | 'survey'>,
): { apps: Apps; limit: number; held?: HeldRemovals; notes: Note[] } {
  const { settings, survey } = inputs;
  const apps = new Map(before);
  const remove = (app: AppRecord, removed: AppRecord['removed']) =>
    apps.set(keyOf(app), { ...unpublished(app), removed });

  const active = [...before.values()].filter((app) => !app.removed);
  const appsOf = groupBy(active, (app) => app.repository);
  const leaving = new Map<AppRecord, AppRecord['removed']>();
  for (const app of active) {
    const id = app.repository;
    const record = repositoryOf(app, repositories);
    if (blocked.has(id)) remove(app, 'blocked');
    else if (departing.has(id)) leaving.set(app, 'left');
    else if (confirmed.has(id) && isDeselected(app, record, survey.sourcesOf(id))) {
      if (survey.knowsAllSources) leaving.set(app, 'not-selected');
    } else if (isReplaced(app, record, appsOf.get(id) ?? [])) leaving.set(app, 'replaced');
  }

  const limit = removalLimit(appsOf.size, inputs);
  // By repository, or one stranger could fail every run by withdrawing a dozen plugins.
  const count = new Set([...leaving.keys()].map((app) => app.repository)).size;
  if (count <= limit) {
    for (const [app, reason] of leaving) remove(app, reason);
    return { apps, limit, notes: [] };
  }
  const notes = [...leaving].map(([app, reason]) => {
    const left = departing.get(app.repository);
    const finding = left ? departureFinding(left, settings.topics) : removalFinding(app, reason);
    return { repository: app.repository, finding };
  });
  return { apps, limit, held: { ids: [...leaving.keys()].map(idOf), repositories: count, limit }, notes };
}

/** The record of an app whose detail file goes, and with it the long texts. */
export const unpublished = (app: AppRecord): AppRecord =>
  revised(app, {
    published: undefined,
    lastServed: app.published?.version ?? app.lastServed,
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
