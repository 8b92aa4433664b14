import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import type { Marketplace } from '../ecosystems/publication.ts';
import type { Store } from '../publish/store.ts';
import { idOf, type RepositoryState } from '../registry/formats.ts';
import type { Registry } from '../registry/registry.ts';
import type { Source } from '../sources/source.ts';
import { UserError } from '../support/errors.ts';
import type { Finding } from '../findings/finding.ts';
import { discover } from './discover.ts';
import { rememberedSettings } from './settings.ts';

export interface Status {
  repo: string;
  /** What the registry says now or, where it says nothing, why that is. */
  state: RepositoryState | 'not-found' | 'private' | 'no-topic' | 'not-selected' | 'not-crawled' | 'unknown';
  apps: { id: string; version: string; tier: string }[];
  findings: Finding[];
  topics: string[];
  /** What a run would say if it were made now, where that differs. */
  next?: { state: RepositoryState; findings: Finding[] };
}

export interface StatusOptions {
  ecosystem: Ecosystem;
  registry: Registry;
  store: Store;
  topics: string[];
  marketplace: Marketplace;
  /** Absent with no token: then only the registry's files answer. */
  source?: Source;
}

/** Answers "why am I not listed?" from the registry's files, and from a dry run over that one repository. */
export async function status(name: string, options: StatusOptions): Promise<Status> {
  const { registry, source, topics } = options;
  const sighting = await source?.findRepository(name);
  const found = sighting && 'repository' in sighting ? sighting.repository : undefined;
  const published = publishedStatus(registry, name, found?.id);
  const answer = (state: Status['state']) => ({
    repo: found?.name ?? name,
    state,
    apps: [],
    findings: [],
    topics,
    ...published,
  });

  if (!source || !sighting) return answer('unknown');
  if (sighting.kind === 'unreadable') {
    if (published) return answer('unknown');
    throw new UserError(
      `${name} is not in the registry, and could not be looked up: ${sighting.fault.message}`,
    );
  }
  const remembered = rememberedSettings(registry.lock, options.ecosystem);
  if (!found || (sighting.kind === 'private' && !remembered.private))
    return answer(sighting.kind === 'private' ? 'private' : 'not-found');

  const trial = { ...remembered, ...options, source, repository: found.name, dryRun: true };
  const mayBeListed = !found.private || remembered.owners.includes(found.owner.login.toLowerCase());
  const next = mayBeListed
    ? (await discover(trial)).plan.verdicts.find(({ id }) => id === found.id)
    : undefined;
  if (!published && !next) {
    const isOwned =
      remembered.owners.length === 0 || remembered.owners.includes(found.owner.login.toLowerCase());
    return answer(
      found.private && !isOwned ? 'private' : isOwned && topics.length > 0 ? 'no-topic' : 'not-selected',
    );
  }
  const same =
    next?.state === published?.state &&
    JSON.stringify(next?.findings) === JSON.stringify(published?.findings);
  return {
    ...answer('not-crawled'),
    ...(next && !same && { next: { state: next.state, findings: next.findings } }),
  };
}

function publishedStatus(registry: Registry, name: string, id: number | undefined) {
  const records = [...(registry.lock?.repositories ?? [])];
  const named = records.filter(([, record]) => record.name.toLowerCase() === name.toLowerCase());
  // A deleted repository and its successor can share a name.
  const match =
    id === undefined
      ? (named.find(([, { left }]) => !left) ?? named[0])
      : records.find(([known]) => known === id);
  if (!match) return undefined;
  const [repository, record] = match;

  const row = registry.statusOf(record);
  const apps = [...(registry.lock?.apps.values() ?? [])].flatMap((app) =>
    app.repository === repository && app.published
      ? { id: idOf(app), version: app.published.version, tier: app.published.tier }
      : [],
  );
  return {
    state: row?.state ?? (apps.length > 0 ? 'listed' : 'pending'),
    apps,
    findings: row?.findings ?? [],
  };
}
