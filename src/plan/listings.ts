import type { Texts } from '../ecosystems/ecosystem.ts';
import { textsKey, type TextsRequest } from '../read/library.ts';
import { idOf, type Tier } from '../registry/formats.ts';
import { keyOf, pinOf, type AppRecord, type Pin, type RepositoryRecord } from '../registry/lock.ts';
import { Unreadable } from '../sources/source.ts';
import { compareText, unique } from '../support/data.ts';
import { commonFinding } from '../findings/rules.ts';
import { badgeObjection, bindBadge, heldPin } from './trust/badges.ts';
import type { Draft } from './draft.ts';
import { lookalikeSearch } from './trust/lookalikes.ts';
import { lostPinFinding, pinFindings } from './versions/pin-findings.ts';

/** How one app is to be listed. */
export interface Serving {
  app: AppRecord;
  repository: RepositoryRecord;
  tier: Tier;
  served: Pin;
  /** Ends with `served`. */
  versions: Pin[];
  /** What this run read of those versions. Null where the texts are certainly not to be had. */
  texts: Map<Pin, Texts | null>;
}

/** Decides each listed app's tier and versions, and says which texts are still to be read. */
export function listApps(draft: Draft): { listings: Serving[]; wanted: TextsRequest[] } {
  for (const app of draft.lock.apps.values()) bindBadge(draft, app);
  const listings = draft.listedApps().map((app) => listApp(draft, app));
  warnOfLookalikes(draft, listings);
  return { listings, wanted: listings.flatMap((listing) => gatherTexts(draft, listing)) };
}

function listApp(draft: Draft, app: AppRecord): Serving {
  const { ecosystem, source } = draft.inputs;
  const current = pinOf(app, app.current);
  if (!current) throw new Error(`The lock has no pin for ${idOf(app)}`);
  const served = heldPin(draft, app) ?? current;
  const claim = draft.claimOf(app);
  const places = claim?.places;

  const entry = draft.entries.get(keyOf(app));
  const objection = entry && badgeObjection(draft, app, entry, places?.name);
  if (objection) draft.report(app.repository, objection);
  noteLostPins(draft, app);
  for (const pin of unique([served, current]))
    if (pin.lost) draft.report(app.repository, lostPinFinding(pin, places?.version));
  if (places && claim.applied) {
    const about = { place: places.version, declared: claim.version !== undefined };
    draft.report(app.repository, ...pinFindings(app, current, about, ecosystem, source.hosted));
  }
  const offered = claim?.version ?? app.current;
  if (entry?.version !== undefined && (served !== current || (places && offered !== served.version))) {
    const problem = `${idOf(app)} is held at the reviewed version ${served.version}, so ${offered} is not listed.`;
    const fix = 'Open a pull request on the registry that changes "version" in the verified list.';
    draft.report(app.repository, commonFinding('awaiting-review', places?.version, problem, fix));
  }

  const earlier = app.pins.slice(0, app.pins.indexOf(served)).filter((pin) => !pin.withdrawn);
  const tier = entry && !objection ? 'verified' : 'unverified';
  return {
    app,
    repository: draft.repositoryOf(app),
    tier,
    served,
    versions: [...earlier, served],
    texts: new Map(),
  };
}

function noteLostPins(draft: Draft, app: AppRecord): void {
  const reading = draft.inputs.library.readings.get(app.repository);
  if (!reading || reading instanceof Unreadable) return;
  for (const pin of app.pins) pin.lost = reading.lost.includes(pin.commit ?? '') || undefined;
}

function warnOfLookalikes(draft: Draft, listings: Serving[]): void {
  const owned = ({ app, repository }: Serving) => ({
    namespace: app.namespace,
    name: app.name,
    owner: repository.owner,
  });
  const manual = [...draft.manual].filter(([key]) => draft.entries.has(key)).map(([, { row }]) => row);
  const verified = [...listings.filter(({ tier }) => tier === 'verified').map(owned), ...manual];
  const search = lookalikeSearch(verified.sort((a, b) => compareText(keyOf(a), keyOf(b))));
  for (const listing of listings) {
    const model = listing.tier === 'unverified' && search(owned(listing));
    if (!model) continue;
    const problem = `${idOf(listing.app)} is one slip away from the verified ${model}.`;
    const place = draft.claimOf(listing.app)?.places?.name;
    draft.report(
      listing.app.repository,
      commonFinding('lookalike', place, problem, 'Choose a name that is easier to tell apart.'),
    );
  }
}

function gatherTexts(draft: Draft, { app, served, versions, texts }: Serving): TextsRequest[] {
  const { library, survey } = draft.inputs;
  const reading = draft.readingOf(app.repository, app);
  const snapshots = [reading?.head, ...(reading?.tags.map(({ snapshot }) => snapshot) ?? [])];
  const repository = survey.candidate(app.repository);
  const wanted: TextsRequest[] = [];
  for (const pin of versions) {
    const { commit } = pin;
    if (commit === undefined) continue;
    const fresh = snapshots.find((snapshot) => snapshot?.commit.oid === commit)?.texts;
    const found = fresh ?? library.texts.get(textsKey(app.repository, commit, app.name));
    const owed =
      (pin.changelog ?? pin.editedChangelog) === undefined || (pin === served && app.textsAt !== commit);
    if (found !== undefined && !(found instanceof Unreadable)) texts.set(pin, found);
    else if (owed && repository && !found) wanted.push({ repository, commit, name: app.name });
  }
  return wanted;
}
