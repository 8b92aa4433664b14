import type { Candidates } from '../../read/claims.ts';
import { keyOf, type AppRecord, type Pin } from '../../registry/lock.ts';
import type { Inputs } from '../inputs.ts';
import { isNamedByCommit } from './history.ts';

/** When the wait of a version that is recorded now begins, if it has to wait. */
export function waitFor(
  app: AppRecord,
  { head, tagged }: Candidates,
  repository: string,
  { before, entries, proposed, settings: { minAge, now } }: Inputs,
): string | undefined {
  const key = keyOf(app);
  // People have the app installed under its name, so a new repository behind it is an update like any other.
  const isFirst =
    !app.current && (!before.apps.has(key) || entries.get(key)?.repo === repository.toLowerCase());
  if (minAge === 0 || isFirst) return undefined;

  // A proposal is planned afresh from its base branch, which must not start the wait again.
  const earlier = proposed?.apps.get(key);
  const { version, contents } = tagged ?? head;
  const isSame = (pin: Pin) =>
    pin.contents?.digest === contents?.digest &&
    (pin.version === version || isNamedByCommit(pin)) &&
    (tagged !== undefined || pin.frozen !== 'tag');
  const seen = earlier?.repository === app.repository ? earlier.pins.find(isSame) : undefined;
  const hasWaited = seen && !seen.withdrawn && (proposed?.minAge ?? 0) >= minAge;
  return seen?.since ?? (hasWaited ? undefined : now.toISOString());
}
