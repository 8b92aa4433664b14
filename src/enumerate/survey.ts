import type { Lock } from '../registry/lock.ts';
import type { Repository, Sighting, Source } from '../sources/source.ts';
import { UserError } from '../support/errors.ts';

/** What a run has learnt of who is out there. A repository that is not in it stays as it is. */
export class Survey {
  readonly sightings = new Map<number, Sighting>();
  readonly warnings: string[] = [];
  withheld = 0;
  #enumerated = false;
  #complete = true;

  constructor(
    private readonly source: Source,
    private readonly topics: string[],
    /** Limits the run to this `owner/name`. */
    private readonly only: string | undefined,
  ) {}

  /** Makes sure that every repository in `lock` has been asked about. May be called again with a newer lock. */
  async cover(lock: Lock, onProgress: (found: number) => void): Promise<void> {
    if (!this.#enumerated) await (this.only ? this.#findOne(this.only, lock) : this.#enumerate(onProgress));
    this.#enumerated = true;

    // Absence from a listing is not evidence.
    const missing = [...lock.repositories].filter(
      ([id, record]) => !record.left && !this.sightings.has(id) && this.#isInScope(record.name),
    );
    await Promise.all(
      missing.map(async ([id, { nodeId }]) => this.sightings.set(id, await this.source.lookUp(nodeId))),
    );

    const halt = this.source.halted();
    const learntNothing = [...this.sightings.values()].every(({ kind }) => kind === 'unreadable');
    if (!this.#complete && learntNothing && halt?.scope !== 'budget') {
      const cause = halt ? ` (${halt.message})` : '';
      throw new UserError(`GitHub is not answering${cause}. Nothing was changed; run again once it is back.`);
    }
  }

  /** The repository, if it is there and has one of the topics. */
  candidate(id: number): Repository | undefined {
    const sighting = this.sightings.get(id);
    return sighting?.kind === 'found' && this.#hasTopic(sighting.repository)
      ? sighting.repository
      : undefined;
  }

  candidates(): Repository[] {
    return [...this.sightings.keys()].flatMap((id) => this.candidate(id) ?? []);
  }

  #hasTopic(repository: Repository): boolean {
    return this.topics.some((topic) => repository.topics.includes(topic));
  }

  #isInScope(name: string): boolean {
    return this.only === undefined || this.only.toLowerCase() === name.toLowerCase();
  }

  async #enumerate(onProgress: (found: number) => void): Promise<void> {
    const { repositories, withheld, complete } = await this.source.enumerate(
      { topics: this.topics, owners: [], private: false },
      onProgress,
    );
    // A listing can lag behind a repository's own topics. Those that it shows wrongly get a direct look-up.
    for (const repository of repositories.filter((found) => this.#hasTopic(found))) {
      this.sightings.set(repository.id, { kind: 'found', repository });
    }
    this.withheld = withheld;
    this.#complete = complete;
    if (!complete && !this.source.halted()) {
      this.warnings.push(
        "GitHub's list of the topic was incomplete. A new repository may have to wait for the next run.",
      );
    }
  }

  async #findOne(name: string, lock: Lock): Promise<void> {
    const sighting = await this.source.findRepository(name);
    const known = [...lock.repositories.values()].some((record) => this.#isInScope(record.name));
    if (sighting.kind === 'found') {
      const { repository } = sighting;
      this.sightings.set(repository.id, sighting);
      if (this.#hasTopic(repository) || lock.repositories.has(repository.id)) return;
      this.warnings.push(`${name} was not listed: it does not have the topic ${this.topics.join(' or ')}.`);
    } else if (sighting.kind === 'unreadable') {
      if (sighting.fault.scope !== 'repository') this.#complete = false;
      else if (!known) this.warnings.push(`${name} could not be read: ${sighting.fault.message}`);
    } else if (!known) {
      throw new UserError(`There is no public repository ${name}. Check the spelling of "repository".`);
    }
  }
}
