import type { Finding } from '../../findings/finding.ts';
import type { Candidates } from '../../read/repository.ts';
import { isClaimOn, keyOf, ownerLogin, repositoryOf } from '../../registry/lock.ts';
import type { AppRecord, Apps, RepositoryRecord } from '../../registry/lock.ts';
import { compareAge, Unreadable } from '../../sources/source.ts';
import { groupBy, revised } from '../../support/data.ts';
import { adopt } from '../curation/adoption.ts';
import type { Inputs } from '../inputs.ts';
import type { Note } from '../notes.ts';
import type { Standing } from '../repositories.ts';
import { bindEntry } from './badges.ts';
import { rightTo } from './namespaces.ts';
import { refusalOf, type Bid, type Holdings } from './refusals.ts';

const NO_REPOSITORY = 0;

/** Gives each valid claim its name or a reason. `due` are the repositories that must be read to get theirs. */
export function settleClaims(
  before: Apps,
  { repositories, departing }: Standing,
  inputs: Inputs,
): Holdings & { notes: Note[]; due: number[] } {
  const { list, source, library } = inputs;
  const apps = new Map(before);
  const manual = new Map(inputs.registry.manual);
  const namespaces = new Map(inputs.before.namespaces);
  const holdings = { apps, manual, namespaces, repositories, grants: inputs.identities.grants };
  /** Names that wait for their rightful claimant to be read, so that a younger one cannot slip in. */
  const reserved = new Map<string, string>();
  const refused: { bid: Bid; refusal: Finding }[] = [];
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
      const namespace = claim.namespace ?? own?.namespace ?? ownerLogin(record);
      const bid = { repository: id, namespace, name: claim.name, places: claim.places };
      const key = keyOf(bid);
      const refusal = refusalOf(bid, holdings, inputs, reserved.get(key));
      const candidates = library.candidatesOf(bid);
      if (refusal) {
        refused.push({ bid, refusal });
      } else if (candidates) {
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
  const notes = refused.map(({ bid, refusal }) => ({
    repository: bid.repository,
    finding: refusalOf(bid, holdings, inputs) ?? refusal,
  }));
  return { ...holdings, notes, due };
}

/** The record of an app whose claim is granted. Its release is recorded in a later step. */
function admit(bid: Bid, { head, tagged }: Candidates, holdings: Holdings, { library }: Inputs): AppRecord {
  const { namespace, name, repository } = bid;
  const earlier = holdings.apps.get(keyOf(bid));
  const manual = holdings.manual.get(keyOf(bid));
  if (earlier?.repository === repository && !manual) return revised(earlier, { name, removed: undefined });

  const textsAt = ({ commit }: typeof head) => {
    const texts = library.textsOf(bid, commit);
    if (!texts || texts instanceof Unreadable) throw new Error(`${keyOf(bid)} was read without its texts`);
    return texts;
  };
  // A new holder starts a new history. The reviewed pins go, so the badge fits nobody until the entry is edited.
  const badge = earlier?.badge && { ...earlier.badge, repository: NO_REPOSITORY };
  const app = {
    namespace,
    name,
    repository,
    current: '',
    pins: [],
    badge,
    description: textsAt(head).description,
  };
  const record: RepositoryRecord = repositoryOf(bid, holdings.repositories);
  return manual ? { ...app, ...adopt(name, manual, record, tagged ?? head, textsAt(tagged ?? head)) } : app;
}
