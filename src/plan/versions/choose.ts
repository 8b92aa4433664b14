// The one place that decides which versions are served.
import type { Reason } from '../../findings/reasons.ts';
import { newReach } from '../../registry/capabilities.ts';
import { isLost, isSameVersion, type AppRecord, type Pin } from '../../registry/lock.ts';
import type { Yank } from '../../registry/verified-list.ts';

/** What the verified list and the date say of one app. */
export interface Policy {
  /** The pin that its entry holds it at. */
  reviewed?: Pin;
  /** It is held, and none of its pins is the reviewed one. */
  unreviewed: boolean;
  /** With `updates: same-reach`. It is `paused` once the app has changed hands, and lets nothing new through. */
  sameReach?: 'on' | 'paused';
  yanks: Yank[];
  /** Whether a version that a run first saw at this time has waited long enough. */
  hasAged(since: string): boolean;
}

export interface Ruling {
  pin: Pin;
  /** Absent if nothing keeps it from being served. */
  reason?: Reason;
}

type Pins = Pick<AppRecord, 'pins' | 'lost'>;

export const yankOf = (
  { version }: Pick<Pin, 'version'>,
  { yanks }: Pick<Policy, 'yanks'>,
): Yank | undefined => yanks.find((yank) => isSameVersion(yank.version, version));

/** What `next` adds. Absent unless the same rules read both, since older rules may have looked for less. */
export const reachBeyond = (old: Pin, next: Pin): ReturnType<typeof newReach> | undefined =>
  old.contents && next.contents && old.rules !== undefined && old.rules === next.rules
    ? newReach(old.contents, next.contents)
    : undefined;

function staysWithinReach(pin: Pin, { reviewed, sameReach }: Policy): boolean {
  if (!reviewed || !sameReach) return false;
  if (pin.within === reviewed.version) return true;
  const gained = sameReach === 'on' ? reachBeyond(reviewed, pin) : undefined;
  return gained !== undefined && Object.keys(gained).length === 0;
}

/** A ruling for each pin, lowest first. */
export function ruleOn(app: Pins, policy: Policy): Ruling[] {
  const { reviewed } = policy;
  const lastReviewed = reviewed ? app.pins.indexOf(reviewed) : Infinity;

  function reasonFor(pin: Pin, position: number): Reason | undefined {
    // The operator has chosen the reviewed version, so its author cannot take it back.
    if (pin.withdrawn && pin !== reviewed) return 'withdrawn';
    if (isLost(app, pin)) return 'lost';
    if (yankOf(pin, policy)) return 'yanked';
    if (policy.unreviewed) return 'awaiting-review';
    if (position > lastReviewed && !staysWithinReach(pin, policy)) return 'awaiting-review';
    if (pin.since !== undefined && pin !== reviewed && !policy.hasAged(pin.since)) return 'too-new';
    return undefined;
  }
  return app.pins.map((pin, position) => ({ pin, reason: reasonFor(pin, position) }));
}
