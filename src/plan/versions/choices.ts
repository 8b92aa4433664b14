import type { Tier } from '../../registry/formats.ts';
import {
  repositoryOf,
  type AppRecord,
  type Apps,
  type Pin,
  type RepositoryRecord,
} from '../../registry/lock.ts';
import { groupBy, revised } from '../../support/data.ts';
import type { Inputs } from '../inputs.ts';
import { unpublished } from '../removals.ts';
import type { Standing } from '../repositories.ts';
import { badgeObjection, heldPin, isUnreviewed } from '../trust/badges.ts';
import { ruleOn, type Policy, type Ruling } from './choose.ts';

export const DAY = 24 * 60 * 60 * 1000;

/** How one app is to be listed. */
export interface Choice {
  app: AppRecord;
  repository: RepositoryRecord;
  tier: Tier;
  policy: Policy;
  rulings: Ruling[];
  /** Lowest first. With none, the app is out of the index, and keeps its name. */
  served: Pin[];
  latest?: Pin;
}

export type ServedChoice = Choice & { latest: Pin };

export const isServed = (choice: Choice): choice is ServedChoice => choice.latest !== undefined;

/** Decides the tier and the versions of each app that has not been removed, and whose name no manual entry has. */
export function chooseAll(
  apps: Apps,
  manual: ReadonlyMap<string, unknown>,
  { repositories, confirmed }: Pick<Standing, 'repositories' | 'confirmed'>,
  { entries, list, settings }: Pick<Inputs, 'entries' | 'list'> & { settings: { minAge: number; now: Date } },
): Choice[] {
  const yanksOf = groupBy(list.yanks, ({ id }) => id);
  const { minAge, now } = settings;
  const choices: Choice[] = [];
  for (const [key, recorded] of apps) {
    if (recorded.removed || manual.has(key)) continue;
    const entry = entries.get(key);
    const repository = repositoryOf(recorded, repositories);
    const isTrusted = entry !== undefined && !badgeObjection(recorded, entry, repository);
    const policyFor = (app: AppRecord): Policy => ({
      reviewed: heldPin(app, entry),
      unreviewed: isUnreviewed(app, entry),
      sameReach: entry?.updates && (isTrusted ? 'on' : 'paused'),
      yanks: yanksOf.get(key) ?? [],
      // Unless the repository was seen in this run, the version may have been taken back since.
      hasAged: (since) =>
        minAge === 0 ||
        (confirmed.has(recorded.repository) && now.getTime() - Date.parse(since) >= minAge * DAY),
    });
    const app = settled(recorded, policyFor(recorded));
    const policy = policyFor(app);
    const rulings = ruleOn(app, policy);
    const served = rulings.flatMap(({ pin, reason }) => (reason ? [] : pin));
    const tier = isTrusted && !hasFallenBack(rulings, policy) ? 'verified' : 'unverified';
    choices.push({ app, repository, tier, policy, rulings, served, latest: served.at(-1) });
  }
  return choices;
}

/** By rewriting history, an author could otherwise put the badge on an older version that nobody reviewed. */
function hasFallenBack(rulings: Ruling[], { reviewed }: Policy): boolean {
  const position = rulings.findIndex(({ pin }) => pin === reviewed);
  return rulings[position]?.reason === 'lost' && rulings.slice(position).every(({ reason }) => reason);
}

/** Stores what is final: ends finished waits, notes which pins passed `same-reach`, and drops replaced pins. */
function settled(app: AppRecord, policy: Policy): AppRecord {
  const rulings = ruleOn(app, policy);
  const { reviewed } = policy;
  const lastReviewed = reviewed ? app.pins.indexOf(reviewed) : Infinity;
  const pins = rulings.flatMap(({ pin, reason }, position) => {
    const successor = rulings[position + 1];
    if (successor?.pin.version === pin.version && (reason || !successor.reason)) return [];
    const waits =
      pin.since !== undefined && reason !== undefined && !pin.withdrawn && !policy.hasAged(pin.since);
    const within = position > lastReviewed && !reason ? reviewed?.version : pin.within;
    return revised(pin, { since: waits ? pin.since : undefined, within: policy.sameReach && within });
  });
  const lost = app.lost?.filter((commit) => pins.some((pin) => pin.commit === commit));
  const tidy = revised(app, { pins, lost: lost?.length ? lost : undefined });
  if (!rulings.every(({ reason }) => reason)) return tidy;
  return unpublished(tidy);
}
