// One tool's marketplace file: what a person wrote in it, and the plugins that a run adds.
import type { Stock } from '../../publication.ts';
import type { Storefront, Tool } from '../tools/tool.ts';
import { admit } from './admission.ts';
import type { FoundCatalog } from './found.ts';
import {
  arrange,
  copiesFor,
  editsByName,
  handKeptByName,
  headerOf,
  withEdits,
  type Followed,
} from './hand-kept.ts';
import { assignNames } from './holders.ts';
import { MarketplaceWriter, type JsonObject } from './marketplace-file.ts';
import type { Exclusion, Member } from './member.ts';
import type { CatalogMemory } from './memory.ts';
import { nameOf } from './origin.ts';
import { NameRecords } from './records.ts';

export interface PublishedCatalog extends Followed {
  tool: Tool;
  storefront: Storefront;
  /** By path from the root of the registry's repository. Null deletes one. */
  files: Map<string, string | null>;
  members: Member[];
  /** The name that each plugin in the file has there. */
  names: Map<Member, string | undefined>;
  exclusions: Exclusion[];
  memory: CatalogMemory;
}

export function catalogOf(
  found: FoundCatalog,
  followed: Followed | undefined,
  members: Member[],
  storefront: Storefront,
  { marketplace, holders }: Stock,
): PublishedCatalog {
  const { tool } = found;
  const records = new NameRecords(found, holders, editsByName(found));
  const handKept = handKeptByName(found, followed?.found);
  const copies = copiesFor(found, followed);
  const byHand = found.entries.filter((entry) => entry.byHand);
  for (const [name, entry] of handKept) records.keepByHand(name, entry);

  const { winners, exclusions } = assignNames(members, (name) => records.get(name), handKept);
  for (const winner of winners) records.give(winner);

  const editsOf = ({ name }: Member) => records.get(name).edits;
  const writer = new MarketplaceWriter(headerOf(found, followed, storefront), found.file);
  const admitted = admit(winners, {
    tool,
    tier: marketplace.tier,
    storefront,
    writer,
    fixed: [...byHand.map(({ value }) => value), ...copies.values()],
    entryFor(member) {
      const [entry, edits] = [tool.catalog.entry(member.listing) as JsonObject | undefined, editsOf(member)];
      return entry && edits ? withEdits(entry, edits) : entry;
    },
  });

  const written = new Map(copies);
  for (const [name, entry] of copies) records.noteCopy(name, entry);
  for (const [member, entry] of admitted.entries) {
    written.set(member.name, entry);
    records.noteListing(member.name, entry, editsOf(member)?.keys);
  }
  const staying = byHand;
  return {
    tool,
    found,
    staying,
    storefront,
    files: new Map([[tool.catalog.file, writer.write(arrange(found.entries, new Set(staying), written))]]),
    members,
    names: new Map([...admitted.entries].map(([member, entry]) => [member, nameOf(entry)])),
    exclusions: [...exclusions, ...admitted.exclusions],
    memory: { file: { follows: found.follows?.catalog.file }, names: records.all },
  };
}
