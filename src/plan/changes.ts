import { isDeepStrictEqual } from 'node:util';
import { gainedCapabilities } from '../registry/capabilities.ts';
import { idOf, type Capabilities, type Tier } from '../registry/formats.ts';
import { keyOf, pinOf, type AppRecord, type Pin } from '../registry/lock.ts';
import type { Decision } from './decide.ts';
import type { Inputs } from './inputs.ts';
import type { Choice } from './versions/choices.ts';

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
  /** Whether the version still waits for review. */
  held: boolean;
  capabilities: Capabilities;
}

export interface Changes {
  added: Change[];
  updated: Change[];
  removed: Change[];
  gains: Gain[];
}

/** `touched` holds the keys of the apps whose detail file is written or was edited. */
export function changesOf(
  { apps, blocked, departing }: Decision,
  choices: Choice[],
  touched: Set<string>,
  { before, registry }: Pick<Inputs, 'before' | 'registry'>,
): Changes {
  const changes: Changes = { added: [], updated: [], removed: [], gains: [] };
  for (const choice of choices) {
    const { app, repository, latest, tier } = choice;
    const earlier = before.apps.get(keyOf(app));
    const change = { id: idOf(app), repo: repository.name, version: latest.version, tier };
    if (registry.manual.has(keyOf(app))) {
      changes.updated.push({ ...change, why: 'adopted from a manual entry' });
    } else if (earlier?.repository !== app.repository || earlier.removed) {
      changes.added.push({ ...change, why: earlier?.repository === app.repository ? 'back' : 'new' });
    } else {
      const oldName = before.repositories.get(earlier.repository)?.name;
      if (touched.has(keyOf(app)))
        changes.updated.push({ ...change, why: describeUpdate(earlier, oldName, choice) });
    }
    if (tier === 'verified' && earlier?.repository === app.repository)
      changes.gains.push(...gainsOf(earlier, choice));
  }
  for (const [key, earlier] of before.apps) {
    const app = apps.get(key);
    if (!earlier.published || (app?.repository === earlier.repository && !app.removed)) continue;
    const repo = before.repositories.get(earlier.repository)?.name ?? '';
    const why = blocked.has(earlier.repository)
      ? 'blocked'
      : (departing.get(earlier.repository) ?? 'app-replaced');
    changes.removed.push({
      id: idOf(earlier),
      repo,
      version: earlier.published.version,
      tier: earlier.published.tier,
      why,
    });
  }
  return changes;
}

function describeUpdate(
  earlier: AppRecord,
  oldName: string | undefined,
  { app, repository, latest, tier }: Choice,
): string {
  const was = pinOf(earlier, earlier.published?.version);
  const reasons = [
    was?.version !== latest.version && `was ${was?.version ?? 'another version'}`,
    was?.version === latest.version && was.commit !== latest.commit && 'new commit',
    earlier.published?.tier !== tier && `now ${tier}`,
    oldName !== repository.name && `moved from ${oldName ?? 'another repository'}`,
    !isDeepStrictEqual(earlier.edits, app.edits) && 'edited by hand',
  ];
  return reasons.filter(Boolean).join(', ') || 'details';
}

function gainsOf(earlier: AppRecord, { app, latest }: Choice): Gain[] {
  // An app that comes back was published at the pin that still holds it, or else at its last version.
  const was =
    pinOf(earlier, earlier.published?.version) ??
    earlier.pins.find(({ commit }) => commit === latest.commit) ??
    pinOf(earlier, earlier.current);
  const current = pinOf(app, app.current);
  const arrived = current !== latest && current?.commit !== pinOf(earlier, earlier.current)?.commit;
  const pins = [latest, arrived ? current : undefined].filter(
    (pin): pin is Pin => pin !== undefined && pin.commit !== was?.commit,
  );
  return pins.flatMap(({ version, contents }) => {
    const capabilities = gainedCapabilities(was?.contents?.capabilities, contents?.capabilities);
    return Object.keys(capabilities).length > 0
      ? { id: idOf(app), version, held: version !== latest.version, capabilities }
      : [];
  });
}
