import { TOOLS } from '../ecosystems/agent-plugins/tools/index.ts';
import type { Catalog } from './catalog/catalog.ts';
import { webUrlOf } from './catalog/values.ts';
import type { ToolTitles } from './shared/labels.ts';
import type { Word } from './shared/words.ts';

/** The registry's own repository: its `owner/name` and address. */
export interface Home {
  name: string;
  url: string;
}

/** What differs between the catalogs of the ecosystems. */
interface Wording {
  noun: Word;
  title: Word;
  headline: Word;
  manifest: Word;
  /** Said above the manifest's address, for an app that has no install commands. */
  install: Word;
  /** What the registry may offer that the site does not show. */
  omission?: Word;
  /** The left half of the badge. */
  badge: string;
  init: string;
}

const wordsOf = (family: 'd6e' | 'plugins'): Omit<Wording, 'badge' | 'init'> => ({
  noun: `${family}.noun`,
  title: `${family}.title`,
  headline: `${family}.headline`,
  manifest: `${family}.manifest`,
  install: `${family}.install`,
});

const D6E: Wording = { ...wordsOf('d6e'), badge: 'd6e app', init: 'd6e-registry init' };

const PLUGINS: Wording = {
  ...wordsOf('plugins'),
  omission: 'plugins.omission',
  badge: 'plugin',
  init: 'd6e-registry init --ecosystem agent-plugins',
};

export interface Site extends Catalog {
  home?: Home;
  wording: Wording;
  tools: ToolTitles;
}

export const siteOf = (catalog: Catalog, { home }: { home?: Home }): Site => ({
  ...catalog,
  home: webUrlOf(home?.url) ? home : undefined,
  wording: catalog.ecosystem.name === 'd6e' ? D6E : PLUGINS,
  tools: TOOLS.map(({ id, title }) => [id, title]),
});
