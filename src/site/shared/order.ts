import type { Card } from './model.ts';

/** The first is the default. */
export const ORDERS = ['stars', 'newest', 'name'] as const;

const compare = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

/** The order that the apps are handed to the browser in. Equals stay as the index has them. */
export const byTierAndStars = (a: Card, b: Card): number =>
  compare(b.tier, a.tier) || (b.stars ?? 0) - (a.stars ?? 0);

/** What a card is headed with. */
export const titleOf = ({ id, displayName }: Card): string => displayName ?? id.slice(id.indexOf('/') + 1);

/** The orders that a reader may choose instead, which mix the tiers. Undefined for the default. */
export function reordered<T extends { app: Card }>(entries: T[], order: string): T[] | undefined {
  if (order === 'newest')
    return [...entries].sort((a, b) => compare(b.app.released ?? '', a.app.released ?? ''));
  if (order !== 'name') return undefined;
  // Without this, a name that begins with a mark such as `!` would come first.
  const keyOf = ({ app }: T) =>
    titleOf(app)
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '') || app.id.toLowerCase();
  return entries
    .map((entry) => ({ entry, key: keyOf(entry) }))
    .sort((a, b) => compare(a.key, b.key))
    .map(({ entry }) => entry);
}
