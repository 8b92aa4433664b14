import { sortFindings } from '../findings/finding.ts';
import type { Reading } from '../read/repository.ts';
import type { Departure, Repositories, RepositoryRecord } from '../registry/lock.ts';
import { sourceKey, type NamedSource } from '../registry/named-source.ts';
import { blockKey, type Block } from '../registry/verified-list.ts';
import { Unreadable, type Repository } from '../sources/source.ts';
import { digest, mapValues, revised } from '../support/data.ts';
import { shorten } from '../support/words.ts';
import { askedFor, isFull } from './ceilings.ts';
import { categoryOfTopics } from './curation/category.ts';
import type { Inputs } from './inputs.ts';
import { blockOn } from './trust/blocks.ts';

export const MAX_FINDINGS = 25;

/** How the repositories stand after what this run saw and read. */
export interface Standing {
  repositories: Repositories;
  blocked: ReadonlyMap<number, Block>;
  /** Those that were seen to be gone, without the topic, or no longer selected. */
  departing: ReadonlyMap<number, Departure>;
  /** Those whose record is known to match what they hold now. */
  confirmed: ReadonlySet<number>;
  /** Those that have changed since they were last read. */
  due: number[];
  /** How many got no record, because there are too many. */
  uncounted: number;
}

/** A tag can move while the branch stands still, and the default branch can be switched with no push. */
const fingerprint = ({ pushedAt, head }: Repository, sources: NamedSource[]) =>
  digest(`${pushedAt} ${head?.oid ?? ''}${sources.map(sourceKey).join()}`);

/** Clears every field that a read sets. */
export const UNREAD: Partial<RepositoryRecord> = {
  seen: undefined,
  claims: undefined,
  findings: undefined,
  omitted: undefined,
  obscured: undefined,
  unreadable: undefined,
  ticket: undefined,
  shutOut: undefined,
};

/** Whether it is the registry's own repository. */
export const isHome = ({ name }: { name: string }, { settings: { marketplace } }: Inputs): boolean =>
  name.toLowerCase() === `${marketplace.home.owner}/${marketplace.home.name}`.toLowerCase();

export function updateRepositories(inputs: Inputs): Standing {
  const { before, list, identities, survey, library, settings } = inputs;
  const isAskedFor = askedFor(inputs);
  const { sighted, departing, uncounted } = takeSightings(inputs, isAskedFor);
  const blocked = new Map<number, Block>();
  const confirmed = new Set<number>();
  const due: number[] = [];
  const ticket = 1 + [...sighted.values()].reduce((last, record) => Math.max(last, record.ticket ?? 0), 0);
  const admitted = isFull(before.apps.size, inputs)
    ? new Set([...before.apps.values()].map((app) => app.repository))
    : undefined;

  const repositories = mapValues(sighted, (known, id) => {
    const block = blockOn(id, known, list, identities.blocks);
    if (block && !known.left) {
      blocked.set(id, block);
      // Only on sight, as a fault may hide that it had changed hands before the block.
      const seenWith =
        block.kind === 'owner' && survey.candidate(id)
          ? identities.blocks.get(blockKey(block))?.owner
          : undefined;
      return revised(known, { ...UNREAD, blockedOwner: seenWith ?? known.blockedOwner });
    }
    const unblocked = known.blockedOwner && !block ? revised(known, { blockedOwner: undefined }) : known;
    const record = before.rules === settings.rules ? unblocked : revised(unblocked, { seen: undefined });
    const reading = library.readings.get(id);
    if (reading instanceof Unreadable) return withFault(record, reading, ticket);
    const candidate = survey.candidate(id);
    if (!candidate) return record;
    const seen = fingerprint(candidate, survey.sourcesOf(id));
    if (reading || (record.seen === seen && !settings.full)) confirmed.add(id);
    // The registry's own repository changes with every commit, so remembering it would cause the next one.
    if (reading) return withReading(record, reading, isHome(record, inputs) ? undefined : seen);
    if (confirmed.has(id)) return record;
    if (admitted && !admitted.has(id) && !isAskedFor(id, record))
      return revised(record, { ...UNREAD, shutOut: true });
    due.push(id);
    return record;
  });
  return { repositories, blocked, departing, confirmed, due, uncounted };
}

function takeSightings({ before, survey, settings }: Inputs, isAskedFor: ReturnType<typeof askedFor>) {
  const sighted = new Map(before.repositories);
  const departing = new Map<number, Departure>();
  let uncounted = 0;
  for (const [id, sighting] of survey.sightings) {
    const candidate = survey.candidate(id);
    const record = before.repositories.get(id);
    if (candidate) {
      const facts = factsOf(candidate, survey.sourcesOf(id));
      if (record) sighted.set(id, revised(record, facts));
      else if (sighted.size < settings.ceilings.repositories || isAskedFor(id, facts)) sighted.set(id, facts);
      else uncounted += 1;
    } else if (record && sighting.kind === 'unreadable') {
      if (sighting.fault.scope === 'repository') sighted.set(id, withFault(record, sighting.fault));
    } else if (record && !record.left) {
      const departure = survey.departureOf(id, record);
      if (departure) departing.set(id, departure);
    }
  }
  return { sighted, departing, uncounted };
}

const factsOf = (repository: Repository, [source]: NamedSource[]): RepositoryRecord => ({
  nodeId: repository.nodeId,
  name: repository.name,
  owner: repository.owner.id,
  createdAt: repository.createdAt,
  archived: repository.archived || undefined,
  private: repository.private,
  sourced: source && true,
  elsewhere:
    source?.url === undefined
      ? undefined
      : { url: source.url, namespace: repository.owner.login, ...(source.raw && { raw: source.raw }) },
  category: categoryOfTopics(repository.topics),
  left: undefined,
});

function withFault(record: RepositoryRecord, fault: Unreadable, ticket?: number): RepositoryRecord {
  if (fault.scope !== 'repository')
    return revised(record, { seen: undefined, ticket: record.ticket ?? ticket });
  // The first wording stays, because GitHub's can hold a request id, which would make a commit of every run.
  const unreadable = record.unreadable ?? shorten(fault.message, 200);
  return revised(record, { seen: undefined, ticket: undefined, unreadable });
}

function withReading(record: RepositoryRecord, reading: Reading, seen: string | undefined): RepositoryRecord {
  const findings = sortFindings(reading.findings);
  return {
    ...record,
    ...UNREAD,
    seen,
    claims: reading.claims,
    obscured: reading.obscured || undefined,
    findings: findings.length > 0 ? findings.slice(0, MAX_FINDINGS) : undefined,
    omitted: findings.length > MAX_FINDINGS ? findings.length - MAX_FINDINGS : undefined,
  };
}
