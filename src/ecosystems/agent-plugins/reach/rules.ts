import type { RuleTable } from '../../../findings/finding.ts';

export const REACH_RULES = {} satisfies RuleTable;
