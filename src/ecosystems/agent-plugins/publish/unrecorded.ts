// Lock format 1 does not say which entries a run wrote, and neither does a lock that was deleted. They are known
// by their form instead. In doubt an entry is the operator's: that can freeze a plugin, but loses nothing.
import { idOf } from '../../../registry/formats.ts';
import { groupBy, isRecord } from '../../../support/data.ts';
import type { Listing, Stock } from '../../publication.ts';
import { slugOf } from '../names.ts';
import { claudeCode } from '../tools/claude-code.ts';
import { words, type Tool } from '../tools/tool.ts';
import { checksumsOf } from './fields.ts';
import { UNVERIFIED } from './listing.ts';
import type { JsonObject } from './marketplace-file.ts';
import type { NameRecord } from './memory.ts';
import { addressesOf, bareNameOf, nameOf, originOf } from './origin.ts';

/** All that runs have put in an entry. Any other key is the operator's. */
const RUN_KEYS = words(`
  name description version category source metadata interface policy strict skills commands agents outputStyles
  hooks mcpServers lspServers id rank url fullName extensionName extensionVersion extensionDescription
  repoDescription stars isGoogleOwned hasMCP hasContext hasHooks hasSkills hasCustomCommands`);

/** Runs put the plugin's id in Claude Code's entries and in Gemini CLI's. */
function idIn(entry: JsonObject): string | undefined {
  const id = isRecord(entry.metadata) && 'tier' in entry.metadata ? entry.metadata.id : entry.id;
  return typeof id === 'string' && id.endsWith(`/${nameOf(entry)}`) ? id : undefined;
}

function leadsTo(entry: JsonObject, listing: Listing): boolean {
  const origin = originOf(entry);
  if (!origin) return listing.commit === undefined;
  return addressesOf(listing).includes(origin.repository) || (!!origin.sha && origin.sha === listing.commit);
}

/** Gives the records that the last run would have left for a tool's entries. */
export function recordsByForm(
  tool: Tool,
  entries: unknown[],
  claudeEntries: unknown[],
  { listings, holders }: Pick<Stock, 'listings' | 'holders'>,
): Map<string, NameRecord> {
  const signed = groupBy(claudeEntries.filter(isRecord).filter(idIn), bareNameOf);
  const listed = groupBy(listings, ({ row }) => slugOf(row.name));
  const records = new Map<string, NameRecord>();
  for (const entry of entries.filter(isRecord)) {
    const name = bareNameOf(entry);
    if (name === undefined || records.has(name)) continue;
    const twin = signed
      .get(name)
      ?.find(({ source }) => JSON.stringify(source) === JSON.stringify(entry.source));
    const held = holders.get(name);
    const listing = listed
      .get(name)
      ?.find(({ row, repository }) =>
        held === undefined ? idOf(row) === idIn(signed.get(name)?.[0] ?? {}) : repository.id === held,
      );
    const { description } = entry;
    const hasForm = idIn(entry) !== undefined || (tool !== claudeCode && typeof description === 'string');
    const isMarked = (idIn(entry) ?? twin) !== undefined || String(description).startsWith(UNVERIFIED);
    if (!hasForm || !(listing ? leadsTo(entry, listing) : held !== undefined && isMarked)) continue;
    const others = Object.keys(entry).filter((key) => !RUN_KEYS.includes(key));
    const holder = held ?? listing?.repository.id;
    records.set(name, { holder, wrote: 'listing', checksums: checksumsOf(entry, others) });
  }
  return records;
}
