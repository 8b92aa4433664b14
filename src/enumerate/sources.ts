// Finds the repositories that the verified list names under `sources`.
import type { Lock } from '../registry/lock.ts';
import type { NamedSource } from '../registry/named-source.ts';
import type { Repository, Sighting, Source } from '../sources/source.ts';
import { digest } from '../support/data.ts';

/** Negative, so that it cannot collide with GitHub's ids. */
const idFor = (text: string) => -Number.parseInt(digest(text).slice(0, 12), 16);

/** An address is its own identity, and its namespace stands in for an owner. `refs` is what `lookAtRefs` gave. */
export const repositoryElsewhere = (
  { repo, url, namespace = '' }: NamedSource,
  refs: string,
): Repository => ({
  id: idFor(repo),
  nodeId: '',
  name: repo,
  owner: { id: idFor(namespace), login: namespace },
  createdAt: '',
  pushedAt: refs,
  topics: [],
  archived: false,
  url,
});

export type SourceIds = NonNullable<ReturnType<Lock['sources']['get']>>;

/** The ids that a `repo` which is new to the list stands for, or the sighting that says why it has none. */
export async function findSource(
  name: string,
  known: ReadonlyMap<string, SourceIds>,
  source: Source,
): Promise<{ ids?: SourceIds; sighting?: Sighting }> {
  const ids = known.get(name);
  if (ids) return { ids };
  const sighting = await source.findRepository(name);
  const repository =
    sighting.kind === 'found' || sighting.kind === 'private' ? sighting.repository : undefined;
  return { ids: repository && { id: repository.id, nodeId: repository.nodeId }, sighting };
}

/** Why a source on GitHub lists nothing, for the operator. */
export function describeMissing({ repo }: NamedSource, sighting: Sighting | undefined, resolved: boolean) {
  if (sighting?.kind === 'private')
    return `The source ${repo} is private. Listing it needs "private", and its owner among "owners".`;
  if (sighting?.kind === 'unreadable' && !resolved)
    return `The source ${repo} could not be looked up (${sighting.fault.message}). The next run tries again.`;
  if (sighting?.kind !== 'gone') return undefined;
  return resolved
    ? `The repository that the source ${repo} stood for was deleted, or the token cannot see it. To mean a new one of that name, take the source out for one run.`
    : `There is no repository ${repo} that the token can see. Check the spelling of this source.`;
}
