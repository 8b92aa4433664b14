import { isDeepStrictEqual } from 'node:util';
import { REASONS, type Reason } from '../findings/reasons.ts';
import { idOf, type Capabilities, type Tier } from '../registry/formats.ts';
import { isLost, keyOf, pinOf, type AppRecord, type Apps } from '../registry/lock.ts';
import type { Decision } from './decide.ts';
import type { Inputs } from './inputs.ts';
import { isServed, type ServedChoice } from './versions/choices.ts';
import { reachBeyond } from './versions/choose.ts';

/** What a run did to one app's listing. */
export interface Change {
  id: string;
  repo: string;
  version: string;
  tier: Tier;
  why: string;
}

/** What a verified app's new version can reach that the one before could not. */
export interface Gain {
  id: string;
  version: string;
  /** Whether the version is kept out, and if so why. */
  held: boolean;
  reason?: Reason;
  capabilities: Capabilities;
}

export interface Changes {
  added: Change[];
  updated: Change[];
  removed: Change[];
  gains: Gain[];
  /** Versions whose commit has just gone. `movedTo` is where the same content was found. */
  rewrites: { id: string; version: string; movedTo?: string }[];
  /** The fields of adopted entries that now count as hand edits. */
  adoptions: { id: string; fields: string[] }[];
}

/** `apps` are as they will be stored. `touched` holds the keys of those whose detail file is written or was edited. */
export function changesOf(
  decision: Decision,
  apps: Apps,
  touched: Set<string>,
  { before, registry }: Pick<Inputs, 'before' | 'registry'>,
): Changes {
  const changes: Changes = { added: [], updated: [], removed: [], gains: [], rewrites: [], adoptions: [] };
  for (const choice of decision.choices) {
    const { app, repository, tier } = choice;
    const key = keyOf(app);
    const known = before.apps.get(key);
    const earlier = known?.repository === app.repository ? known : undefined;
    if (earlier && earlier.pins !== app.pins) changes.rewrites.push(...rewritesOf(earlier, app));
    if (!isServed(choice)) continue;
    const change = { id: idOf(app), repo: repository.name, version: choice.latest.version, tier };
    const manual = registry.manual.get(key);
    if (manual) {
      changes[manual.row ? 'updated' : 'added'].push({ ...change, why: 'adopted from a manual entry' });
      const hasChangelog = app.pins.some((pin) => pin.editedChangelog !== undefined && !pin.adopted);
      const fields = [...Object.keys(app.edits ?? {}), ...(hasChangelog ? ['changelog'] : [])];
      if (fields.length > 0) changes.adoptions.push({ id: change.id, fields });
    } else if (!earlier?.published) {
      changes.added.push({ ...change, why: earlier ? 'back' : 'new' });
    } else if (touched.has(key)) {
      const oldName = before.repositories.get(earlier.repository)?.name;
      changes.updated.push({ ...change, why: describeUpdate(earlier, oldName, choice) });
    }
    if (tier === 'verified' && earlier) changes.gains.push(...gainsOf(earlier, choice));
  }
  for (const [key, earlier] of before.apps) {
    const app = apps.get(key);
    if (!earlier.published || (app?.repository === earlier.repository && app.published)) continue;
    const { version, tier } = earlier.published;
    const repo = before.repositories.get(earlier.repository)?.name ?? '';
    changes.removed.push({
      id: idOf(earlier),
      repo,
      version,
      tier,
      why: describeRemoval(earlier, app, decision),
    });
  }
  return changes;
}

/** A rule's id where there is one. */
function describeRemoval(earlier: AppRecord, app: AppRecord | undefined, decision: Decision): string {
  if (decision.blocked.has(earlier.repository)) return 'blocked';
  const departure = decision.departing.get(earlier.repository);
  if (departure) return departure;
  if (app?.repository !== earlier.repository) return app?.badge ? 'moved' : 'app-replaced';
  if (app.removed) return app.removed === 'replaced' ? 'app-replaced' : app.removed;
  const rulings = decision.choices.find((choice) => choice.app.pins === app.pins)?.rulings ?? [];
  const ruling = rulings.find(({ pin }) => pin.version === earlier.published?.version) ?? rulings.at(-1);
  return REASONS[ruling?.reason ?? 'withdrawn'].rule;
}

function describeUpdate(
  earlier: AppRecord,
  oldName: string | undefined,
  { app, repository, latest, tier }: ServedChoice,
): string {
  const was = earlier.pins.find(({ version }) => version === earlier.published?.version);
  const reasons = [
    was?.version !== latest.version && `was ${was?.version ?? 'another version'}`,
    was?.version === latest.version && was.commit !== latest.commit && 'new commit',
    earlier.published?.tier !== tier && `now ${tier}`,
    oldName !== repository.name && `moved from ${oldName ?? 'another repository'}`,
    !isDeepStrictEqual(earlier.edits, app.edits) && 'edited by hand',
  ];
  return reasons.filter(Boolean).join(', ') || 'details';
}

function rewritesOf(earlier: AppRecord, app: AppRecord): Changes['rewrites'] {
  return app.pins.flatMap((pin) => {
    const old = pinOf(earlier, pin.version);
    const rewrite = { id: idOf(app), version: pin.version };
    if (!old || pin.withdrawn) return [];
    if (isLost(app, pin)) return isLost(earlier, old) ? [] : rewrite;
    return old.frozen && old.commit !== pin.commit ? { ...rewrite, movedTo: pin.commit } : [];
  });
}

function gainsOf(earlier: AppRecord, { app, latest, policy, rulings }: ServedChoice): Gain[] {
  // An app that comes back was published at the pin that still holds it, or else at its last version.
  const recorded =
    earlier.pins.find(({ version }) => version === earlier.published?.version) ??
    earlier.pins.find(({ commit }) => commit === latest.commit) ??
    pinOf(earlier, earlier.current);
  const was = app.pins.find(({ commit }) => commit === recorded?.commit) ?? recorded;
  const current = pinOf(app, app.current);
  const isArrival =
    current && current !== latest && !earlier.pins.some(({ commit }) => commit === current.commit);
  const pins = [latest, ...(isArrival ? [current] : [])].filter(({ commit }) => commit !== was?.commit);
  return pins.flatMap((pin) => {
    const old = policy.sameReach && pin !== policy.reviewed ? policy.reviewed : was;
    const capabilities = (old && reachBeyond(old, pin)) ?? {};
    const reason = rulings.find((ruling) => ruling.pin === pin)?.reason;
    return Object.keys(capabilities).length > 0
      ? { id: idOf(app), version: pin.version, held: pin !== latest, reason, capabilities }
      : [];
  });
}
