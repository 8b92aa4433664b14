import type { WantedPin } from '../read/library.ts';
import { keyOf, type Apps, type Lock } from '../registry/lock.ts';
import type { ManualEntry } from '../registry/manual-entry.ts';
import type { Repository } from '../sources/source.ts';
import { unique } from '../support/data.ts';
import { absorbEdits } from './curation/edits.ts';
import { owedTexts } from './files/texts.ts';
import type { Inputs } from './inputs.ts';
import type { Note } from './notes.ts';
import { closeDeparted, removeApps, type HeldRemovals } from './removals.ts';
import { updateRepositories, type Standing } from './repositories.ts';
import { bindEntries } from './trust/badges.ts';
import { settleClaims } from './trust/names.ts';
import { chooseAll, type Choice } from './versions/choices.ts';
import { holdMassLoss } from './versions/lost-pins.ts';
import { withProposedPins } from './versions/proposed.ts';
import { recordReleases } from './versions/record.ts';
import { outdatedPins, withRereadPins } from './versions/reread.ts';
import { trimHistories } from './versions/retention.ts';

export interface Decision extends Omit<Standing, 'due' | 'confirmed'> {
  apps: Apps;
  namespaces: Lock['namespaces'];
  /** Those that no repository has adopted. */
  manual: ReadonlyMap<string, ManualEntry>;
  /** One for each app that has not been removed. */
  choices: Choice[];
  held?: HeldRemovals;
  notes: Note[];
  /** What is still to be read. A decision is final once both are empty. */
  due: Repository[];
  wanted: WantedPin[];
}

/** Decides what the registry should hold, given what has been read so far. No step changes its arguments. */
export function decide(inputs: Inputs): Decision {
  const { survey, library } = inputs;
  const standing = updateRepositories(inputs);
  const { repositories, blocked, departing } = standing;
  const edited = absorbEdits(inputs.before.apps, inputs.registry);
  // Before any pin or name moves, so that an entry binds and freezes what its reviewer saw.
  const bound = bindEntries(withProposedPins(edited, inputs), repositories, inputs);
  // Before claims, so that a name that is freed can be taken in the same run.
  const remaining = removeApps(bound, standing, inputs);
  const settled = settleClaims(remaining.apps, standing, inputs);
  const recorded = recordReleases(settled.apps, repositories, inputs);
  const believed = holdMassLoss(settled.apps, recorded.apps, repositories, remaining.limit);
  const apps = new Map(trimHistories(withRereadPins(believed.apps, inputs), blocked, inputs));
  const choices = chooseAll(apps, settled.manual, standing, inputs);
  for (const { app } of choices) apps.set(keyOf(app), app);

  const unread = unique([...standing.due, ...settled.due, ...recorded.due]).filter(
    (id) => !library.readings.has(id),
  );
  const canBeRead = ({ app, pin }: WantedPin) =>
    pin.commit !== undefined &&
    !library.hasTried(app, pin.commit) &&
    survey.candidate(app.repository) !== undefined;
  const lacking = (choice: Choice) => [...owedTexts(choice, inputs), ...outdatedPins(choice, inputs)];
  const due = unread.flatMap((id) => survey.candidate(id) ?? []);
  return {
    ...standing,
    repositories: closeDeparted(believed.repositories, departing, apps),
    apps,
    namespaces: settled.namespaces,
    manual: settled.manual,
    choices,
    held: remaining.held ?? believed.held,
    notes: [...remaining.notes, ...settled.notes],
    due,
    wanted: due.length > 0 ? [] : choices.flatMap(lacking).filter(canBeRead),
  };
}
