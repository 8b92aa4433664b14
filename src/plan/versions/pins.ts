import type { Ecosystem } from '../../ecosystems/ecosystem.ts';
import type { Snapshot, TagReading } from '../../read/repository.ts';
import { pinOf, type AppRecord, type Pin } from '../../registry/lock.ts';

type Ordering = Pick<Ecosystem, 'compareVersions'>;

/** Where every push is a version, the history would otherwise grow for ever. */
const COMMIT_VERSIONS_KEPT = 50;

const isNamedByCommit = (pin: Pin | undefined) => pin?.commit?.slice(0, 7) === pin?.version;

/**
 * Whether recording `version` would list new content at or below the reviewed pin. A version with no order of
 * its own is new, and so above it.
 */
export function evadesHold(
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
export function recordVersion(
  app: AppRecord,
  reading: { head: Snapshot; tags: TagReading[]; lost: string[] },
  ordering: Ordering,
  hosted: boolean,
): void {
  const { head, tags, lost } = reading;
  const version = head.version ?? commitVersion(app, head);
  const pin = pinOf(app, version) ?? addPin(app, version);
  const tagged = tags.find((tag) => tag.snapshot)?.snapshot;
  const isLost = pin.commit !== undefined && lost.includes(pin.commit);

  const changed = pin.contents?.digest !== head.contents.digest;
  if (!hosted || (!pin.frozen && (tagged || changed || isLost))) move(pin, tagged ?? head);
  if (tagged && tagged.commit.oid === pin.commit && pin.frozen !== 'review') pin.frozen = 'tag';
  // The same commit, as today's rules describe it.
  const again = [tagged, head].find((snapshot) => snapshot && snapshot.commit.oid === pin.commit);
  if (again) Object.assign(pin, { contents: again.contents, adopted: undefined });

  app.current = version;
  app.tags =
    tags.length > 0
      ? tags.map(({ name, commit, mismatch }) => ({ name, commit: commit.oid, mismatch }))
      : undefined;
  app.drifted = (pin.contents && pin.contents.digest !== head.contents.digest) || undefined;
  // A folder serves only what is in it now.
  app.pins = hosted ? history(app.pins, pin, ordering) : [pin];
}

function commitVersion(app: AppRecord, head: Snapshot): string {
  const current = pinOf(app, app.current);
  const same = current?.contents?.digest === head.contents.digest;
  return same ? app.current : head.commit.oid.slice(0, 7);
}

function addPin(app: AppRecord, version: string): Pin {
  const pin = { version, date: '' };
  app.pins.push(pin);
  return pin;
}

function move(pin: Pin, { commit, contents }: Snapshot): void {
  if (pin.contents && pin.contents.digest !== contents.digest) pin.rewritten = true;
  if (pin.commit !== commit.oid) delete pin.changelog;
  pin.commit = commit.oid;
  pin.date ||= commit.date;
}

/** Orders the pins, and withdraws those above the current one. Only pins that cannot move are worth remembering. */
function history(pins: Pin[], current: Pin, ordering: Ordering): Pin[] {
  const sorted = pins.toSorted((a, b) => ordering.compareVersions(a.version, b.version));
  const position = sorted.indexOf(current);
  const surplus = new Set(
    sorted.filter((pin) => !pin.frozen && isNamedByCommit(pin)).slice(0, -COMMIT_VERSIONS_KEPT),
  );
  delete current.withdrawn;
  const higher = sorted.slice(position + 1).filter((pin) => pin.frozen ?? pin.adopted);
  for (const pin of higher) pin.withdrawn = true;
  return [...sorted.slice(0, position).filter((pin) => !surplus.has(pin)), current, ...higher];
}
