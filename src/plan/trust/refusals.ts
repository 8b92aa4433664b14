import { isDeviceName } from '../../ecosystems/common/device-names.ts';
import type { Finding } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';
import { idOf, isSafeId } from '../../registry/formats.ts';
import { keyOf, repositoryOf } from '../../registry/lock.ts';
import type { AppRecord, Apps, Identity, Lock, Repositories, RepositoryRecord } from '../../registry/lock.ts';
import type { ManualEntry } from '../../registry/manual-entry.ts';
import type { Entry } from '../../registry/verified-list.ts';
import { fullFinding, isFull } from '../ceilings.ts';
import { mayAdopt } from '../curation/adoption.ts';
import type { Inputs } from '../inputs.ts';
import { NOBODY } from './badges.ts';
import { blockOn } from './blocks.ts';
import { namespaceFinding, rightTo } from './namespaces.ts';

/** A valid claim, with its namespace settled and the id of the repository that makes it. */
export type Bid = Required<Identity> & { repository: number };

/** Who holds what. */
export interface Holdings extends Pick<Lock, 'grants' | 'namespaces'> {
  apps: Apps;
  repositories: Repositories;
  manual: ReadonlyMap<string, ManualEntry>;
}

/** Whether an entry that is bound to no repository names another of the holder's owner, which then gets the name. */
export const isMovedBy = (
  entry: Entry | undefined,
  app: AppRecord,
  holder: RepositoryRecord,
  claimant: RepositoryRecord,
): boolean =>
  (app.badge?.repository ?? NOBODY) === NOBODY &&
  entry?.repo === claimant.name.toLowerCase() &&
  holder.owner === claimant.owner;

/** Why a claim cannot have its name, if it cannot. `reservedFor` names an older claimant that is yet to be read. */
export function refusalOf(
  bid: Bid,
  holdings: Holdings,
  inputs: Inputs,
  reservedFor?: string,
): Finding | undefined {
  const { list, source, entries, survey } = inputs;
  const { namespace, places } = bid;
  const repository = repositoryOf(bid, holdings.repositories);
  const taken = (holder: string) =>
    commonFinding(
      'name-taken',
      places.name,
      `The name ${idOf(bid)} belongs to ${holder}.`,
      'Choose another name.',
    );

  // The ecosystem has checked what the manifest says, but an owner's login may stand in as the namespace.
  if (!isSafeId(idOf(bid)) || isDeviceName(namespace)) {
    const problem = `"${namespace}" cannot be a namespace, because it cannot name a folder of the registry.`;
    return commonFinding('schema', places.namespace, problem, 'Publish from an account with another name.');
  }

  const manual = holdings.manual.get(keyOf(bid));
  if (manual)
    return mayAdopt(manual, bid.repository, repository, inputs)
      ? undefined
      : taken('an entry that the operator added by hand');

  const app = holdings.apps.get(keyOf(bid));
  if (app?.repository === bid.repository) return undefined;
  const holder = app && repositoryOf(app, holdings.repositories);
  // An owner may publish a removed app of theirs again from another repository, but not to get round a block.
  const isBlocked = app && holder && blockOn(app.repository, holder, list, inputs.identities.blocks);
  if (app?.removed && holder?.owner === repository.owner && !isBlocked)
    return reservedFor ? taken(reservedFor) : undefined;
  const entry = entries.get(keyOf(bid));
  // The holder must have been seen in this run: a fault could hide that it has changed hands.
  if (app && holder && survey.candidate(app.repository) && isMovedBy(entry, app, holder, repository))
    return undefined;
  const right = source.hosted ? rightTo(namespace, repository, list, holdings) : 'login';
  if (!right) return namespaceFinding(namespace, repository, places.namespace);
  if (reservedFor) return taken(reservedFor);
  if (!holder) {
    const waits = !entry && !repository.sourced && isFull(holdings.apps.size, inputs);
    return waits ? fullFinding(bid, places.name) : undefined;
  }
  if (!app.removed) return taken(holder.name);
  // Otherwise a name squatted before the operator granted its namespace could never be freed.
  const regranted = right === 'grant' && !rightTo(namespace, holder, list, holdings);
  if (regranted) return undefined;
  return taken(
    isBlocked ? `${holder.name}, which is blocked` : `the account that published it from ${holder.name}`,
  );
}
