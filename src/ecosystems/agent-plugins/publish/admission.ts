// Which of the plugins that hold their names get an entry in one tool's file.
import type { Marketplace } from '../../publication.ts';
import type { Storefront, Tool } from '../tools/tool.ts';
import { unmetNeeds } from './dependencies.ts';
import type { JsonObject, MarketplaceWriter } from './marketplace-file.ts';
import { isVerified, leftOut, type Exclusion, type Member } from './member.ts';
import { nameOf } from './origin.ts';
import { overflow } from './room.ts';

export interface Admission {
  tool: Tool;
  tier: Marketplace['tier'];
  storefront: Storefront;
  writer: MarketplaceWriter;
  /** These are in the file whoever else is. */
  handKept: unknown[];
  standIns: JsonObject[];
  /** Whether the file has the plugin's entry already. */
  isListed(member: Member): boolean;
  entryFor(member: Member): JsonObject | undefined;
}

export function admit(members: Member[], admission: Admission) {
  const { tool, tier, storefront, writer, handKept, standIns } = admission;
  const entries = new Map<Member, JsonObject>();
  const exclusions: Exclusion[] = [];
  const exclude = (exclusion: Exclusion) => {
    entries.delete(exclusion.member);
    exclusions.push(exclusion);
  };

  for (const member of members) {
    if (tier === 'verified' && !isVerified(member)) {
      exclude(leftOut(member, 'It takes verified plugins only.', 'Ask the operator to verify it.'));
      continue;
    }
    const entry = admission.entryFor(member);
    const problem = 'Its folder is outside the one that the marketplace files are written to.';
    if (entry) entries.set(member, entry);
    else exclude(leftOut(member, problem, 'Move it inside.'));
  }

  const handKeptNames = new Set(handKept.map(nameOf));
  const excludeNeedy = () => unmetNeeds([...entries.keys()], handKeptNames, storefront.name).forEach(exclude);
  // Before, so that they take no room, and after, since a dependency may have found none.
  excludeNeedy();
  const tenants = [...entries].map(([member, entry]) => ({
    member,
    bytes: () => writer.sizeOf(entry),
    isListed: admission.isListed(member),
  }));
  // One more entry, as an empty list is written shorter.
  const fixedBytes = Buffer.byteLength(writer.write([...handKept, ...standIns, {}]));
  const withoutRoom = overflow(tenants, fixedBytes, tool);
  withoutRoom.forEach(exclude);
  if (withoutRoom.length > 0) excludeNeedy();
  return { entries, exclusions };
}
