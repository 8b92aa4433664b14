// A client resolves a dependency by bare name in our marketplace, where a stranger may hold that name.
import { groupBy } from '../../../support/data.ts';
import { isChosen, leftOut, type Exclusion, type Member } from './member.ts';

/** `handKept` has the names of the operator's own entries, on which anyone may depend. */
export function unmetNeeds(
  members: Member[],
  handKept: ReadonlySet<unknown>,
  marketplace: string,
): Exclusion[] {
  const links = members.flatMap((member) =>
    (member.listing.needs ?? []).flatMap((written) => {
      const [need = '', from = marketplace] = written.split('@');
      // A version range may follow the "@" too. Another marketplace's plugins are its own affair.
      const isElsewhere = /^\w/.test(from) && from.toLowerCase() !== marketplace.toLowerCase();
      return isElsewhere || handKept.has(need) ? [] : [{ member, need }];
    }),
  );
  const byName = new Map(members.map((member) => [member.listing.name, member]));
  const dependents = groupBy(links, ({ need }) => need);
  const queue = links.filter(({ member, need }) => {
    const supplier = byName.get(need);
    if (!supplier) return true;
    return !isChosen(supplier) && supplier.app.repository.ownerId !== member.app.repository.ownerId;
  });
  const unmet = new Map<Member, string>();
  for (const { member, need } of queue) {
    if (unmet.has(member)) continue;
    unmet.set(member, need);
    for (const dependent of dependents.get(member.listing.name) ?? []) queue.push(dependent);
  }
  return [...unmet].map(([member, need]) =>
    leftOut(
      member,
      `It depends on "${need}", which here is missing, or is another owner's and unverified.`,
      'Publish that plugin under a name that you hold, or drop the dependency.',
    ),
  );
}
