import type { TextsRequest } from '../read/library.ts';
import { bindBadge, heldPin } from './trust/badges.ts';
import { Draft } from './draft.ts';
import { absorbEdits } from './curation/edits.ts';
import type { Inputs } from './inputs.ts';
import { listApps, type Serving } from './listings.ts';
import { settleClaims } from './trust/names.ts';
import { forgetDeparted, removeApps, type HeldRemovals } from './removals.ts';
import { updateRepositories } from './repositories.ts';
import { trimHistories } from './versions/retention.ts';

export interface Decision {
  draft: Draft;
  listings: Serving[];
  held?: HeldRemovals;
  /** With `draft.due`, what is still to be read. A decision is final once both are empty. */
  wanted: TextsRequest[];
}

/** Decides what the registry should hold, given what has been read so far. */
export function decide(inputs: Inputs): Decision {
  const draft = new Draft(inputs);
  absorbEdits(draft);
  updateRepositories(draft);
  // Before anything moves, so that an entry binds and freezes what its reviewer saw.
  for (const app of draft.listedApps()) {
    bindBadge(draft, app);
    heldPin(draft, app);
  }
  // Removals come first, so that a name can pass to its heir in the same run.
  const held = removeApps(draft);
  settleClaims(draft);
  trimHistories(draft);
  forgetDeparted(draft);
  return { draft, held, ...listApps(draft) };
}
