// A pin that earlier rules described may lack reach that today's rules find, so those that matter are read again.
import type { WantedPin } from '../../read/library.ts';
import { isLost, pinOf, type AppRecord, type Apps, type Pin } from '../../registry/lock.ts';
import { mapValues, revised } from '../../support/data.ts';
import type { Inputs } from '../inputs.ts';
import type { Choice } from './choices.ts';

/** Older ones go on waiting, as nobody would install them. */
const WAITING_PINS_REREAD = 10;

/** Takes in each pin that this run has read again. */
export function withRereadPins(apps: Apps, { library, settings: { rules } }: Inputs): Apps {
  const reread = (app: AppRecord, pin: Pin): Pin => {
    const excerpt = pin.rules === rules ? undefined : library.excerptOf(app, pin.commit);
    if (excerpt === undefined) return pin;
    if (excerpt) return { ...pin, contents: excerpt.contents, rules };
    // Its reach is unknown, so its manifest is marked as unread, which counts as new reach.
    const { contents, commit = '' } = pin;
    const unknown = contents && {
      ...contents,
      opaque: { ...contents.opaque, [contents.manifestPath]: commit },
    };
    return { ...pin, contents: unknown, rules };
  };
  return mapValues(apps, (app) =>
    app.pins.every((pin) => pin.rules === rules)
      ? app
      : revised(app, { pins: app.pins.map((pin) => reread(app, pin)) }),
  );
}

/** The latest version, and for a verified app those whose reach is compared. */
export function outdatedPins({ app, latest, tier, policy, rulings }: Choice, inputs: Inputs): WantedPin[] {
  const { rules } = inputs.settings;
  const waiting = policy.sameReach ? rulings.filter(({ reason }) => reason === 'awaiting-review') : [];
  const pins = [
    latest,
    policy.reviewed,
    tier === 'verified' ? pinOf(app, app.published?.version) : undefined,
    ...waiting.slice(-WAITING_PINS_REREAD).map(({ pin }) => pin),
  ];
  // The reviewed version is compared with even when it is lost, by what is on record.
  const isOutdated = (pin: Pin) => pin.rules !== rules && (pin === policy.reviewed || !isLost(app, pin));
  return pins.flatMap((pin) => (pin && isOutdated(pin) ? { app, pin } : []));
}
