import type { Catalog } from './catalog/catalog.ts';
import { webUrlOf } from './catalog/values.ts';
import { html, type Html } from './shared/html.ts';

/** The registry's own repository: its `owner/name` and address. */
export interface Home {
  name: string;
  url: string;
}

/** What differs between the catalogs of the ecosystems. */
interface Wording {
  title: string;
  /** The left half of the badge. */
  badge: string;
  headline: string;
  manifest: Html;
  /** Said above the manifest's address, for an app that has no install commands. */
  install: string;
  init: string;
}

const D6E: Wording = {
  title: 'd6e App Registry',
  badge: 'd6e app',
  headline: 'Apps for your d6e workspace',
  manifest: html`<code>template.yaml</code>`,
  install: "Choose Install in your d6e instance's marketplace. It sets the app up from this manifest.",
  init: 'd6e-registry init',
};

const PLUGINS: Wording = {
  title: 'Plugin Marketplace',
  badge: 'plugin',
  headline: 'Plugins for your coding agent',
  manifest: html`a manifest such as <code>.claude-plugin/plugin.json</code>`,
  install: 'No install command is on record. This is its manifest.',
  init: 'd6e-registry init --ecosystem agent-plugins',
};

export interface Site extends Catalog {
  home?: Home;
  wording: Wording;
}

export const siteOf = (catalog: Catalog, { home }: { home?: Home }): Site => ({
  ...catalog,
  home: webUrlOf(home?.url) ? home : undefined,
  wording: catalog.ecosystem.name === 'd6e' ? D6E : PLUGINS,
});
