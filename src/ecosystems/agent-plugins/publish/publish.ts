import { idOf } from '../../../registry/formats.ts';
import { groupBy } from '../../../support/data.ts';
import type { Finding } from '../../../findings/finding.ts';
import type { Listing, Marketplace, Publication, Stock } from '../../publication.ts';
import { listed, slugOf } from '../names.ts';
import { finding } from '../rules.ts';
import type { Facts, Tool } from '../tools/tool.ts';
import { TOOLS } from '../tools/index.ts';
import { catalogOf, type Exclusion } from './catalog.ts';
import { assignNames } from './holders.ts';
import { listingOf } from './listing.ts';
import { storefrontOf } from './storefront.ts';

const shellWord = (word: string) =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

const shellLine = (words: string[]) => words.map(shellWord).join(' ');

export const PUBLISHED_FILES = TOOLS.map(({ catalog }) => catalog.file);

export function publish({ listings: apps, marketplace, holders: before }: Stock<Facts>): Publication {
  const storefront = storefrontOf(marketplace);
  const { holders, winners } = assignNames(apps, before);
  const plugins = apps.map((app) => ({
    app,
    listing: listingOf(app),
    barred: whyBarred(app, winners.get(slugOf(app.row.name)), marketplace),
    tools: [] as string[],
    install: new Map<string, string[]>(),
  }));

  // Every file is written even if empty, as a client that misses its own falls back to another's.
  const files = new Map<string, string>();
  const exclusions: (Exclusion & { tool: Tool })[] = [];
  for (const tool of TOOLS) {
    const able = plugins.flatMap((plugin) => {
      const facts = plugin.app.contents.facts?.tools[tool.id];
      return facts
        ? [{ plugin, listing: { ...plugin.listing, ...facts }, ownerId: plugin.app.repository.ownerId }]
        : [];
    });
    const catalog = catalogOf(
      tool,
      able.filter(({ plugin }) => !plugin.barred),
      storefront,
    );
    files.set(tool.catalog.file, catalog.text);
    for (const exclusion of catalog.exclusions) exclusions.push({ ...exclusion, tool });
    for (const { plugin, listing } of able) {
      const commands = tool.catalog.install(listing, storefront, catalog.included.has(listing.id));
      plugin.tools.push(tool.id);
      if (commands.length > 0) plugin.install.set(tool.id, commands.map(shellLine));
    }
  }

  const excluded = groupBy(exclusions, ({ id }) => id);
  const additions: Publication['additions'] = new Map();
  for (const {
    listing: { id },
    barred,
    tools,
    install,
  } of plugins) {
    const findings = barred ? [barred] : exclusionFindings(excluded.get(id) ?? []);
    additions.set(id, {
      row: { tools },
      detail: { tools: [...tools], install: Object.fromEntries(install) },
      findings,
    });
  }
  return { files, additions, holders, memory: new Map(), warnings: [] };
}

/** Why a plugin is in none of the files. */
function whyBarred(app: Listing, winner: Listing | undefined, { tier }: Marketplace): Finding | undefined {
  const subject = `${idOf(app.row)} is in the index but not in the marketplace files`;
  if (winner !== app) {
    const holder = winner ? idOf(winner.row) : 'a plugin that was listed before';
    const problem = `${subject}: clients know plugins by name alone, and "${app.row.name}" belongs to ${holder}.`;
    const canAppeal = winner?.row.tier !== 'verified';
    return finding(
      'bare-name-held',
      undefined,
      problem,
      `Rename the plugin${canAppeal ? ', or ask the operator to verify it' : ''}.`,
    );
  }
  if (tier === 'all' || app.row.tier === 'verified') return undefined;
  const fix = 'Ask the operator to verify it.';
  return finding('not-in-marketplace', undefined, `${subject}, which hold verified plugins only.`, fix);
}

function exclusionFindings(exclusions: (Exclusion & { tool: Tool })[]): Finding[] {
  return [...groupBy(exclusions, ({ problem }) => problem).values()].flatMap((group) =>
    group.slice(0, 1).map(({ id, problem, fix }) => {
      const tools = listed(group.map(({ tool }) => tool.title));
      return finding(
        'not-in-marketplace',
        undefined,
        `${id} is not in the marketplace for ${tools}. ${problem}`,
        fix,
      );
    }),
  );
}
