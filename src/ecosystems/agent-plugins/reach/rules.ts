import { findingsOf, type RuleTable } from '../../../findings/finding.ts';

const warning = (when: string) => ({ severity: 'warning', when }) as const;

export const REACH_RULES = {
  'secret-elsewhere': warning('A credential is in a file that the plugin does not run, such as a test.'),
  'remote-code': warning('The plugin runs what it downloads.'),
  'package-unpinned': warning('The plugin launches a package with no exact version.'),
  'script-missing': warning('A hook or server names a file that the plugin lacks, or cannot execute.'),
  'prompt-risky': warning('A skill, agent or command takes instructions from a URL, or the like.'),
} satisfies RuleTable;

export const reachFinding = findingsOf(REACH_RULES);
