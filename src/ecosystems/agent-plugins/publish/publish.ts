import { groupBy, remember } from '../../../support/data.ts';
import { UserError } from '../../../support/errors.ts';
import type { Finding } from '../../../findings/finding.ts';
import type { Premises, Publication, Stock } from '../../publication.ts';
import { listed, slugOf } from '../names.ts';
import { finding } from '../rules.ts';
import type { Facts, Tool } from '../tools/tool.ts';
import { TOOLS } from '../tools/index.ts';
import { catalogOf, type PublishedCatalog } from './catalog.ts';
import { foundCatalog, readFiles, shadowsOf } from './found.ts';
import { listingOf } from './listing.ts';
import type { Exclusion, Member } from './member.ts';
import { memoryOf } from './memory.ts';
import { noticesOf } from './notices.ts';
import { STAND_INS } from './recall.ts';
import { renamedBy, storefrontOf } from './storefront.ts';

const shellWord = (word: string) =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

const shellLine = (words: string[]) => words.map(shellWord).join(' ');

export const PUBLISHED_FILES = [
  ...TOOLS.map(({ catalog }) => catalog.file),
  ...TOOLS.flatMap(shadowsOf),
  STAND_INS,
];

export function checkMarketplace(premises: Premises): void {
  const [link] = premises.links;
  if (link) {
    throw new UserError(
      `${link} is a symbolic link, and runs write a file of its own for each client. ` +
        'Put a copy of what it leads to in its place. Nothing was written.',
    );
  }
  const files = readFiles(premises.found);
  for (const tool of TOOLS) storefrontOf(tool, files, premises);
}

export function publish(stock: Stock<Facts>): Publication {
  const files = readFiles(stock.found);
  const plugins = stock.listings.map((app) => ({ app, common: listingOf(app) }));
  const membersOf = (tool: Tool) =>
    plugins.flatMap(({ app, common }): Member[] => {
      const facts = app.contents.facts?.tools[tool.id];
      if (!facts) return [];
      const listing = { ...common, ...facts };
      return [{ app, listing, name: slugOf(listing.name) }];
    });

  const made = new Map<Tool, PublishedCatalog>();
  const catalogFor = (tool: Tool): PublishedCatalog =>
    remember(made, tool, () => {
      const found = foundCatalog(tool, files, stock);
      const followed = found.follows && catalogFor(found.follows);
      return catalogOf(found, followed, membersOf(tool), storefrontOf(tool, files, stock), stock);
    });
  // Every file is written even if empty, as a client that misses its own falls back to another's.
  const catalogs = TOOLS.map(catalogFor);

  return {
    files: new Map(catalogs.flatMap((catalog) => [...catalog.files])),
    additions: additionsOf(
      plugins.map(({ common }) => common.id),
      catalogs,
    ),
    holders: new Map(stock.holders),
    memory: memoryOf(catalogs),
    warnings: noticesOf(catalogs, renamedBy(stock.marketplace, files), stock),
  };
}

function additionsOf(ids: string[], catalogs: PublishedCatalog[]): Publication['additions'] {
  const commands = groupBy(
    catalogs.flatMap(({ tool, members, names, storefront }) =>
      members.map((member) => {
        const name = names.get(member);
        const listing = name && name !== member.listing.name ? { ...member.listing, name } : member.listing;
        const lines = tool.catalog.install(listing, storefront, name !== undefined).map(shellLine);
        return { id: listing.id, tool: tool.id, lines };
      }),
    ),
    ({ id }) => id,
  );
  const exclusions = groupBy(
    catalogs.flatMap(({ tool, exclusions }) => exclusions.map((exclusion) => ({ ...exclusion, tool }))),
    ({ member }) => member.listing.id,
  );
  return new Map(
    ids.map((id) => {
      const own = commands.get(id) ?? [];
      const tools = own.map(({ tool }) => tool);
      const install = Object.fromEntries(
        own.flatMap(({ tool, lines }) => (lines.length ? [[tool, lines]] : [])),
      );
      const findings = exclusionFindings(id, exclusions.get(id) ?? []);
      return [id, { row: { tools }, detail: { tools: [...tools], install }, findings }];
    }),
  );
}

/** One for each cause, whichever tools it holds for. */
function exclusionFindings(id: string, exclusions: (Exclusion & { tool: Tool })[]): Finding[] {
  return [...groupBy(exclusions, ({ problem }) => problem).values()].flatMap((group) =>
    group.slice(0, 1).map(({ rule, problem, fix }) => {
      const tools = listed(group.map(({ tool }) => tool.title));
      return finding(rule, undefined, `${id} is not in the marketplace for ${tools}. ${problem}`, fix);
    }),
  );
}
