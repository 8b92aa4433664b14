import type { Listing } from '../../publication.ts';
import type { ToolListing } from '../tools/tool.ts';

/** A listed plugin that one tool can install. */
export interface Member {
  app: Listing;
  listing: ToolListing;
  /** Its bare name for that tool. */
  name: string;
}

/** Why a plugin is not in a tool's file. */
export interface Exclusion {
  member: Member;
  rule: 'bare-name-held' | 'not-in-marketplace';
  problem: string;
  fix: string;
}

export const isVerified = ({ listing }: Member): boolean => listing.tier === 'verified';

/** Whether the operator has verified the plugin, or named it as a source. */
export const isChosen = (member: Member): boolean => isVerified(member) || member.app.named !== undefined;

export const leftOut = (member: Member, problem: string, fix: string): Exclusion => ({
  member,
  rule: 'not-in-marketplace',
  problem,
  fix,
});
