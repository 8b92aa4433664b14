// Clients know a plugin by its bare name alone, so whoever has the name supplies its users' next update.
import { compareText, groupBy } from '../../../support/data.ts';
import type { JsonObject } from './marketplace-file.ts';
import { isVerified, type Exclusion, type Member } from './member.ts';
import type { NameRecord } from './memory.ts';
import { addressesOf } from './origin.ts';
import { takesOver } from './takeover.ts';

/**
 * Gives each name in one tool's file to at most one plugin. A name stays with its repository, listed or not, or
 * with the operator who kept it by hand, until the operator verifies another plugin of that name. While a
 * hand-kept entry is there, only a source can take it over, and none if its name is `repeated`.
 */
export function assignNames(
  members: Member[],
  recordOf: (name: string) => NameRecord,
  handKept: ReadonlyMap<string, JsonObject>,
  repeated: ReadonlySet<string>,
): { winners: Member[]; exclusions: Exclusion[] } {
  const winners = new Map<string, Member | undefined>();
  for (const [name, rivals] of groupBy(members, (member) => member.name)) {
    const record = recordOf(name);
    const holds = ({ app }: Member) => app.repository.id === record.holder;
    const entry = handKept.get(name);
    const [winner] = rivals
      .filter((member) => (entry ? !repeated.has(name) && takesOver(member, entry) : mayHave(member, record)))
      .sort(
        (a, b) =>
          Number(isVerified(b)) - Number(isVerified(a)) ||
          Number(holds(b)) - Number(holds(a)) ||
          Number(Boolean(b.app.named)) - Number(Boolean(a.app.named)) ||
          a.app.repository.id - b.app.repository.id ||
          compareText(a.listing.name, b.listing.name),
      );
    winners.set(name, winner);
  }
  const wins = (member: Member) => winners.get(member.name) === member;
  return {
    winners: members.filter(wins),
    exclusions: members
      .filter((member) => !wins(member))
      .map((member) => loss(member, winners.get(member.name), handKept.has(member.name))),
  };
}

function mayHave(member: Member, { holder, kept }: NameRecord): boolean {
  const { app } = member;
  const holds = app.repository.id === holder;
  if (isVerified(member)) return true;
  if (kept === undefined) return holds || holder === undefined;
  return (holds || app.named !== undefined) && addressesOf(app).includes(kept);
}

function loss(member: Member, winner: Member | undefined, isHandKept: boolean): Exclusion {
  const holder =
    winner?.listing.id ??
    (isHandKept ? 'an entry that the operator keeps by hand' : 'a plugin that was listed before');
  const appeal = isHandKept
    ? ', or if that entry is this plugin, ask the operator to name it as a source'
    : ', or ask the operator to verify it';
  return {
    member,
    rule: 'bare-name-held',
    problem: `Clients know plugins by name alone, and "${member.listing.name}" belongs to ${holder}.`,
    fix: `Rename the plugin${winner && isVerified(winner) ? '' : appeal}.`,
  };
}
