// Clients know a plugin by its bare name alone, so whoever has the name supplies its users' next update.
import { compareText, groupBy } from '../../../support/data.ts';
import { plural } from '../../../support/words.ts';
import type { Stock } from '../../publication.ts';
import { sameName, slugOf } from '../names.ts';
import type { JsonObject } from './marketplace-file.ts';
import { isChosen, isVerified, leftOut, type Exclusion, type Member } from './member.ts';
import type { NameRecord } from './memory.ts';
import { addressesOf } from './origin.ts';
import type { NameRecords } from './records.ts';
import { isSourceOf, takesOver } from './takeover.ts';

/** For one repository in one file. Names are held for good, so renaming could otherwise fill the lock. */
const MAX_NAMES = 1000;

/** False where one tool knows the plugin by another name, which its author can change at any time. */
const isOwnName = ({ name, app }: Member) => name === slugOf(app.row.name);

const isNameVerified = (member: Member) => isVerified(member) && isOwnName(member);

/**
 * Gives each name in one tool's file to at most one plugin. A name stays with its repository, listed or not, or
 * with the operator who kept it by hand, until the operator verifies another plugin of that name. While a
 * hand-kept entry is there, only a source can take it over, and none if its name is `repeated`.
 */
export function assignNames(
  members: Member[],
  records: Pick<NameRecords, 'all' | 'get'>,
  handKept: ReadonlyMap<string, JsonObject>,
  repeated: ReadonlySet<string>,
  isGuarded: Stock['isGuarded'],
): { winners: Member[]; exclusions: Exclusion[] } {
  const counts = new Map<number | undefined, number>();
  const count = (holder: number | undefined) => counts.set(holder, (counts.get(holder) ?? 0) + 1);
  for (const { holder } of records.all.values()) count(holder);
  const hasRoom = (member: Member) =>
    isChosen(member) || (counts.get(member.app.repository.id) ?? 0) < MAX_NAMES;

  const winners = new Set<Member>();
  const exclusions: Exclusion[] = [];
  for (const [name, rivals] of groupBy(members, (member) => member.name)) {
    const record = records.get(name);
    const holds = ({ app }: Member) => app.repository.id === record.holder;
    const entry = handKept.get(name);
    // Or an author could reach the people who have a held plugin by renaming it in all but one manifest.
    const earlier = record.alias?.app ?? name;
    const evades = (member: Member) =>
      holds(member) &&
      !isVerified(member) &&
      !sameName(earlier, member.app.row.name) &&
      isGuarded(member.app.repository.id, earlier);
    const entitled = rivals.filter((member) =>
      entry ? !repeated.has(name) && takesOver(member, entry) : mayHave(member, record) && !evades(member),
    );
    const [winner] = entitled
      .filter((member) => holds(member) || hasRoom(member))
      .sort(
        (a, b) =>
          Number(isNameVerified(b)) - Number(isNameVerified(a)) ||
          Number(holds(b)) - Number(holds(a)) ||
          Number(isOwnName(b)) - Number(isOwnName(a)) ||
          Number(Boolean(b.app.named)) - Number(Boolean(a.app.named)) ||
          a.app.repository.id - b.app.repository.id ||
          compareText(a.listing.name, b.listing.name),
      );
    if (winner) winners.add(winner);
    if (winner && !holds(winner)) count(winner.app.repository.id);
    for (const member of rivals) {
      if (member === winner) continue;
      if (winner) exclusions.push(lostTo(member, winner));
      else if (entry) exclusions.push(lostToEntry(member, entry, repeated.has(name)));
      else exclusions.push(entitled.includes(member) ? tooManyNames(member) : lostTo(member));
    }
  }
  return { winners: members.filter((member) => winners.has(member)), exclusions };
}

function mayHave(member: Member, { holder, kept }: NameRecord): boolean {
  const { app } = member;
  const holds = app.repository.id === holder;
  if (isNameVerified(member)) return true;
  if (kept === undefined) return holds || holder === undefined;
  return (holds || app.named !== undefined) && addressesOf(app).includes(kept);
}

const held = (member: Member, holder: string, fix: string): Exclusion => ({
  member,
  rule: 'bare-name-held',
  problem: `Clients know plugins by name alone, and "${member.listing.name}" belongs to ${holder}.`,
  fix,
});

function lostTo(member: Member, winner?: Member): Exclusion {
  const mayAppeal = isOwnName(member) && !(winner && isNameVerified(winner));
  const fix = `Rename the plugin${mayAppeal ? ', or ask the operator to verify it' : ''}.`;
  return held(member, winner?.listing.id ?? 'a plugin that was listed before', fix);
}

function lostToEntry(member: Member, entry: JsonObject, isRepeated: boolean): Exclusion {
  const holder = 'an entry that the operator keeps by hand';
  if (!isSourceOf(member, entry))
    return held(
      member,
      holder,
      'Rename the plugin, or if that entry is this plugin, ask the operator to name it as a source.',
    );
  const fix = isRepeated
    ? 'It is in the file twice, so ask the operator to delete one.'
    : 'It names components in another folder, so ask the operator to give it the "path" of the source.';
  return held(member, holder, fix);
}

const tooManyNames = (member: Member) =>
  leftOut(
    member,
    `Its repository has used ${plural(MAX_NAMES, 'name')} there already.`,
    'Use one of them, or ask the operator to verify it.',
  );
