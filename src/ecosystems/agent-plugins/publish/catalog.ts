// One tool's marketplace file: what a person wrote in it, and the plugins that a run adds.
import { idOf } from '../../../registry/formats.ts';
import type { Stock } from '../../publication.ts';
import { slugOf } from '../names.ts';
import type { Storefront, Tool } from '../tools/tool.ts';
import { admit } from './admission.ts';
import { blockedByHand } from './blocked.ts';
import { withEdits } from './fields.ts';
import type { FoundCatalog } from './found.ts';
import {
  arrange,
  copiesFor,
  editsByName,
  handKeptByName,
  headerOf,
  isAccepted,
  repeatedNames,
  type Followed,
} from './hand-kept.ts';
import { assignNames } from './holders.ts';
import { MarketplaceWriter } from './marketplace-file.ts';
import type { Exclusion, Member } from './member.ts';
import type { CatalogMemory } from './memory.ts';
import { nameOf } from './origin.ts';
import { entryIn } from './plugin-root.ts';
import { concerns, recallIn } from './recall.ts';
import { NameRecords } from './records.ts';
import { editsOnTakeover, withTransportOf } from './takeover.ts';

export interface PublishedCatalog extends Followed {
  tool: Tool;
  storefront: Storefront;
  /** By path from the root of the registry's repository. Null deletes one. */
  files: Map<string, string | null>;
  members: Member[];
  /** The name that each plugin in the file has there. */
  names: Map<Member, string | undefined>;
  exclusions: Exclusion[];
  /** The entries that a source took over in the followed file, and that this one cannot have any more. */
  lost: string[];
  /** The ids of recalled plugins that a hand-kept entry still offers, and of those that did not fit. */
  unrecalled: { handKept: string[]; omitted: string[] };
  memory: CatalogMemory;
}

export function catalogOf(
  found: FoundCatalog,
  followed: Followed | undefined,
  members: Member[],
  storefront: Storefront,
  stock: Stock,
): PublishedCatalog {
  const { tool } = found;
  const records = new NameRecords(found, stock.holders, editsByName(found));
  const handKept = handKeptByName(found, followed?.found);
  const copies = copiesFor(found, followed);
  const byHand = found.entries.filter((entry) => entry.byHand);

  const { winners, exclusions } = assignNames(
    members,
    records,
    handKept,
    repeatedNames(found),
    stock.isGuarded,
  );
  for (const winner of winners) records.give(winner);

  const own = handKeptByName(found);
  function editsOf({ name }: Member) {
    const [entry, { edits }] = [handKept.get(name), records.get(name)];
    if (entry && own.has(name)) return editsOnTakeover(entry);
    return edits ?? (entry && isAccepted(tool, entry) ? editsOnTakeover(entry) : undefined);
  }
  const won = new Set(winners.map(({ name }) => name));
  const header = headerOf(found, followed, storefront);
  const recalls = () => [...blockedByHand(records, stock), ...stock.recalls];
  const recalled = recallIn(found, header, recalls(), records, (name) => won.has(name) || handKept.has(name));
  const standIns = [...recalled.entries].flatMap(([name, entry]) => (entry ? [[name, entry] as const] : []));
  const writer = new MarketplaceWriter(recalled.header, found.file);
  const admitted = admit(winners, {
    tool,
    tier: stock.marketplace.tier,
    storefront,
    writer,
    handKept: [...byHand.map(({ value }) => value), ...copies.values()],
    standIns: standIns.map(([, entry]) => entry),
    isListed: ({ name, app }) => {
      const { wrote, holder } = found.records.get(name) ?? {};
      return wrote === 'listing' && holder === app.repository.id;
    },
    entryFor(member) {
      const [entry, edits] = [entryIn(tool, header, member.listing), editsOf(member)];
      return entry && edits ? withTransportOf(edits.entry, withEdits(entry, edits), member, tool) : entry;
    },
  });

  const listed = new Set([...admitted.entries.keys()].map(({ name }) => name));
  const staying = byHand.filter(({ name }) => name === undefined || !listed.has(name));
  for (const [name, entry] of handKept) if (!listed.has(name)) records.keepByHand(name, entry);
  const written = new Map([...copies].filter(([name]) => !listed.has(name)));
  for (const [name, entry] of written) records.note(name, 'copy', entry);
  const edited = new Set<string>();
  for (const [member, entry] of admitted.entries) {
    const edits = editsOf(member);
    if (edits) edited.add(member.name);
    written.set(member.name, entry);
    records.noteListing(member, entry, edits?.keys);
  }
  for (const [name, entry] of recalled.entries) records.note(name, 'recall', entry);
  for (const [name, entry] of standIns) written.set(name, entry);
  const stillOffered = recalls().filter((recall) => {
    const name = slugOf(recall.name);
    return handKept.has(name) && concerns(recall, { kept: records.get(name).kept });
  });
  return {
    tool,
    found,
    staying,
    storefront,
    files: new Map([
      [tool.catalog.file, writer.write(arrange(found.entries, new Set(staying), written, edited))],
      ...recalled.files,
    ]),
    members,
    names: new Map([...admitted.entries].map(([member, entry]) => [member, nameOf(entry)])),
    exclusions: [...exclusions, ...admitted.exclusions],
    lost: [...handKept].flatMap(([name, entry]) =>
      own.has(name) || written.has(name) || !isAccepted(tool, entry) ? [] : (nameOf(entry) ?? []),
    ),
    unrecalled: { handKept: stillOffered.map(idOf), omitted: recalled.omitted },
    memory: { file: { follows: found.follows?.catalog.file }, names: records.all },
  };
}
