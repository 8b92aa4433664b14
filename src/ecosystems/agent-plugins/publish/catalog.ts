// One tool's catalog file: who is in it, and why the others are not.
import { groupBy } from '../../../support/data.ts';
import type { ToolListing, Storefront, Tool } from '../tools/tool.ts';

/** A plugin that holds its name, and that the tool can install. */
export interface Member {
  listing: ToolListing;
  ownerId: number;
}

export interface Exclusion {
  id: string;
  problem: string;
  fix: string;
}

/** The indentation that an entry gains inside its document, and room for the document's own fields. */
const INDENT = 4;
const ENVELOPE = 1000;

const format = (value: unknown) => JSON.stringify(value, null, 2);

export function catalogOf({ catalog, title }: Tool, members: Member[], storefront: Storefront) {
  const entries = new Map<string, object>();
  const exclusions: Exclusion[] = [];
  const exclude = ({ id }: ToolListing, problem: string, fix: string) => {
    entries.delete(id);
    exclusions.push({ id, problem, fix });
  };

  let room = (catalog.maxLength ?? Infinity) - ENVELOPE;
  for (const { listing } of members) {
    const entry = catalog.entry(listing);
    if (!entry) {
      exclude(
        listing,
        'Its folder is outside the one that the marketplace files are written to.',
        'Move it inside.',
      );
      continue;
    }
    if (catalog.maxLength) {
      const text = format(entry);
      room -= text.length + (INDENT + 2) * text.split('\n').length;
    }
    if (room >= 0) entries.set(listing.id, entry);
    else exclude(listing, `The file is as large as ${title} reads.`, 'Verified plugins come first.');
  }

  for (const { member, need } of unmetNeeds(members, (id) => entries.has(id), storefront.name)) {
    const problem = `It depends on "${need}", which here is missing, or is another owner's and unverified.`;
    exclude(
      member.listing,
      problem,
      'Publish that plugin under a name that you hold, or drop the dependency.',
    );
  }
  const text = `${format(catalog.document([...entries.values()], storefront))}\n`;
  return { text, included: new Set(entries.keys()), exclusions };
}

/** A client resolves a dependency by bare name in our marketplace, where a stranger may hold that name. */
function unmetNeeds(members: Member[], isIncluded: (id: string) => boolean, marketplace: string) {
  const included = members.filter(({ listing }) => isIncluded(listing.id));
  const byName = new Map(included.map((member) => [member.listing.name, member]));
  const links = included.flatMap((member) =>
    (member.listing.needs ?? []).flatMap((written) => {
      const [need = '', from = marketplace] = written.split('@');
      // A version range may follow the "@" too. Another marketplace's plugins are its own affair.
      return /^\w/.test(from) && from.toLowerCase() !== marketplace ? [] : [{ member, need }];
    }),
  );
  const dependents = groupBy(links, ({ need }) => need);
  const queue = links.filter(({ member, need }) => {
    const supplier = byName.get(need);
    return !supplier || (supplier.ownerId !== member.ownerId && supplier.listing.tier !== 'verified');
  });
  const unmet = new Map<Member, (typeof links)[number]>();
  for (const link of queue) {
    if (unmet.has(link.member)) continue;
    unmet.set(link.member, link);
    for (const dependent of dependents.get(link.member.listing.name) ?? []) queue.push(dependent);
  }
  return [...unmet.values()];
}
