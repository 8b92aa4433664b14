import pLimit from 'p-limit';
import type { Ecosystem, Texts } from '../ecosystems/ecosystem.ts';
import { pinOf, type AppRecord, type Lock } from '../registry/lock.ts';
import { Unreadable, type Repository, type Source } from '../sources/source.ts';
import { groupBy, unique } from '../support/data.ts';
import { UserError, messageOf } from '../support/errors.ts';
import { readRepository, readTexts, type Reading } from './repository.ts';

/** Enough to keep every batch full, and few enough to keep memory flat. */
const REPOSITORIES_AT_ONCE = 100;

export interface TextsRequest {
  repository: Repository;
  commit: string;
  name: string;
}

export const textsKey = (repository: number, commit: string, name: string): string =>
  `${repository} ${commit} ${name.toLowerCase()}`;

const commitsInUse = (app: AppRecord) =>
  [app.current, app.published?.version].flatMap((version) => pinOf(app, version)?.commit ?? []);

/** All that a run has read. It outlives a plan, so that planning again reads nothing twice. */
export class Library {
  readonly readings = new Map<number, Reading | Unreadable>();
  /** By `textsKey`. */
  readonly texts = new Map<string, Texts | null | Unreadable>();

  constructor(
    private readonly source: Source,
    private readonly ecosystem: Ecosystem,
  ) {}

  /** Reads in the order given. */
  async read(repositories: Repository[], lock: Lock, onProgress: (done: number, total: number) => void) {
    const unread = repositories.filter(({ id }) => !this.readings.has(id));
    const apps = groupBy(lock.apps.values(), (app) => app.repository);
    let done = 0;
    await pLimit(REPOSITORIES_AT_ONCE).map(unread, async (repository) => {
      const pinned = (apps.get(repository.id) ?? []).flatMap(commitsInUse);
      const history = this.source.open(repository, this.ecosystem.transport);
      const reading = await this.#contain(() =>
        readRepository(this.ecosystem, history, repository.head, unique(pinned)),
      ).finally(() => history.close());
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
          this.texts.set(textsKey(repository.id, commit, name), texts);
        };
        await Promise.all(group.map(read)).finally(() => history.close());
      },
    );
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
