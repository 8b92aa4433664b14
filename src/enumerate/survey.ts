import type { Departure, Lock, RepositoryRecord } from '../registry/lock.ts';
import type { NamedSource } from '../registry/named-source.ts';
import {
  Unreadable,
  type Enumeration,
  type Repository,
  type Sighting,
  type Source,
} from '../sources/source.ts';
import { groupBy, remember } from '../support/data.ts';
import { UserError } from '../support/errors.ts';
import { requirePrivateHome, requireSightOfPrivate, resolveOwners, type Selection } from './selection.ts';
import { describeMissing, findSource, repositoryElsewhere, type SourceIds } from './sources.ts';

const NO_SOURCES: NamedSource[] = [];

/** Which repositories a run has found, or found to be gone. Any other stays as it is. */
export class Survey {
  readonly sightings = new Map<number, Sighting>();
  /** The repositories on other hosts whose refs could not be listed. */
  readonly faults = new Map<number, Unreadable>();
  readonly warnings = new Set<string>();
  withheld = 0;
  owners: Lock['owners'] = new Map();
  sources: Lock['sources'] = new Map();
  /** False while a source has no id yet. It may be a listed repository's new name, so none counts as deselected. */
  knowsAllSources = true;
  readonly #sourcesOf = new Map<number, NamedSource[]>();
  readonly #refs = new Map<string, Promise<string | Unreadable>>();
  #ownerIds = new Set<number>();
  #enumerated = false;
  #complete = true;
  #part: Enumeration['part'];

  constructor(
    private readonly source: Source,
    private readonly selection: Selection,
  ) {}

  /** Makes sure that every source, and every repository in `lock`, has been asked about. May be called again. */
  async cover(lock: Lock, sources: NamedSource[], onProgress: (found: number) => void): Promise<void> {
    const { selection, source } = this;
    if (selection.private && !this.#enumerated) await requirePrivateHome(selection, source);
    this.owners = await resolveOwners(selection.owners, lock, source);
    this.#ownerIds = new Set(this.owners.values());
    if (!this.#enumerated && !selection.only) await this.#enumerate(onProgress);
    const named = selection.only?.filter((name) => !sources.some(({ repo }) => repo === name.toLowerCase()));
    const found = this.#enumerated
      ? []
      : await Promise.all((named ?? []).map((name) => this.#find(name, lock)));
    this.#enumerated = true;
    await this.#coverSources(lock, sources);
    await this.#coverKnown(lock);
    for (const repository of found) if (repository) this.#explainIfUnselected(repository, lock);

    const halt = source.halted();
    const learntNothing = [...this.sightings.values()].every(({ kind }) => kind === 'unreadable');
    if (!this.#complete && learntNothing && halt?.scope !== 'budget') {
      const cause = halt ? ` (${halt.message})` : '';
      throw new UserError(`GitHub is not answering${cause}. Nothing was changed; run again once it is back.`);
    }
    if (selection.private) requireSightOfPrivate(lock, this.sightings, selection);
  }

  /** The repository, if it is there and a source or a topic leads to it. */
  candidate(id: number): Repository | undefined {
    const sighting = this.sightings.get(id);
    if (sighting?.kind !== 'found') return undefined;
    const { repository } = sighting;
    return this.#sourcesOf.has(id) || (this.#hasTopic(repository) && this.#isOwned(repository))
      ? repository
      : undefined;
  }

  candidates(): Repository[] {
    return [...this.sightings.keys()].flatMap((id) => this.candidate(id) ?? []);
  }

  sourcesOf(id: number): NamedSource[] {
    return this.#sourcesOf.get(id) ?? NO_SOURCES;
  }

  /** The evidence, if there is any, that a repository which is no candidate has left. */
  departureOf(id: number, record: RepositoryRecord): Departure | undefined {
    const sighting = this.sightings.get(id);
    if (!sighting || sighting.kind === 'unreadable') return undefined;
    if (record.elsewhere) return 'not-selected';
    if (sighting.kind !== 'found') return 'repo-gone';
    if (record.sourced) return this.knowsAllSources ? 'not-selected' : undefined;
    const isByOperator = this.selection.topics.length === 0 || !this.#isOwned(sighting.repository);
    return isByOperator ? 'not-selected' : 'topic-removed';
  }

  #hasTopic(repository: Repository): boolean {
    return this.selection.topics.some((topic) => repository.topics.includes(topic));
  }

  #isOwned({ owner }: Repository): boolean {
    return this.#ownerIds.size === 0 || this.#ownerIds.has(owner.id);
  }

  #isInScope(name: string): boolean {
    return this.selection.only?.some((only) => only.toLowerCase() === name.toLowerCase()) ?? true;
  }

  /** A private repository that the run may list counts as found. */
  #permitted(sighting: Sighting): Sighting {
    const repository = sighting.kind === 'private' ? sighting.repository : undefined;
    return repository && this.selection.private && this.#ownerIds.has(repository.owner.id)
      ? { kind: 'found', repository }
      : sighting;
  }

  async #enumerate(onProgress: (found: number) => void): Promise<void> {
    if (this.selection.topics.length === 0) return;
    const { repositories, withheld, complete, part } = await this.source.enumerate(
      this.selection,
      onProgress,
    );
    for (const repository of repositories) {
      const { login, id } = repository.owner;
      if ((this.owners.get(login.toLowerCase()) ?? id) !== id) {
        this.warnings.add(
          `The login ${login} in "owners" has passed to another account, which is ignored. Put in the owner's present login.`,
        );
      }
      // A listing can lag behind a repository's own topics. Those that it shows wrongly get a direct look-up.
      if (this.#hasTopic(repository) && this.#isOwned(repository))
        this.sightings.set(repository.id, { kind: 'found', repository });
    }
    this.withheld = withheld;
    this.#complete = complete;
    this.#part = part;
    if (part) {
      this.warnings.add(
        `There are too many repositories to list in one run, so runs take turns at ${part.of} parts, and a change may wait a few runs. Run more often, or give fewer topics.`,
      );
    }
    if (!complete && !this.source.halted()) {
      this.warnings.add(
        "GitHub's list of the topic was incomplete. A new repository may have to wait for the next run.",
      );
    }
  }

  async #find(name: string, lock: Lock): Promise<Repository | undefined> {
    const sighting = this.#permitted(await this.source.findRepository(name));
    const known = [...lock.repositories.values()].some((record) => this.#isInScope(record.name));
    if (sighting.kind === 'found') {
      this.sightings.set(sighting.repository.id, sighting);
      return sighting.repository;
    }
    if (sighting.kind === 'unreadable') {
      if (sighting.fault.scope !== 'repository') this.#complete = false;
      else if (!known) this.warnings.add(`${name} could not be read: ${sighting.fault.message}`);
    } else if (!known) {
      throw new UserError(`There is no public repository ${name}. Check the spelling of "repository".`);
    }
    return undefined;
  }

  #explainIfUnselected(repository: Repository, lock: Lock): void {
    if (this.candidate(repository.id) || lock.repositories.has(repository.id)) return;
    const { topics } = this.selection;
    const why =
      topics.length === 0
        ? 'no source names it'
        : this.#isOwned(repository)
          ? `it does not have the topic ${topics.join(' or ')}`
          : 'its owner is not among "owners"';
    this.warnings.add(`${repository.name} was not listed: ${why}.`);
  }

  /** Looks up each known repository that the topic's listing lacks, since that absence proves nothing. */
  async #coverKnown(lock: Lock): Promise<void> {
    const isInPart = ({ createdAt, elsewhere }: RepositoryRecord) =>
      elsewhere !== undefined || (this.#part?.covers(createdAt) ?? true);
    const missing = [...lock.repositories].filter(
      ([id, record]) =>
        !record.left && !this.sightings.has(id) && this.#isInScope(record.name) && isInPart(record),
    );
    await Promise.all(
      missing.map(async ([id, { nodeId, elsewhere }]) =>
        this.sightings.set(
          id,
          elsewhere ? { kind: 'gone' } : this.#permitted(await this.source.lookUp(nodeId)),
        ),
      ),
    );
  }

  async #coverSources(lock: Lock, sources: NamedSource[]): Promise<void> {
    this.#sourcesOf.clear();
    this.sources = new Map();
    this.knowsAllSources = true;
    if (sources.length === 0) return;
    const known = new Map<string, SourceIds>();
    for (const [id, sighting] of this.sightings) {
      if (sighting.kind === 'found')
        known.set(sighting.repository.name.toLowerCase(), { id, nodeId: sighting.repository.nodeId });
    }
    const ids = await Promise.all(
      [...groupBy(sources, ({ repo }) => repo)].map(async ([repo, [first]]) => {
        if (first?.url !== undefined) return [repo, await this.#coverElsewhere(first)] as const;
        return [repo, first && (await this.#coverOnGitHub(first, lock, known))] as const;
      }),
    );
    const idOf = new Map(ids);
    for (const named of sources) {
      const id = idOf.get(named.repo);
      if (id !== undefined) remember(this.#sourcesOf, id, () => []).push(named);
    }
  }

  async #coverElsewhere(named: NamedSource): Promise<number> {
    const { id } = repositoryElsewhere(named, '');
    if (!this.#isInScope(named.repo)) return id;
    const url = named.url ?? '';
    const refs = await remember(this.#refs, url, () => this.source.lookAtRefs(url));
    if (refs instanceof Unreadable) this.faults.set(id, refs);
    const repository = repositoryElsewhere(named, refs instanceof Unreadable ? '' : refs);
    this.sightings.set(id, { kind: 'found', repository });
    return id;
  }

  async #coverOnGitHub(named: NamedSource, lock: Lock, known: Map<string, SourceIds>) {
    const { repo } = named;
    const bound = lock.sources.get(repo);
    const inScope = this.#isInScope(repo);
    const { ids, sighting: answer } =
      bound || !inScope ? { ids: bound } : await findSource(repo, known, this.source);
    let sighting = (ids && this.sightings.get(ids.id)) ?? (answer && this.#permitted(answer));
    if (ids && inScope) sighting ??= this.#permitted(await this.source.lookUp(ids.nodeId));
    if (ids) this.sources.set(repo, ids);
    else if (sighting?.kind !== 'gone' && sighting?.kind !== 'private') this.knowsAllSources = false;
    if (ids && sighting) this.sightings.set(ids.id, sighting);
    if (sighting?.kind === 'unreadable' && sighting.fault.scope === 'outage') this.#complete = false;

    const problem = describeMissing(named, sighting, ids !== undefined);
    const { file, line } = named.at();
    if (problem) this.warnings.add(`${file}:${line}: ${problem}`);
    return ids?.id;
  }
}
