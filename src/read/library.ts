import pLimit from 'p-limit';
import type { Ecosystem, Texts } from '../ecosystems/ecosystem.ts';
import { pinOf, type AppRecord, type Apps } from '../registry/lock.ts';
import { Unreadable, type History, type Repository, type Source } from '../sources/source.ts';
import { groupBy, unique } from '../support/data.ts';
import { UserError, messageOf } from '../support/errors.ts';
import { readRepository, readTexts, type Candidates, type Reading } from './repository.ts';

/** Enough to keep every batch full, and few enough to keep memory flat. */
const REPOSITORIES_AT_ONCE = 100;

export interface TextsRequest {
  repository: Repository;
  commit: string;
  name: string;
}

const keyAt = (repository: number, commit: string, name: string) =>
  `${repository} ${commit} ${name.toLowerCase()}`;

const commitsInUse = (app: AppRecord) =>
  [app.current, app.published?.version].flatMap((version) => pinOf(app, version)?.commit ?? []);

/** All that a run has read. It outlives a plan, so that planning again reads nothing twice. */
export class Library {
  readonly readings = new Map<number, Reading | Unreadable>();
  readonly #texts = new Map<string, Texts | null | Unreadable>();

  constructor(
    private readonly source: Source,
    private readonly ecosystem: Ecosystem,
  ) {}

  /** Absent unless this run has read the repository. */
  readingOf(repository: number): Reading | undefined {
    const reading = this.readings.get(repository);
    return reading instanceof Unreadable ? undefined : reading;
  }

  candidatesOf({ repository, name }: Pick<AppRecord, 'repository' | 'name'>): Candidates | undefined {
    return this.readingOf(repository)?.candidates.get(name.toLowerCase());
  }

  /** Null when they are certainly not to be had, and absent when nobody has asked. */
  textsOf({ repository, name }: Pick<AppRecord, 'repository' | 'name'>, commit = '') {
    return this.#texts.get(keyAt(repository, commit, name));
  }

  /** Reads in the order given. */
  async read(repositories: Repository[], apps: Apps, onProgress: (done: number, total: number) => void) {
    const unread = repositories.filter(({ id }) => !this.readings.has(id));
    const appsOf = groupBy(apps.values(), (app) => app.repository);
    let done = 0;
    await pLimit(REPOSITORIES_AT_ONCE).map(unread, async (repository) => {
      const pinned = unique((appsOf.get(repository.id) ?? []).flatMap(commitsInUse));
      const reading = await this.#open(repository, (history) =>
        readRepository(this.ecosystem, history, repository.head, pinned, (commit, name, { texts }) =>
          this.#texts.set(keyAt(repository.id, commit, name), texts),
        ),
      );
      this.readings.set(repository.id, reading);
      onProgress(++done, unread.length);
    });
  }

  async readTexts(requests: TextsRequest[]): Promise<void> {
    await pLimit(REPOSITORIES_AT_ONCE).map(
      groupBy(requests, ({ repository }) => repository),
      async ([repository, group]) => {
        const history = this.source.open(repository, this.ecosystem.transport);
        const read = async ({ commit, name }: TextsRequest) => {
          const texts = await this.#contain(() => readTexts(this.ecosystem, history, commit, name));
          this.#texts.set(keyAt(repository.id, commit, name), texts);
        };
        await Promise.all(group.map(read)).finally(() => history.close());
      },
    );
  }

  #open<T>(repository: Repository, work: (history: History) => Promise<T>): Promise<T | Unreadable> {
    return this.#contain(() => {
      const history = this.source.open(repository, this.ecosystem.transport);
      return work(history).finally(() => history.close());
    });
  }

  /** Even a bug of ours that one repository sets off must not cost the others their run. */
  async #contain<T>(work: () => Promise<T>): Promise<T | Unreadable> {
    try {
      return this.source.halted() ?? (await work());
    } catch (error) {
      if (error instanceof UserError) throw error;
      return error instanceof Unreadable
        ? error
        : new Unreadable(`the registry failed on it (${messageOf(error)})`);
    }
  }
}
