// What keeps any number of strangers from making the registry too large to open, hold or push.
import type { Finding, Place } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';
import { keyOf, ownerLogin, pinOf, type AppRecord, type RepositoryRecord } from '../registry/lock.ts';
import { lengthOf } from '../support/data.ts';
import type { Inputs } from './inputs.ts';

export const CEILINGS = {
  /** Past either of these two, unverified newcomers wait. The second is in characters. */
  apps: 120_000,
  lock: 300_000_000,
  /** Past this, further repositories are only counted. */
  repositories: 200_000,
  /** Characters that one run reads into memory. The rest waits for the next. */
  reading: 60_000_000,
  /** Bytes of the index, and of the status. GitHub warns at 50 MB. */
  file: 45_000_000,
};

export type Ceilings = typeof CEILINGS;

const LEAST_ROOM = 2048;

export const isLockFull = ({ registry, settings }: Pick<Inputs, 'registry' | 'settings'>): boolean =>
  (registry.stored?.length ?? 0) >= settings.ceilings.lock;

export const isFull = (apps: number, inputs: Pick<Inputs, 'registry' | 'settings'>): boolean =>
  apps >= inputs.settings.ceilings.apps || isLockFull(inputs);

/** Makes the test of whether the operator has asked for a repository, which no ceiling then keeps out. */
export function askedFor({ list, before, identities }: Pick<Inputs, 'list' | 'before' | 'identities'>) {
  const names = new Set(list.entries.map(({ id, repo }) => repo ?? ownerLogin({ name: id })));
  const holders = new Set(list.entries.map(({ id }) => before.apps.get(id)?.repository));
  const granted = new Set(identities.grants.values());
  return (id: number, record: RepositoryRecord): boolean =>
    record.sourced === true ||
    holders.has(id) ||
    granted.has(record.owner) ||
    names.has(record.name.toLowerCase()) ||
    names.has(ownerLogin(record));
}

/** Up to a power of two: that leaves room for updates, and repeated runs cannot keep raising it. */
export const roundedUp = (length: number): number => Math.max(LEAST_ROOM, 2 ** Math.ceil(Math.log2(length)));

/** The characters that a repository's next read may fill while the lock is full. */
export function roomFor({ claims = [], findings = [] }: RepositoryRecord, apps: AppRecord[]): number {
  const contents = apps.map((app) => pinOf(app, app.current)?.contents);
  return roundedUp(lengthOf([claims, findings]) + lengthOf(contents));
}

export const fullFinding = (app?: { namespace: string; name: string }, place?: Place): Finding =>
  commonFinding(
    'registry-full',
    place,
    `The registry is full, so ${app ? keyOf(app) : 'this repository'} waits until there is room.`,
    'Ask its operator to add it to the verified list, which has no ceiling.',
  );
