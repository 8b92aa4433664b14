import { labelOf } from './labels.ts';
import type { Card } from './model.ts';
import { reordered } from './order.ts';
import { plainText } from './say.ts';
import { LANGUAGES } from './words.ts';

export const FACETS = ['tier', 'category', 'tool'] as const;
export type Facet = (typeof FACETS)[number];

/** The empty string leaves a facet open, and the order as it is. */
export type Query = Record<'q' | 'order' | Facet, string>;

export interface Results {
  apps: Card[];
  /** For each facet, how many apps each of its values would show, the other choices staying as they are. */
  counts: Record<Facet, Map<string, number>>;
}

const KATAKANA_OFFSET = 0x60;
const MAX_TERMS = 16;

/** Evens out letter case, character width, Latin accents and the two kana scripts. */
const fold = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036F]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\u30A1-\u30F6]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) - KATAKANA_OFFSET));

/** Apps with the same tier, category and tools. There are few kinds, so filters and counts work on those. */
type Kind = Record<Facet, string[]>;

function kindsOf(apps: Card[]): Map<Card, Kind> {
  const kinds = new Map<string, Kind>();
  return new Map(
    apps.map((app) => {
      const key = JSON.stringify([app.tier, app.category, app.tools]);
      const kind = kinds.get(key) ?? { tier: [app.tier], category: [app.category], tool: app.tools };
      kinds.set(key, kind);
      return [app, kind];
    }),
  );
}

/** Which of the kinds among `hits` pass the filters, and the counts that go with that. */
function applyFilters(hits: Iterable<Kind>, query: Partial<Query>) {
  const sizes = new Map<Kind, number>();
  for (const kind of hits) sizes.set(kind, (sizes.get(kind) ?? 0) + 1);

  const passing = new Set<Kind>();
  const counts: Results['counts'] = { tier: new Map(), category: new Map(), tool: new Map() };
  for (const [kind, size] of sizes) {
    const missed = FACETS.filter((facet) => query[facet] && !kind[facet].includes(query[facet]));
    if (missed.length === 0) passing.add(kind);
    for (const facet of FACETS) {
      if (missed.some((other) => other !== facet)) continue;
      for (const value of ['', ...kind[facet]])
        counts[facet].set(value, (counts[facet].get(value) ?? 0) + size);
    }
  }
  return { passing, counts };
}

/** The counts before anything is typed or chosen. */
export const countFacets = (apps: Card[]): Results['counts'] =>
  applyFilters(kindsOf(apps).values(), {}).counts;

/**
 * Prepares a search of `apps`, which are in the default order. Within each tier of that order, those whose
 * names hold every term at the start of a word come first: "review" does not raise a "preview".
 */
export function searchOver(apps: Card[]): (query: Query) => Results {
  const categoryWords = new Map(
    [...new Set(apps.map(({ category }) => category))].map((category) => [
      category,
      LANGUAGES.map((language) => plainText(labelOf('category', category), language)),
    ]),
  );
  const entries = [...kindsOf(apps)].map(([app, kind]) => {
    const names = fold(`${app.id}\n${app.displayName ?? ''}`);
    const others = [categoryWords.get(app.category), app.keywords, app.description.map(([, text]) => text)];
    return { app, kind, names, words: `${names}\n${fold(others.flat().join('\n'))}` };
  });
  const orders = new Map<string, typeof entries | undefined>();

  return (query) => {
    const terms = fold(query.q).split(/\s+/).filter(Boolean).slice(0, MAX_TERMS);
    const wordStarts = terms.map((term) => new RegExp(`(?<![a-z])${term.replace(/\W/g, '\\$&')}`));
    if (!orders.has(query.order)) orders.set(query.order, reordered(entries, query.order));
    const chosen = orders.get(query.order);
    const hits = (chosen ?? entries).filter(({ words }) => terms.every((term) => words.includes(term)));
    const { passing, counts } = applyFilters(
      hits.map(({ kind }) => kind),
      query,
    );
    const ranks: Card[][] = [[], [], [], []];
    for (const { app, kind, names } of hits) {
      if (!passing.has(kind)) continue;
      const isNamed = wordStarts.every((pattern) => pattern.test(names));
      ranks[chosen ? 0 : (app.tier === 'verified' ? 0 : 2) + (isNamed ? 0 : 1)]?.push(app);
    }
    return { apps: ranks.flat(), counts };
  };
}
