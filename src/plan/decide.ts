import type { TextsRequest } from '../read/library.ts';
import type { Apps, Departure, Lock, Repositories } from '../registry/lock.ts';
import type { ManualEntry } from '../registry/registry.ts';
import type { Block } from '../registry/verified-list.ts';
import type { Repository } from '../sources/source.ts';
import { unique } from '../support/data.ts';
import { absorbEdits } from './curation/edits.ts';
import { owedTexts } from './files/texts.ts';
import type { Inputs } from './inputs.ts';
import type { Note } from './notes.ts';
import { closeDeparted, removeApps, type HeldRemovals } from './removals.ts';
import { updateRepositories } from './repositories.ts';
import { bindEntries } from './trust/badges.ts';
import { settleClaims } from './trust/names.ts';
import { chooseAll, type Choice } from './versions/choices.ts';
import { recordReleases } from './versions/record.ts';
import { trimHistories } from './versions/retention.ts';

export interface Decision {
  repositories: Repositories;
  apps: Apps;
  namespaces: Lock['namespaces'];
  /** Those that no repository has adopted. */
  manual: ReadonlyMap<string, ManualEntry>;
  /** One for each app that has not been removed. */
  choices: Choice[];
  blocked: ReadonlyMap<number, Block>;
  departing: ReadonlyMap<number, Departure>;
  held?: HeldRemovals;
  notes: Note[];
  /** What is still to be read. A decision is final once both are empty. */
  due: Repository[];
  wanted: TextsRequest[];
}

/** Decides what the registry should hold, given what has been read so far. No step changes its arguments. */
export function decide(inputs: Inputs): Decision {
  const standing = updateRepositories(inputs);
  const { repositories, blocked, departing } = standing;
  const edited = absorbEdits(inputs.before.apps, inputs.registry);
  // Before any pin or name moves, so that an entry binds and freezes what its reviewer saw.
  const bound = bindEntries(edited, repositories, inputs);
  // Before claims, so that a name that is freed can be taken in the same run.
  const remaining = removeApps(bound, standing, inputs);
  const settled = settleClaims(remaining.apps, standing, inputs);
  const recorded = recordReleases(settled.apps, repositories, inputs);
  const apps = trimHistories(recorded.apps, blocked, inputs);
  const choices = chooseAll(apps, repositories, inputs);

  const unread = unique([...standing.due, ...settled.due, ...recorded.due]).filter(
    (id) => !inputs.library.readings.has(id),
  );
  return {
    repositories: closeDeparted(repositories, departing, apps),
    apps,
    namespaces: settled.namespaces,
    manual: settled.manual,
    choices,
    blocked,
    departing,
    held: remaining.held,
    notes: [...remaining.notes, ...settled.notes],
    due: unread.flatMap((id) => inputs.survey.candidate(id) ?? []),
    wanted: choices.flatMap((choice) => owedTexts(choice, inputs)),
  };
}
