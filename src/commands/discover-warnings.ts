import type { Identities } from '../enumerate/identities.ts';
import type { Survey } from '../enumerate/survey.ts';
import { isManualBlocked } from '../plan/curation/manual.ts';
import type { Plan } from '../plan/plan.ts';
import type { HeldRemovals } from '../plan/removals.ts';
import { keyOf } from '../registry/lock.ts';
import type { Opened } from '../registry/open.ts';
import type { Source } from '../sources/source.ts';
import { plural, someOf } from '../support/words.ts';
import { describeFinding } from '../findings/finding.ts';

export const describeHeld = ({ ids, repositories, limit }: HeldRemovals, noun: string): string =>
  `${plural(ids.length, noun)}${repositories < ids.length ? ` of ${plural(repositories, 'repository', 'repositories')}` : ''} ` +
  `would be removed, and max-removals allows ${limit}, so none was: ${someOf(ids)}. ` +
  `If they really have gone, run again with max-removals set to ${repositories}.`;

interface Run extends Opened {
  plan: Plan;
  survey: Survey;
  identities: Identities;
  source: Source;
}

/** What the operator should know that belongs to no one repository. */
export function operatorWarnings({
  registry,
  list,
  listFindings,
  plan,
  survey,
  identities,
  source,
}: Run): string[] {
  const halt = source.halted();
  const listed = new Set(plan.index.map(keyOf));
  const ids = list.entries.map(({ id }) => id);
  const about = (names: string[], words: string) =>
    names.length > 0 && `${words}: ${someOf(names.toSorted())}.`;
  const blockedManual = [...registry.manual]
    .filter(([, manual]) => isManualBlocked(manual, list))
    .map(([key]) => key);
  return [
    halt?.scope === 'budget' &&
      `This run ended early: ${halt.message}. It kept what it had read, and the next run continues.`,
    halt?.scope === 'outage' &&
      `GitHub stopped answering (${halt.message}). The run kept what it had read, and the next run continues.`,
    ...survey.warnings,
    survey.withheld > 0 &&
      `${plural(survey.withheld, 'repository', 'repositories')} with the topic could not be read or named, as happens behind an IP allow list.`,
    ...listFindings.slice(0, 3).map(describeFinding),
    about(
      ids.filter((id, i) => ids.indexOf(id) < i),
      'The verified list repeats entries, and only the first of each counts',
    ),
    about(
      ids.filter((id) => !listed.has(id)),
      'Verified, but not listed',
    ),
    source.hosted &&
      about(
        identities.unknown,
        'The verified list grants or blocks names that do not exist, and whoever registers them would be meant',
      ),
    about(blockedManual, 'Blocked, but listed by hand. Delete the index row and detail file to remove'),
    about(registry.orphans, 'Dropped from the index for want of a detail file'),
  ].filter((warning) => typeof warning === 'string');
}
