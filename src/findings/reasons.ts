/** Why a version is not served. plan/versions/choose.ts says when each applies. */
export const REASONS = {
  withdrawn: { rule: 'withdrawn', waits: false, ofApp: 'its author took its versions back' },
  lost: { rule: 'pin-lost', waits: false, ofApp: 'the commits of its versions are gone (pin-lost)' },
  yanked: { rule: 'yanked', waits: false, ofApp: 'no version is left after a yank (yanked)' },
  'awaiting-review': {
    rule: 'awaiting-review',
    waits: true,
    ofApp: 'what is left waits for review (awaiting-review)',
  },
  'too-new': { rule: 'too-new', waits: true, ofApp: 'what is left is still waiting (too-new)' },
} satisfies Record<string, Consequence>;

interface Consequence {
  /** The id that findings and removals give it. */
  rule: string;
  /** Whether time or a review ends it. */
  waits: boolean;
  /** Why an app leaves the index when this takes its last version. */
  ofApp: string;
}

export type Reason = keyof typeof REASONS;

const rulesWhere = (waits: boolean) =>
  Object.values(REASONS).flatMap((reason) => (reason.waits === waits ? reason.rule : []));

export const WAITING_RULES = rulesWhere(true);
export const REMOVING_RULES = rulesWhere(false);
