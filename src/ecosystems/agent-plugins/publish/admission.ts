// Which of the plugins that hold their names get an entry in one tool's file.
import type { Marketplace } from '../../publication.ts';
import type { Storefront, Tool } from '../tools/tool.ts';
import { unmetNeeds } from './dependencies.ts';
import type { JsonObject, MarketplaceWriter } from './marketplace-file.ts';
import { isVerified, leftOut, type Exclusion, type Member } from './member.ts';
import { nameOf } from './origin.ts';

export interface Admission {
  tool: Tool;
  tier: Marketplace['tier'];
  storefront: Storefront;
  writer: MarketplaceWriter;
  /** The entries that are in the file whoever else is. */
  fixed: unknown[];
  entryFor(member: Member): JsonObject | undefined;
}

export function admit(members: Member[], admission: Admission) {
  const { tool, tier, storefront, writer, fixed } = admission;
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

  let room = (tool.catalog.maxLength ?? Infinity) - writer.write(fixed).length;
  for (const [member, entry] of entries) {
    room -= writer.sizeOf(entry);
    if (room < 0)
      exclude(
        leftOut(member, `The file is as large as ${tool.title} reads.`, 'Verified plugins come first.'),
      );
  }
  unmetNeeds([...entries.keys()], new Set(fixed.map(nameOf)), storefront.name).forEach(exclude);
  return { entries, exclusions };
}
