// Search stands in for a list that fails, or that falls short of its own count.
import { Unreadable, type Repository } from '../source.ts';
import { PagedList } from './paged-list.ts';
import type { Pager } from './pager.ts';

/** Search shows no more of one query, so a wider range of creation dates is split. */
const SEARCH_CAP = 1000;

/** Inclusive, in seconds. */
type Range = [from: number, to: number];

const secondsOf = (repository: Repository) => Math.floor(Date.parse(repository.createdAt) / 1000);

const bound = (seconds: number) =>
  Number.isFinite(seconds) ? new Date(seconds * 1000).toISOString().replace('.000', '') : '*';

const createdIn = ([from, to]: Range) =>
  Number.isFinite(from) || Number.isFinite(to) ? ` created:${bound(from)}..${bound(to)}` : '';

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

export interface SearchResult {
  /** Whether it found as many as it counted. What it found before a fault stands. */
  whole: boolean;
  withheld: number;
}

/** Gives `onFound` each match of `terms` that is not among `known`. */
export async function searchFor(
  pager: Pager,
  terms: string,
  known: Repository[],
  onFound: (repository: Repository) => void,
): Promise<SearchResult> {
  const created = new Map(known.map((repository) => [repository.id, secondsOf(repository)]));
  let withheld = 0;

  async function searchRange(range: Range): Promise<boolean> {
    const list = new PagedList('search', `${terms} fork:true${createdIn(range)}`);
    let found = [...created.values()].filter((time) => time >= range[0] && time <= range[1]).length;
    try {
      while (list.hasMore) {
        const { repositories } = await pager.next(list);
        for (const repository of repositories.filter(({ id }) => !created.has(id))) {
          created.set(repository.id, secondsOf(repository));
          onFound(repository);
          found += 1;
        }
        // A range that holds nothing new costs one request, so a list that is a few short is cheap to mend.
        if (found + list.withheld >= list.total) break;
        const halves = list.total > SEARCH_CAP ? split(range, repositories) : undefined;
        if (halves) return [await searchRange(halves[0]), await searchRange(halves[1])].every(Boolean);
      }
    } catch (error) {
      if (error instanceof Unreadable) return false;
      throw error;
    }
    withheld += list.withheld;
    return found + list.withheld >= list.total;
  }

  const whole = await searchRange([-Infinity, Infinity]);
  return { whole, withheld };
}
