import { WAITING_RULES } from '../../findings/reasons.ts';
import type { FindingView, StatusView } from './model.ts';

/** What the look-up calls a repository. Its state alone would mislead where the operator is the cause. */
export type Verdict =
  | 'listed'
  | 'unchecked'
  | 'held'
  | 'partly'
  | 'stale'
  | 'rejected'
  | 'blocked'
  | 'yanked'
  | 'removed'
  | 'pending'
  | 'unknown'
  | 'unseen';

const STATES: Verdict[] = ['listed', 'unchecked', 'stale', 'rejected', 'removed', 'pending'];

const HOLDS = [...WAITING_RULES, 'yanked'];

/** Whether the registry keeps a version back that has no fault. */
export const isHold = ({ rule }: FindingView): boolean => HOLDS.includes(rule);

export function verdictOf({ state, findings }: StatusView): Verdict {
  const has = (wanted: string) => findings.some(({ rule }) => rule === wanted);
  if (state === 'listed') {
    // One repository may hold a sound plugin and a broken one.
    if (findings.some(({ severity }) => severity === 'error')) return 'partly';
    if (findings.some(isHold)) return 'held';
  }
  if (has('blocked')) return 'blocked';
  if (state === 'removed' && has('yanked')) return 'yanked';
  return STATES.find((known) => known === state) ?? 'unknown';
}
