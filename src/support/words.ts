import { distance } from 'fastest-levenshtein';

/** A whole number, with commas. `toLocaleString` would load the locale's data in every run. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+(?!\d))/g, ',');

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${grouped(count)} ${count === 1 ? one : many}`;

/** Cuts text to `limit` UTF-16 units, ellipsis included, without splitting a surrogate pair. */
export const shorten = (text: string, limit: number): string =>
  text.length <= limit ? text : `${text.slice(0, limit - 1).replace(/[\uD800-\uDBFF]$/, '')}…`;

/** The candidate that `word` is most likely a slip for. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bound = Math.min(3, Math.floor(word.length / 4) + 1);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > bound) continue;
    const slips = distance(word.toLowerCase(), candidate.toLowerCase());
    if (slips <= bound) [best, bound] = [candidate, slips - 1];
  }
  return best;
}

export const someOf = (names: string[], limit = 10): string =>
  names.slice(0, limit).join(', ') + (names.length > limit ? ` and ${names.length - limit} more` : '');
