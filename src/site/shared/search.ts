import { labelOf } from './labels.ts';
import type { Listing } from './model.ts';

export const FACETS = ['tier', 'category', 'tool'] as const;
export type Facet = (typeof FACETS)[number];

/** The empty string leaves a facet open. */
export type Query = Record<'q' | Facet, string>;

export interface Results {
  apps: Listing[];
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

const facetsOf = (app: Listing): Record<Facet, string[]> => ({
  tier: [app.tier],
  category: [app.category],
  tool: app.tools,
});

const noCounts = (): Results['counts'] => ({ tier: new Map(), category: new Map(), tool: new Map() });

function tally(counts: Map<string, number>, values: string[]) {
  for (const value of ['', ...values]) counts.set(value, (counts.get(value) ?? 0) + 1);
}

/** The counts before anything is typed or chosen. */
export function countFacets(apps: Listing[]): Results['counts'] {
  const counts = noCounts();
  for (const facets of apps.map(facetsOf)) for (const facet of FACETS) tally(counts[facet], facets[facet]);
  return counts;
}

/** Prepares a search of `apps`. Results are verified first, then those whose id holds every term. */
export function searchOver(apps: Listing[]): (query: Query) => Results {
  const entries = apps.map((app) => ({
    app,
    id: app.id.toLowerCase(),
    words: fold([app.id, labelOf(app.category), ...app.description.map(([, text]) => text)].join('\n')),
    facets: facetsOf(app),
  }));

  return (query) => {
    const terms = fold(query.q).split(/\s+/).filter(Boolean).slice(0, MAX_TERMS);
    const counts = noCounts();
    const ranks: Listing[][] = [[], [], [], []];
    for (const { app, id, words, facets } of entries) {
      if (!terms.every((term) => words.includes(term))) continue;
      const missed = FACETS.filter((facet) => query[facet] && !facets[facet].includes(query[facet]));
      for (const facet of FACETS) {
        if (missed.every((other) => other === facet)) tally(counts[facet], facets[facet]);
      }
      const rank = (app.tier === 'verified' ? 0 : 2) + (terms.every((term) => id.includes(term)) ? 0 : 1);
      if (missed.length === 0) ranks[rank]?.push(app);
    }
    return { apps: ranks.flat(), counts };
  };
}
