import { UserError } from '../../support/errors.ts';
import { Unreadable, type Enumeration, type Repository, type Search, type Sighting } from '../source.ts';
import type { GitHubClient } from './client.ts';
import { Division } from './division.ts';
import { PagedList } from './paged-list.ts';
import { Pager } from './pager.ts';
import { searchFor, type SearchResult } from './search.ts';

/** How many more topics give a page of ids in each query. It keeps a query well under GitHub's 10 seconds. */
const SHARED_TOPICS = 2;

const isCut = ({ cut }: PagedList) => cut.before || cut.after;

const loginOf = ({ owner }: Repository) => owner.login.toLowerCase();

/** Finds the repositories of one search: from each topic's list or, with owners, from each owner's. */
export class Census {
  /** By node id. */
  readonly #found = new Map<string, Repository>();
  /** In a list, but deleted or private when looked up. */
  readonly #departed = new Set<string>();

  constructor(
    private readonly client: GitHubClient,
    private readonly search: Search,
    private readonly lookUp: (nodeId: string) => Promise<Sighting>,
    private readonly onProgress: (found: number) => void,
  ) {}

  async take(): Promise<Enumeration> {
    const { topics, owners } = this.search;
    const ownerKind = this.search.private ? 'allOfOwner' : 'publicOfOwner';
    const lists =
      owners.length > 0 && topics.length > 0
        ? owners.map((owner) => new PagedList(ownerKind, owner))
        : topics.map((topic) => new PagedList('topic', topic));
    const division = new Division(this.client.now());
    await this.#read(lists, division);
    await this.#lookUpTheRest(lists);

    const results = [];
    for (const list of lists) results.push(await this.#complete(list));
    return {
      repositories: [...this.#found.values()].filter((repository) => this.#isWanted(repository)),
      withheld: results.reduce((sum, { withheld }) => sum + withheld, 0),
      complete: results.every(({ whole }) => whole),
      part: this.#partOf(lists, division.parts),
    };
  }

  /** Topics overlap, so only the one with most left is read in full. The others give ids in the same queries. */
  async #read(lists: PagedList[], division: Division): Promise<void> {
    let pager = new Pager(this.client);
    for (;;) {
      const [longest, ...rest] = lists.filter(({ hasMore }) => hasMore).sort((a, b) => b.unread - a.unread);
      const list = lists.find(({ isBeforePart }) => isBeforePart) ?? longest;
      if (!list) return;
      const others = rest.filter(({ kind }) => kind === 'topic').slice(0, SHARED_TOPICS);
      try {
        if (list.isBeforePart) {
          await pager.skip(list);
        } else {
          const page = await pager.next(list, others);
          for (const repository of page.repositories) this.#add(repository);
          division.note(page, lists);
        }
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        list.state = 'failed';
        pager = new Pager(this.client);
      }
      if (list.state === 'absent' && list.kind !== 'topic') {
        throw new UserError(
          `GitHub has no account "${list.text}", so nothing was changed. Correct "owners": the account may have been renamed.`,
        );
      }
    }
  }

  /** Lists are in order of creation, and the longest one stands for all. */
  #partOf(lists: PagedList[], of: number): Enumeration['part'] {
    const [list] = lists.filter(isCut).sort((a, b) => b.total - a.total);
    if (!list) return undefined;
    const dates = [...list.nodeIds].flatMap((id) => this.#found.get(id)?.createdAt ?? []).sort();
    const [first, last] = [dates[0], dates.at(-1)];
    const toTheEnd = list.state === 'ended' && !list.cut.after;
    const covers = (createdAt: string) =>
      first !== undefined &&
      last !== undefined &&
      (!list.cut.before || createdAt >= first) &&
      (toTheEnd || createdAt <= last);
    return { of, covers };
  }

  async #lookUpTheRest(lists: PagedList[]): Promise<void> {
    const unknown = new Set(
      lists.flatMap(({ nodeIds }) => [...nodeIds].filter((id) => !this.#found.has(id))),
    );
    await Promise.all(
      [...unknown].map(async (id) => {
        const sighting = await this.lookUp(id);
        if (sighting.kind === 'found') this.#add(sighting.repository);
        else if (sighting.kind !== 'unreadable') this.#departed.add(id);
      }),
    );
  }

  /** Searches for what a list has left out, if anything. */
  async #complete(list: PagedList): Promise<SearchResult> {
    if (isCut(list)) return { whole: list.state !== 'failed', withheld: list.withheld };
    const addsUp = (withheld: number) =>
      [...list.nodeIds].filter((id) => this.#found.has(id) || this.#departed.has(id)).length + withheld >=
      list.total;
    if (list.state !== 'failed' && addsUp(list.withheld)) return { whole: true, withheld: list.withheld };

    const pager = new Pager(this.client);
    const listed = [...list.nodeIds].flatMap((id) => this.#found.get(id) ?? []);
    const add = (repository: Repository) => {
      list.nodeIds.add(repository.nodeId);
      this.#add(repository);
    };
    if (list.kind === 'topic') {
      const result = await searchFor(pager, `topic:${list.text} is:public`, listed, add);
      const withheld = Math.max(result.withheld, list.withheld);
      return { whole: result.whole && addsUp(withheld), withheld };
    }
    let [whole, withheld] = [true, list.withheld];
    for (const topic of this.search.topics) {
      const terms = `topic:${topic} user:${list.text}${this.search.private ? '' : ' is:public'}`;
      const known = listed.filter(({ topics }) => topics.includes(topic));
      const result = await searchFor(pager, terms, known, add);
      [whole, withheld] = [whole && result.whole, Math.max(withheld, result.withheld)];
    }
    return { whole, withheld };
  }

  #add(repository: Repository): void {
    this.#found.set(repository.nodeId, repository);
    this.onProgress(this.#found.size);
  }

  /** A list can lag behind a repository's own topics and visibility. */
  #isWanted(repository: Repository): boolean {
    const { topics, owners } = this.search;
    const owned = owners.includes(loginOf(repository));
    if (repository.private && !(owned && this.search.private)) return false;
    return (owned || owners.length === 0) && topics.some((topic) => repository.topics.includes(topic));
  }
}
