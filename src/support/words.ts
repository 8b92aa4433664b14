import { distance } from 'fastest-levenshtein';

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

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
