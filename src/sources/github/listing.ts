// Two witnesses to who has a topic: the topic's own listing, and search when that fails or falls short.
import { Unreadable, type Enumeration, type Repository } from '../source.ts';
import type { GitHubClient } from './client.ts';
import { Pager } from './pages.ts';

/** Search shows no more of one query, so a wider range of creation dates is split. */
const SEARCH_CAP = 1000;

/** Inclusive, in seconds. */
type Range = [from: number, to: number];

const secondsOf = (repository: Repository) => Math.floor(Date.parse(repository.createdAt) / 1000);

const bound = (seconds: number) =>
  Number.isFinite(seconds) ? new Date(seconds * 1000).toISOString().replace('.000', '') : '*';

const createdIn = ([from, to]: Range) =>
  Number.isFinite(from) || Number.isFinite(to) ? ` created:${bound(from)}..${bound(to)}` : '';

/** Runs one witness. A fault ends its testimony, and what it found before that stands. */
async function attempt(work: () => Promise<boolean>): Promise<boolean> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Unreadable) return false;
    throw error;
  }
}

class TopicCensus {
  readonly found = new Map<number, Repository>();
  withheld = 0;
  #counted = 0;
  #hidden = 0;

  constructor(
    private readonly topic: string,
    private readonly onProgress: () => void,
  ) {}

  async list(pager: Pager): Promise<boolean> {
    for await (const page of pager.pages(this.topic)) {
      this.#add(page.repositories);
      this.#counted = Math.max(this.#counted, page.total);
      this.#hidden += page.hidden;
      this.withheld += page.withheld;
    }
    return this.#accountedFor();
  }

  async search(pager: Pager): Promise<boolean> {
    const withheldInListing = this.withheld;
    this.withheld = 0;
    const whole = await attempt(() => this.#searchRange(pager, [-Infinity, Infinity]));
    this.withheld = Math.max(this.withheld, withheldInListing);
    return whole && this.#accountedFor();
  }

  #accountedFor(): boolean {
    return this.found.size + Math.max(this.#hidden, this.withheld) >= this.#counted;
  }

  async #searchRange(pager: Pager, range: Range): Promise<boolean> {
    let [hidden, withheld, total] = [0, 0, 0];
    const isWhole = () => this.#foundIn(range) + hidden >= total;
    for await (const page of pager.pages(`topic:${this.topic} is:public fork:true${createdIn(range)}`)) {
      this.#add(page.repositories);
      [hidden, withheld, total] = [hidden + page.hidden, withheld + page.withheld, page.total];
      // A range that holds nothing new costs one request, so a listing that is a few short is cheap to mend.
      if (isWhole()) break;
      const halves = total > SEARCH_CAP ? split(range, page.repositories) : undefined;
      if (!halves) continue;
      const earlier = await attempt(() => this.#searchRange(pager, halves[0]));
      return (await attempt(() => this.#searchRange(pager, halves[1]))) && earlier;
    }
    this.withheld += withheld;
    return isWhole();
  }

  #foundIn([from, to]: Range): number {
    return [...this.found.values()].map(secondsOf).filter((time) => time >= from && time <= to).length;
  }

  #add(repositories: Repository[]): void {
    for (const repository of repositories) this.found.set(repository.id, repository);
    this.onProgress();
  }
}

/** Splits at the middle of a sample, which halves the repositories rather than the years. */
function split([from, to]: Range, sample: Repository[]): [Range, Range] | undefined {
  const times = sample.map(secondsOf).sort((a, b) => a - b);
  const middle = Math.min(times[times.length >> 1] ?? -Infinity, to - 1);
  if (!Number.isFinite(middle) || middle < from) return undefined;
  return [
    [from, middle],
    [middle + 1, to],
  ];
}

export async function listTopics(
  client: GitHubClient,
  topics: string[],
  onProgress: (found: number) => void,
): Promise<Enumeration> {
  const found = new Map<number, Repository>();
  const listing = { withheld: 0, complete: true };
  for (const topic of topics) {
    const census: TopicCensus = new TopicCensus(topic, () => onProgress(found.size + census.found.size));
    const complete =
      (await attempt(() => census.list(new Pager(client, 'topic')))) ||
      (await census.search(new Pager(client, 'search')));
    for (const [id, repository] of census.found) found.set(id, repository);
    listing.withheld += census.withheld;
    listing.complete &&= complete;
  }
  return { repositories: [...found.values()], ...listing };
}
