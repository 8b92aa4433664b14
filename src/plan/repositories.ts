import type { Reading } from '../read/repository.ts';
import type { RepositoryRecord } from '../registry/lock.ts';
import { Unreadable, type Repository } from '../sources/source.ts';
import { digest } from '../support/data.ts';
import { shorten } from '../support/words.ts';
import { sortFindings } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';
import { blockOn } from './trust/blocks.ts';
import { categoryOfTopics } from './curation/category.ts';
import type { Draft } from './draft.ts';

export const MAX_FINDINGS = 25;

/** A tag can move while the branch stands still, and the default branch can be switched with no push. */
export const fingerprint = ({ pushedAt, head }: Repository) => digest(`${pushedAt} ${head?.oid ?? ''}`);

/** Drops all that reading the repository gave. */
export function forgetReading(record: RepositoryRecord): void {
  delete record.seen;
  delete record.claims;
  delete record.findings;
  delete record.omitted;
  delete record.obscured;
  delete record.unreadable;
  delete record.ticket;
}

/** Brings each repository's record up to date with what this run saw and read. */
export function updateRepositories(draft: Draft): void {
  const { before, survey, library, settings } = draft.inputs;
  const { repositories } = draft.lock;
  for (const [id, sighting] of survey.sightings) {
    const candidate = survey.candidate(id);
    const record = repositories.get(id);
    if (candidate) {
      repositories.set(id, { ...record, ...factsOf(candidate), left: undefined });
    } else if (record && sighting.kind === 'unreadable') {
      if (sighting.fault.scope === 'repository') noteFault(record, sighting.fault);
    } else if (record && !record.left) {
      draft.departing.set(id, sighting.kind === 'found' ? 'topic-removed' : 'repo-gone');
    }
  }

  const home = `${settings.marketplace.home.owner}/${settings.marketplace.home.name}`.toLowerCase();
  const ticket =
    1 + [...repositories.values()].reduce((last, record) => Math.max(last, record.ticket ?? 0), 0);
  for (const [id, record] of repositories) {
    if (before.rules !== settings.rules) delete record.seen;
    const candidate = survey.candidate(id);
    const reading = library.readings.get(id);
    const block = record.left ? undefined : blockOn(id, record, draft.inputs.list, draft.lock.blocks);
    if (block) {
      draft.blocked.add(id);
      forgetReading(record);
      const problem = `The operator has blocked this ${block.kind === 'repo' ? 'repository' : 'owner'}${block.reason ? `: ${block.reason}` : '.'}`;
      draft.report(
        id,
        commonFinding('blocked', undefined, problem, 'To appeal, open an issue on the registry.'),
      );
    } else if (reading instanceof Unreadable) {
      noteFault(record, reading, ticket);
    } else if (candidate && reading) {
      // The registry's own repository changes with every commit, so remembering it would cause the next one.
      noteReading(
        record,
        reading,
        candidate.name.toLowerCase() === home ? undefined : fingerprint(candidate),
      );
    } else if (candidate && (settings.full || record.seen !== fingerprint(candidate))) {
      draft.requestRead(id);
    }
  }
}

const factsOf = ({ nodeId, name, owner, createdAt, archived, topics }: Repository) => ({
  nodeId,
  name,
  owner: owner.id,
  createdAt,
  archived: archived || undefined,
  category: categoryOfTopics(topics),
});

function noteFault(record: RepositoryRecord, fault: Unreadable, ticket?: number): void {
  delete record.seen;
  if (fault.scope === 'repository') {
    // GitHub's wording can hold a request id, which would make a commit of every run.
    record.unreadable ??= shorten(fault.message, 200);
    delete record.ticket;
  } else {
    record.ticket ??= ticket;
  }
}

function noteReading(record: RepositoryRecord, reading: Reading, seen: string | undefined): void {
  forgetReading(record);
  record.seen = seen;
  record.claims = reading.apps.map(({ namespace, name, places, head }) => ({
    namespace,
    name,
    places: head && places,
    version: head?.version,
  }));
  if (reading.obscured) record.obscured = true;
  const findings = sortFindings(reading.findings);
  if (findings.length > 0) record.findings = findings.slice(0, MAX_FINDINGS);
  if (findings.length > MAX_FINDINGS) record.omitted = findings.length - MAX_FINDINGS;
}
