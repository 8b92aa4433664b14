import { sortFindings } from '../findings/finding.ts';
import type { Reading } from '../read/repository.ts';
import type { Departure, Repositories, RepositoryRecord } from '../registry/lock.ts';
import type { Block } from '../registry/verified-list.ts';
import { Unreadable, type Repository } from '../sources/source.ts';
import { digest, mapValues, revised } from '../support/data.ts';
import { shorten } from '../support/words.ts';
import { categoryOfTopics } from './curation/category.ts';
import type { Inputs } from './inputs.ts';
import { blockOn } from './trust/blocks.ts';

export const MAX_FINDINGS = 25;

/** How the repositories stand after what this run saw and read. */
export interface Standing {
  repositories: Repositories;
  blocked: ReadonlyMap<number, Block>;
  /** Those that there is evidence against. */
  departing: ReadonlyMap<number, Departure>;
  /** Those that have changed since they were last read. */
  due: number[];
}

/** A tag can move while the branch stands still, and the default branch can be switched with no push. */
const fingerprint = ({ pushedAt, head }: Repository) => digest(`${pushedAt} ${head?.oid ?? ''}`);

/** All that reading a repository gives, taken back. */
export const UNREAD: Partial<RepositoryRecord> = {
  seen: undefined,
  claims: undefined,
  findings: undefined,
  omitted: undefined,
  obscured: undefined,
  unreadable: undefined,
  ticket: undefined,
};

export function updateRepositories(inputs: Inputs): Standing {
  const { before, list, identities, survey, library, settings } = inputs;
  const { sighted, departing } = takeSightings(before.repositories, survey);
  const blocked = new Map<number, Block>();
  const due: number[] = [];
  const home = `${settings.marketplace.home.owner}/${settings.marketplace.home.name}`.toLowerCase();
  const ticket = 1 + [...sighted.values()].reduce((last, record) => Math.max(last, record.ticket ?? 0), 0);

  const repositories = mapValues(sighted, (known, id) => {
    const record = before.rules === settings.rules ? known : revised(known, { seen: undefined });
    const block = record.left ? undefined : blockOn(id, record, list, identities.blocks);
    if (block) {
      blocked.set(id, block);
      return revised(record, UNREAD);
    }
    const reading = library.readings.get(id);
    if (reading instanceof Unreadable) return withFault(record, reading, ticket);
    const candidate = survey.candidate(id);
    if (!candidate) return record;
    // The registry's own repository changes with every commit, so remembering it would cause the next one.
    if (reading)
      return withReading(
        record,
        reading,
        record.name.toLowerCase() === home ? undefined : fingerprint(candidate),
      );
    if (settings.full || record.seen !== fingerprint(candidate)) due.push(id);
    return record;
  });
  return { repositories, blocked, departing, due };
}

function takeSightings(known: Repositories, survey: Inputs['survey']) {
  const sighted = new Map(known);
  const departing = new Map<number, Departure>();
  for (const [id, sighting] of survey.sightings) {
    const candidate = survey.candidate(id);
    const record = known.get(id);
    if (candidate) {
      sighted.set(id, record ? revised(record, factsOf(candidate)) : factsOf(candidate));
    } else if (record && sighting.kind === 'unreadable') {
      if (sighting.fault.scope === 'repository') sighted.set(id, withFault(record, sighting.fault));
    } else if (record && !record.left) {
      departing.set(id, sighting.kind === 'found' ? 'topic-removed' : 'repo-gone');
    }
  }
  return { sighted, departing };
}

const factsOf = ({ nodeId, name, owner, createdAt, archived, topics }: Repository): RepositoryRecord => ({
  nodeId,
  name,
  owner: owner.id,
  createdAt,
  archived: archived || undefined,
  category: categoryOfTopics(topics),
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
