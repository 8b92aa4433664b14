import type { Finding } from '../../findings/finding.ts';
import type { Candidates } from '../../read/claims.ts';
import { isClaimOn, keyOf, repositoryOf, type AppRecord, type Apps } from '../../registry/lock.ts';
import { compareAge } from '../../sources/source.ts';
import { groupBy, revised } from '../../support/data.ts';
import { adopt } from '../curation/adoption.ts';
import type { Inputs } from '../inputs.ts';
import type { Note } from '../notes.ts';
import type { Standing } from '../repositories.ts';
import { NOBODY, bindEntry } from './badges.ts';
import { ownNamespace, rightTo } from './namespaces.ts';
import { refusalOf, type Bid, type Holdings } from './refusals.ts';

/** Gives each valid claim its name or a reason. `due` are the repositories that must be read to get theirs. */
export function settleClaims(
  before: Apps,
  standing: Standing,
  inputs: Inputs,
): Holdings & { notes: Note[]; due: number[] } {
  const { repositories, departing } = standing;
  const { list, source, library } = inputs;
  const apps = new Map(before);
  const manual = new Map(inputs.registry.manual);
  const namespaces = new Map(inputs.before.namespaces);
  const holdings = { apps, manual, namespaces, repositories, grants: inputs.identities.grants };
  /** Names kept for an older repository that is yet to be read, so that a newer one cannot take them. */
  const reserved = new Map(namesOfUnreadSources(standing, inputs));
  const bids: { bid: Bid; key: string; refusal?: Finding }[] = [];
  const due: number[] = [];

  const appsOf = groupBy(before.values(), (app) => app.repository);
  const oldestFirst = [...repositories]
    .filter(([id]) => !departing.has(id))
    .map(([id, record]) => ({ id, createdAt: record.createdAt, record }))
    .sort(compareAge);
  for (const { id, record } of oldestFirst) {
    for (const claim of record.claims ?? []) {
      if (!claim.places) continue;
      const own = appsOf
        .get(id)
        ?.find((app) => isClaimOn(claim, app) && apps.get(keyOf(app))?.repository === id);
      const kept = record.elsewhere ? undefined : own?.namespace;
      const namespace = claim.namespace ?? kept ?? ownNamespace(record);
      const bid = { repository: id, namespace, name: claim.name, places: claim.places };
      const key = keyOf(bid);
      const refusal = refusalOf(bid, holdings, inputs, reserved.get(key));
      bids.push({ bid, key, refusal });
      if (refusal) continue;
      const candidates = library.candidatesOf(bid);
      if (candidates) {
        const isNew = !manual.has(key) && apps.get(key)?.repository !== id;
        if (isNew && source.hosted && rightTo(namespace, record, list, holdings) === 'login')
          namespaces.set(namespace, record.owner);
        const app = admit(bid, candidates, holdings, inputs);
        apps.set(key, bindEntry(app, inputs.entries.get(key), record, inputs.before));
        manual.delete(key);
      } else if (!own || own.removed || manual.has(key)) {
        reserved.set(key, record.name);
        due.push(id);
      }
    }
  }
  // Asked again, since a later claim may have taken the name. Else the next run would commit just to say so.
  const notes = bids.flatMap(({ bid, key, refusal }) => {
    const holds = !refusal && apps.get(key)?.repository === bid.repository;
    const finding = holds ? undefined : (refusalOf(bid, holdings, inputs) ?? refusal);
    return finding ? { repository: bid.repository, finding } : [];
  });
  return { ...holdings, notes, due };
}

/** A login on GitHub may equal a `url` source's namespace, and must not get what the operator meant for that. */
function namesOfUnreadSources(
  { repositories, blocked }: Standing,
  { list, survey }: Inputs,
): [string, string][] {
  if (!list.sources.some(({ url }) => url)) return [];
  return [...repositories].flatMap(([id, { name: address, elsewhere, claims }]) => {
    if (!elsewhere || claims || blocked.has(id)) return [];
    const { namespace } = elsewhere;
    const named = survey.sourcesOf(id).flatMap(({ name }) => (name ? keyOf({ namespace, name }) : []));
    const verified = list.entries
      .filter((entry) => entry.id.startsWith(`${namespace}/`) && (entry.repo ?? address) === address)
      .map((entry) => entry.id);
    return [...named, ...verified].map((key): [string, string] => [
      key,
      `the source ${address}, until a run has read it`,
    ]);
  });
}

/** The record of an app whose claim is granted. Its release is recorded in a later step. */
function admit(bid: Bid, candidates: Candidates, holdings: Holdings, inputs: Inputs): AppRecord {
  const { namespace, name, repository } = bid;
  const earlier = holdings.apps.get(keyOf(bid));
  const manual = holdings.manual.get(keyOf(bid));
  const record = repositoryOf(bid, holdings.repositories);
  const isSameOwner = earlier && repositoryOf(earlier, holdings.repositories).owner === record.owner;
  const app =
    earlier?.repository === repository
      ? revised(earlier, { name, removed: undefined })
      : {
          ...{ namespace, name, repository, current: '', pins: [], description: '' },
          // A new holder starts a new history. The reviewed pins go, so the badge fits nobody until the entry is edited.
          badge: earlier?.badge && { ...earlier.badge, repository: NOBODY },
          edits: isSameOwner ? earlier.edits : undefined,
        };
  return manual ? adopt(app, manual, record, candidates, inputs) : app;
}
