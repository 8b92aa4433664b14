import { pinOf, type Apps, type Pin } from '../../registry/lock.ts';
import { mapValues } from '../../support/data.ts';
import type { Inputs } from '../inputs.ts';

const standsFor = (known: Pin, pin: Pin) =>
  known.version === pin.version &&
  (known.frozen !== undefined || known.contents?.digest === pin.contents?.digest);

/** Takes in the new pins of an open proposal. Planning it afresh from its base must not start their wait again. */
export function withProposedPins(apps: Apps, { proposed, ecosystem, settings }: Inputs): Apps {
  if (!proposed) return apps;
  const hasWaitedEnough = (proposed.minAge ?? 0) >= settings.minAge;
  return mapValues(apps, (app, key) => {
    const other = proposed.apps.get(key);
    if (app.removed || other?.repository !== app.repository) return app;
    const added = other.pins
      .filter((pin) => !app.pins.some((known) => standsFor(known, pin)))
      .filter((pin) => pin.since !== undefined || hasWaitedEnough)
      .map((pin) => ({
        ...pin,
        // The detail file that this run starts from lacks their texts, and may have newer edits.
        changelog: undefined,
        editedChangelog: pinOf(app, pin.version)?.editedChangelog,
      }));
    if (added.length === 0) return app;
    const pins = [...app.pins, ...added].sort((a, b) => ecosystem.compareVersions(a.version, b.version));
    const current = pinOf({ pins }, other.current) ? other.current : app.current;
    return { ...app, pins, current, rewritten: other.rewritten, lost: other.lost ?? app.lost };
  });
}
