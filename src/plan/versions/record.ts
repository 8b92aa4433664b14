// Records what authors have released. What is served of it is decided in choose.ts.
import type { Candidates } from '../../read/claims.ts';
import { claimOn, isLost, pinOf, repositoryOf } from '../../registry/lock.ts';
import type { AppRecord, Apps, Claim, Pin, Repositories } from '../../registry/lock.ts';
import { mapValues, revised } from '../../support/data.ts';
import type { Inputs } from '../inputs.ts';
import { bindEntry, heldPin } from '../trust/badges.ts';
import { inOrder, movedTo, withdrawAbove, type Ordering } from './history.ts';
import { withPinChecks } from './lost-pins.ts';

/** `due` are the repositories that must be read before their release can be recorded. */
export function recordReleases(
  before: Apps,
  repositories: Repositories,
  inputs: Inputs,
): { apps: Apps; due: number[] } {
  const { ecosystem, source, library, entries, settings } = inputs;
  const due: number[] = [];
  const apps = mapValues(before, (known, key) => {
    const reading = library.readingOf(known.repository);
    const entry = entries.get(key);
    const hasNews = Boolean(reading ?? known.unrecorded);
    // An edited entry can put the hold above the branch's version with no push at all.
    if (known.removed || !(hasNews || entry?.version)) return known;
    const repository = repositoryOf(known, repositories);
    const [claim, candidates] = [claimOn(known, repository), library.candidatesOf(known)];
    let app = reading ? withPinChecks(known, reading, settings.rules) : known;
    const held = heldPin(app, entry);
    if (
      claim?.places &&
      held &&
      source.hosted &&
      app.current &&
      evadesHold(app, claim.version, held, ecosystem)
    ) {
      app = setBack(app, claim.version, held);
    } else if (!hasNews) {
      return known;
    } else if (claim?.places && candidates) {
      const stamp = (pin: Pin) => ({ ...pin, rules: settings.rules });
      const offered = { head: stamp(candidates.head), tagged: candidates.tagged && stamp(candidates.tagged) };
      const recorded = source.hosted
        ? recordRelease(app, claim, offered, ecosystem, waitFor(app, key, inputs))
        : recordFolder(app, claim, offered.head);
      app = { ...recorded, folder: claim.folder, unrecorded: undefined };
    } else if (claim?.places) {
      due.push(app.repository);
    }
    // The entry may name the version that has just been recorded.
    return reading ? bindEntry(withinLastPush(app, inputs), entry, repository, inputs.before) : app;
  });
  return { apps, due };
}

/** When the wait of a version that is recorded now begins, if it has to wait. */
function waitFor(app: AppRecord, key: string, { before, entries, settings }: Inputs) {
  // People have the app installed under its name, so a new repository behind it waits unless an entry chose it.
  const isChosen = entries.get(key)?.repo !== undefined && app.badge?.repository === app.repository;
  const isFirst = !app.current && (!before.apps.has(key) || isChosen);
  return settings.minAge > 0 && !isFirst ? settings.now.toISOString() : undefined;
}

/** A commit's date is its author's to choose. Other hosts give no push date, so there the limit is today. */
function withinLastPush(app: AppRecord, { survey, settings }: Inputs): AppRecord {
  const repository = survey.candidate(app.repository);
  const last = (repository?.url ? settings.now.toISOString() : repository?.pushedAt)?.slice(0, 10);
  if (!last) return app;
  return {
    ...app,
    pins: app.pins.map((pin) => (pin.date > last && !pin.adopted ? { ...pin, date: last } : pin)),
  };
}

/**
 * Whether recording `version` would list new content at or below the reviewed pin. A version with no order of
 * its own is new, and so above it.
 */
function evadesHold(app: AppRecord, version: string | undefined, held: Pin, ordering: Ordering): boolean {
  if (version === undefined) return false;
  const known = pinOf(app, version);
  if (known === held) return held.commit === undefined;
  return known
    ? app.pins.indexOf(known) < app.pins.indexOf(held)
    : ordering.compareVersions(version, held.version) < 0;
}

/** Going back below the reviewed version records nothing, but still takes back what is above it. */
function setBack(app: AppRecord, version: string | undefined, held: Pin): AppRecord {
  if (!held.commit || version === held.version) return revised(app, { unrecorded: true });
  return revised(app, { unrecorded: true, current: held.version, pins: withdrawAbove(app.pins, held) });
}

/** Where commits stand in for versions, content that undoes what still waits is a step back, not a release. */
function versionOf(app: AppRecord, claim: Claim, head: Pin): string {
  if (claim.version !== undefined) return claim.version;
  const standing = app.pins.filter((pin) => !pin.withdrawn);
  const lastAged = Math.max(
    0,
    standing.findLastIndex((pin) => pin.since === undefined),
  );
  const same = [...standing.slice(lastAged), pinOf(app, app.current)].findLast(
    (pin) => pin?.contents?.digest === claim.digest,
  );
  return (same ?? head).version;
}

/** One commit can hold two apps of one name, in different folders. */
const isSamePlace = ({ commit, contents }: Pin, offered: Pin) =>
  commit === offered.commit && (!contents || contents.path === offered.contents?.path);

const isRewritten = (app: AppRecord, known: Pin | undefined, pin: Pin) =>
  (known?.contents && known.commit !== pin.commit && known.contents.digest !== pin.contents?.digest) ||
  (app.current === pin.version && app.rewritten) ||
  undefined;

/** A folder serves only what is in it now. */
function recordFolder(app: AppRecord, claim: Claim, head: Pin): AppRecord {
  const version = versionOf(app, claim, head);
  const known = pinOf(app, version);
  const pin = known ? movedTo(known, head) : { ...head, version };
  return { ...app, current: version, rewritten: isRewritten(app, known, pin), pins: [pin], lost: undefined };
}

/** Makes the branch's version the app's current one, and pins it. `since` is set if new content has to wait. */
function recordRelease(
  app: AppRecord,
  claim: Claim,
  candidates: Candidates,
  ordering: Ordering,
  since: string | undefined,
): AppRecord {
  const { head, tagged } = candidates;
  const version = versionOf(app, claim, head);
  const own = app.pins.filter((pin) => pin.version === version);
  const known = own.at(-1);
  if (known?.withdrawn && !mayReturn(known, candidates, since !== undefined)) return app;

  const offered = tagged ?? head;
  const same = own.findLast(
    (pin) => isSamePlace(pin, offered) || pin.contents?.digest === offered.contents?.digest,
  );
  const kept = known?.frozen ? known : same;
  const pin = kept
    ? {
        ...followed(kept, candidates, isLost(app, kept)),
        ...(kept.withdrawn && { withdrawn: undefined, since }),
      }
    : {
        ...offered,
        version,
        date: known?.date ?? offered.date,
        editedChangelog: known?.editedChangelog,
        since,
      };
  if (pin.commit === tagged?.commit && pin.frozen !== 'review') pin.frozen = 'tag';

  // What is served under this version stays until its new content may take over.
  const [first] = own;
  const stays = first !== kept && first?.contents && first.since === undefined && !first.withdrawn;
  const replacement = stays ? [first, pin] : [pin];
  const pins = known
    ? app.pins.flatMap((other) => (other === known ? replacement : own.includes(other) ? [] : other))
    : [...app.pins, pin];
  const rewritten = isRewritten(app, known, pin);
  return { ...app, current: version, rewritten, pins: inOrder(pins, pin, app.published?.version, ordering) };
}

/** A withdrawn version returns only with its original content. A tagged one that must wait needs its tag too. */
function mayReturn({ contents, frozen }: Pin, { head, tagged }: Candidates, waits: boolean): boolean {
  if (!contents) return true;
  const holdsIt = (pin: Pin | undefined) => pin?.contents?.digest === contents.digest;
  return holdsIt(head) && (tagged ? holdsIt(tagged) : !(waits && frozen === 'tag'));
}

/** A pin whose content stays. It may move to where that same content is now. */
function followed(pin: Pin, { head, tagged }: Candidates, lost: boolean): Pin {
  const holders = [tagged, head].filter((offered) => offered !== undefined);
  const alike = holders.find(({ contents }) => contents?.digest === pin.contents?.digest);
  if (alike && (lost || (!pin.frozen && alike === tagged))) return movedTo(pin, alike);
  // The same commit, as today's rules describe it.
  const again = holders.find((offered) => isSamePlace(pin, offered));
  return again ? movedTo(pin, again) : pin;
}
