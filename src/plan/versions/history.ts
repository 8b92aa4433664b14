// The order of an app's pins, and what happens to them when its author sets the version back.
import type { Ecosystem } from '../../ecosystems/ecosystem.ts';
import type { Pin } from '../../registry/lock.ts';
import { revised } from '../../support/data.ts';

export type Ordering = Pick<Ecosystem, 'compareVersions'>;

/** Where every push is a version, the history would otherwise grow for ever. */
const COMMIT_VERSIONS_KEPT = 50;

/** Such a version has no tag, and yet its content cannot change. */
export const isNamedByCommit = (pin: Pin): boolean => pin.commit?.slice(0, 7) === pin.version;

export const movedTo = (pin: Pin, { commit, contents, rules }: Pin): Pin => ({
  ...pin,
  commit,
  contents,
  rules,
  adopted: undefined,
  changelog: pin.commit === commit ? pin.changelog : undefined,
});

/** Marks the frozen or adopted pins above `top` as withdrawn, and drops the others there. */
export function withdrawAbove(pins: Pin[], top: Pin): Pin[] {
  const position = pins.indexOf(top) + 1;
  const higher = pins.slice(position).filter((pin) => pin.frozen ?? pin.adopted);
  return [...pins.slice(0, position), ...higher.map((pin) => revised(pin, { withdrawn: true }))];
}

/** Orders the pins, and withdraws those above the current one. `listed` is the version that is served now. */
export function inOrder(pins: Pin[], current: Pin, listed: string | undefined, ordering: Ordering): Pin[] {
  const sorted = pins.toSorted((a, b) => ordering.compareVersions(a.version, b.version));
  const standing = withdrawAbove(sorted, current);
  const spare = standing.filter((pin) => !pin.frozen && pin.since === undefined && isNamedByCommit(pin));
  const surplus = new Set(spare.slice(0, -COMMIT_VERSIONS_KEPT).filter(({ version }) => version !== listed));
  return standing.filter((pin) => !surplus.has(pin));
}
