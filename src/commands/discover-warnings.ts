import { describeFinding } from '../findings/finding.ts';
import { isFull } from '../plan/ceilings.ts';
import { isManualBlocked } from '../plan/curation/manual.ts';
import type { Decision } from '../plan/decide.ts';
import type { Inputs } from '../plan/inputs.ts';
import type { Plan } from '../plan/plan.ts';
import type { HeldRemovals } from '../plan/removals.ts';
import { isSameVersion, keyOf } from '../registry/lock.ts';
import { groupBy } from '../support/data.ts';
import { plural, someOf } from '../support/words.ts';

export const describeHeld = ({ ids, repositories, limit }: HeldRemovals, noun: string): string =>
  `${plural(ids.length, noun)}${repositories < ids.length ? ` of ${plural(repositories, 'repository', 'repositories')}` : ''} ` +
  `would be removed, and max-removals allows ${limit}, so none was: ${someOf(ids)}. ` +
  `If they really have gone, run again with max-removals set to ${repositories}.`;

/** What the operator should know that belongs to no one repository. */
export function operatorWarnings(
  plan: Plan,
  { apps, manual, uncounted }: Decision,
  inputs: Inputs,
): string[] {
  const { registry, list, listFindings, listPath = '', unreadList, survey, identities, source } = inputs;
  const halt = inputs.library.halted();
  const ids = list.entries.map(({ id }) => id);
  const listed = new Set(ids.length > 0 ? plan.index.map(keyOf) : []);
  const about = (names: string[], words: string) =>
    names.length > 0 && `${words}: ${someOf(names.toSorted())}.`;
  const blockedManual = [...manual]
    .filter(([, one]) => one.row && isManualBlocked(one, list))
    .map(([key]) => key);
  const idleYanks = list.yanks
    .filter(({ id, version }) => !apps.get(id)?.pins.some((pin) => isSameVersion(version, pin.version)))
    .map(({ id, version }) => `${id} ${version}`);
  return [
    unreadList &&
      `Both ${listPath} and ${unreadList} exist. This run read ${listPath}, and ignored the other.`,
    halt?.scope === 'budget' &&
      `This run ended early: ${halt.message}. It kept what it had read, and the next run continues.`,
    halt?.scope === 'outage' &&
      `GitHub stopped answering (${halt.message}). The run kept what it had read, and the next run continues.`,
    ...plan.warnings,
    isFull(apps.size, inputs) &&
      'The registry is full, so unverified newcomers wait. Listed apps go on updating.',
    uncounted > 0 &&
      `${plural(uncounted, 'repository has', 'repositories have')} no status, because there are too many.`,
    !source.hosted &&
      list.sources.length > 0 &&
      'A run that reads folders ignores the sources in the verified list.',
    survey.withheld > 0 &&
      `${plural(survey.withheld, 'repository', 'repositories')} with the topic could not be read or named, as happens behind an IP allow list.`,
    ...listFindings.slice(0, 3).map(describeFinding),
    about(
      [...groupBy(ids, (id) => id)].filter(([, same]) => same.length > 1).map(([id]) => id),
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
    about(idleYanks, 'Yanked, but no run has recorded that version, so check the spelling'),
    about(blockedManual, 'Blocked, but listed by hand. Delete the index row and detail file to remove'),
    about(registry.orphans, 'Dropped from the index for want of a detail file'),
    // Last, as there may be one for each source, and a summary shows only so many.
    ...survey.warnings,
  ].filter((warning) => typeof warning === 'string');
}
