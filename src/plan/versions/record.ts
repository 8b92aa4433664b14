import type { Ecosystem } from '../../ecosystems/ecosystem.ts';
import type { Candidates } from '../../read/repository.ts';
import { claimOn, pinOf, repositoryOf } from '../../registry/lock.ts';
import type { AppRecord, Apps, Claim, Pin, Repositories } from '../../registry/lock.ts';
import { mapValues, revised } from '../../support/data.ts';
import type { Inputs } from '../inputs.ts';
import { bindEntry, heldPin } from '../trust/badges.ts';

type Ordering = Pick<Ecosystem, 'compareVersions'>;

/** Where every push is a version, the history would otherwise grow for ever. */
const COMMIT_VERSIONS_KEPT = 50;

const isNamedByCommit = (pin: Pin) => pin.commit?.slice(0, 7) === pin.version;

/** Records what each author has released. `due` are the repositories that must be read for that. */
export function recordReleases(
  before: Apps,
  repositories: Repositories,
  inputs: Inputs,
): { apps: Apps; due: number[] } {
  const { ecosystem, source, library, entries } = inputs;
  const due: number[] = [];
  const apps = mapValues(before, (known, key) => {
    const reading = library.readingOf(known.repository);
    if (known.removed || !(reading ?? known.unrecorded)) return known;
    const repository = repositoryOf(known, repositories);
    const [claim, candidates] = [claimOn(known, repository), library.candidatesOf(known)];
    const entry = entries.get(key);
    let app = known;
    if (claim?.places) {
      if (source.hosted && app.current && evadesHold(app, claim.version, heldPin(app, entry), ecosystem))
        app = revised(app, { unrecorded: true });
      else if (candidates)
        app = recordRelease(app, claim, candidates, reading?.lost ?? [], ecosystem, source.hosted);
      else due.push(app.repository);
    }
    if (!reading) return app;
    const pins = app.pins.map((pin) =>
      revised(pin, { lost: reading.lost.includes(pin.commit ?? '') || undefined }),
    );
    // The entry may name the version that has just been recorded.
    return bindEntry({ ...app, pins }, entry, repository, inputs.before);
  });
  return { apps, due };
}

/**
 * Whether recording `version` would list new content at or below the reviewed pin. A version with no order of
 * its own is new, and so above it.
 */
function evadesHold(
  app: AppRecord,
  version: string | undefined,
  held: Pin | undefined,
  ordering: Ordering,
): boolean {
  if (!held || version === undefined) return false;
  const known = pinOf(app, version);
  if (known === held) return held.commit === undefined;
  return known
    ? app.pins.indexOf(known) < app.pins.indexOf(held)
    : ordering.compareVersions(version, held.version) < 0;
}

/** Makes the default branch's version the app's current one, and pins it. */
function recordRelease(
  app: AppRecord,
  claim: Claim,
  { head, tagged }: Candidates,
  lost: string[],
  ordering: Ordering,
  hosted: boolean,
): AppRecord {
  const unchanged = pinOf(app, app.current)?.contents?.digest === claim.digest;
  const version = claim.version ?? (unchanged ? app.current : head.version);
  const known = pinOf(app, version);
  let pin: Pin = known ?? { version, date: '' };
  const changed = pin.contents?.digest !== claim.digest;
  if (!hosted || (!pin.frozen && (tagged || changed || lost.includes(pin.commit ?? ''))))
    pin = moved(pin, tagged ?? head);
  if (tagged && tagged.commit === pin.commit && pin.frozen !== 'review') pin = { ...pin, frozen: 'tag' };
  // The same commit, as today's rules describe it.
  const again = [tagged, head].find((candidate) => candidate && candidate.commit === pin.commit);
  if (again) pin = { ...pin, contents: again.contents, adopted: undefined };
  const current = { ...pin, withdrawn: undefined };

  const all = known ? app.pins.map((other) => (other === known ? current : other)) : [...app.pins, current];
  // A folder serves only what is in it now.
  return {
    ...app,
    current: version,
    unrecorded: undefined,
    pins: hosted ? history(all, current, ordering) : [current],
  };
}

const moved = (pin: Pin, { commit, date, contents }: Pin): Pin => ({
  ...pin,
  commit,
  date: pin.date || date,
  rewritten: pin.contents && pin.contents.digest !== contents?.digest ? true : pin.rewritten,
  changelog: pin.commit === commit ? pin.changelog : undefined,
});

/** Orders the pins, and withdraws those above the current one. Only pins that cannot move are worth remembering. */
function history(pins: Pin[], current: Pin, ordering: Ordering): Pin[] {
  const sorted = pins.toSorted((a, b) => ordering.compareVersions(a.version, b.version));
  const position = sorted.indexOf(current);
  const surplus = new Set(
    sorted.filter((pin) => !pin.frozen && isNamedByCommit(pin)).slice(0, -COMMIT_VERSIONS_KEPT),
  );
  const higher = sorted.slice(position + 1).filter((pin) => pin.frozen ?? pin.adopted);
  return [
    ...sorted.slice(0, position).filter((pin) => !surplus.has(pin)),
    current,
    ...higher.map((pin) => revised(pin, { withdrawn: true })),
  ];
}
