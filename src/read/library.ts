import pLimit from 'p-limit';
import type { Ecosystem, Release } from '../ecosystems/ecosystem.ts';
import { commonFinding } from '../findings/rules.ts';
import type { AppRecord, Pin } from '../registry/lock.ts';
import { Unreadable, type Source } from '../sources/source.ts';
import { lengthOf } from '../support/data.ts';
import { UserError, messageOf } from '../support/errors.ts';
import type { Candidates } from './claims.ts';
import type { Errand, Visit } from './errand.ts';
import { contentsLength, readRelease, readRepository, rejection, type Reading } from './repository.ts';

/** Enough to keep every batch full, and few enough to keep memory flat. */
const REPOSITORIES_AT_ONCE = 100;

/** What a run keeps of a release. */
export type Excerpt = Pick<Release, 'texts' | 'contents'>;

/** A version whose texts, or whose contents under today's rules, a decision lacks. */
export interface WantedPin {
  app: AppRecord;
  pin: Pin;
}

type AppKey = Pick<AppRecord, 'repository' | 'name'>;

const keyAt = ({ repository, name }: AppKey, commit = '') => `${repository} ${commit} ${name.toLowerCase()}`;

const textLength = (text: unknown) => (typeof text === 'string' ? text.length : lengthOf(text ?? ''));

const FULL = commonFinding(
  'registry-full',
  undefined,
  'The registry is full, and this push would take much more of it than the last.',
  'Declare less, or ask its operator to verify the app. It is tried again at the next push.',
);

/** All that a run has read. It outlives a plan, so that planning again reads nothing twice. */
export class Library {
  readonly readings = new Map<number, Reading | Unreadable>();
  readonly #excerpts = new Map<string, Excerpt | null | Unreadable>();
  #kept = 0;
  #spent: Unreadable | undefined;

  /** Reading ends once about `capacity` characters are kept. */
  constructor(
    private readonly source: Source,
    private readonly ecosystem: Ecosystem,
    private readonly capacity: number,
  ) {}

  halted(): Unreadable | undefined {
    return this.source.halted() ?? this.#spent;
  }

  /** Absent unless this run has read the repository. */
  readingOf(repository: number): Reading | undefined {
    const reading = this.readings.get(repository);
    return reading instanceof Unreadable ? undefined : reading;
  }

  candidatesOf({ repository, name }: AppKey): Candidates | undefined {
    return this.readingOf(repository)?.candidates.get(name.toLowerCase());
  }

  /** Null if the commit is gone or has no valid release. Absent unless this run has read it. */
  excerptOf(app: AppKey, commit: string | undefined): Excerpt | null | undefined {
    const excerpt = this.#excerpts.size > 0 ? this.#excerpts.get(keyAt(app, commit)) : undefined;
    return excerpt instanceof Unreadable ? undefined : excerpt;
  }

  /** Whether there is no use in asking for it in this run. */
  hasTried(app: AppKey, commit: string | undefined): boolean {
    return this.#excerpts.has(keyAt(app, commit)) || this.readings.get(app.repository) instanceof Unreadable;
  }

  /** Reads in the order given. `room` is how much a repository's findings and newest versions may take to record. */
  async read(errands: (Errand & { room: number })[], onProgress: (done: number, total: number) => void) {
    let done = 0;
    await pLimit(REPOSITORIES_AT_ONCE).map(errands, async (errand) => {
      const { id } = errand.repository;
      const releases = new Map<string, Excerpt>();
      const onRelease: Visit['onRelease'] = (commit, name, { texts, contents }) =>
        releases.set(keyAt({ repository: id, name }, commit), { texts, contents });
      // A folder has no history, so its earlier pins are not checked.
      const apps = this.source.hosted ? errand.apps : [];
      const reading = await this.#visit({ ...errand, apps }, (visit) =>
        readRepository({ ...visit, onRelease }),
      );
      const fits = reading instanceof Unreadable || this.#keep(reading, releases, errand.room);
      this.readings.set(id, fits ? reading : { ...reading, ...rejection(FULL) });
      onProgress(++done, errands.length);
    });
  }

  async readPins(errands: (Errand & { wanted: WantedPin[] })[]): Promise<void> {
    await pLimit(REPOSITORIES_AT_ONCE).map(errands, async ({ wanted, ...errand }) => {
      const releases = await this.#visit(errand, (visit) =>
        Promise.all(wanted.map(({ app, pin }) => readRelease(visit, app, pin))),
      );
      wanted.forEach(({ app, pin }, i) => {
        const release = releases instanceof Unreadable ? releases : (releases[i] ?? null);
        const key = keyAt(app, pin.commit);
        if (release === null || release instanceof Unreadable) this.#excerpts.set(key, release);
        else this.#keepExcerpt(key, { texts: release.texts, contents: release.contents });
      });
    });
  }

  #keep(reading: Reading, releases: Map<string, Excerpt>, room: number): boolean {
    const length = lengthOf([reading.claims, reading.findings]) + contentsLength(reading);
    if (length > room) return false;
    this.#kept += length;
    for (const [key, excerpt] of releases) this.#keepExcerpt(key, excerpt);
    return true;
  }

  #keepExcerpt(key: string, excerpt: Excerpt): void {
    const { description, readme, changelog, about } = excerpt.texts;
    this.#excerpts.set(key, excerpt);
    for (const text of [description, readme, changelog, about]) this.#kept += textLength(text);
  }

  /** Even a bug of ours that one repository sets off must not cost the others their run. */
  async #visit<T>(errand: Errand, work: (visit: Visit) => Promise<T>): Promise<T | Unreadable> {
    if (this.#kept > this.capacity)
      this.#spent ??= new Unreadable('it had read as much as one run may hold', 'budget');
    const halt = this.halted();
    if (halt) return halt;
    const { ecosystem } = this;
    const history = this.source.open(errand.repository, ecosystem.transport);
    try {
      return await work({ ...errand, ecosystem, history });
    } catch (error) {
      if (error instanceof UserError) throw error;
      return error instanceof Unreadable
        ? error
        : new Unreadable(`the registry failed on it (${messageOf(error)})`);
    } finally {
      await history.close();
    }
  }
}
