import { findingsOf, type Place, type RuleTable } from '../../findings/finding.ts';
import { COMMON_RULES } from '../../findings/rules.ts';
import { REACH_RULES } from './reach/rules.ts';

const error = (when: string) => ({ severity: 'error', when }) as const;
const warning = (when: string) => ({ severity: 'warning', when }) as const;

export const PLUGIN_RULES = {
  ...REACH_RULES,
  'json-syntax': error('A marketplace file, or the manifest that every tool depends on, is not valid JSON.'),
  'source-missing': error("A marketplace entry's folder is not in the repository."),
  'not-installable': error('No tool would install the plugin, or load anything from it.'),
  'check-failed': error("The registry's own code failed on the plugin."),
  'tool-dropped': warning('A fault stops one tool from installing the plugin, though another can.'),
  'manifest-field': warning('A field is malformed in a way that clients tolerate.'),
  'manifests-disagree': warning("A plugin's manifests and entries differ in name, version or licence."),
  'entry-ignored': warning('A marketplace entry, or one of its fields, cannot be used.'),
  'own-marketplace': warning("A client refuses the repository's own marketplace file, or an entry in it."),
  'component-path': warning('A component path leads nowhere, leaves the plugin or is ignored by a tool.'),
  'component-misplaced': warning('A component is inside the manifest folder, where no tool looks.'),
  frontmatter: warning('The frontmatter of a skill, agent, command or rule is missing or malformed.'),
  'hook-config': warning('A hook is malformed, or waits for an unknown event.'),
  'server-config': warning('An MCP or language server is malformed.'),
  'absolute-path': warning("A hook or server names a path that exists only on its author's machine."),
  'partly-checked': warning('A plugin has more, or larger, components than are read.'),
  'version-unchanged': warning("A plugin's files changed, but its version did not."),
  'bare-name-held': warning('Another repository holds the name in the marketplace files.'),
  'not-in-marketplace': warning('A listed plugin is left out of a marketplace file for another reason.'),
} satisfies RuleTable;

export const finding = findingsOf({ ...COMMON_RULES, ...PLUGIN_RULES });

/** Something that stops a tool. It is an error under `rule` only if no tool is left, and else a warning. */
export interface Fault {
  rule: 'schema' | 'encoding' | 'too-large' | 'manifest-missing' | 'json-syntax' | 'not-installable';
  place: Place;
  problem: string;
  fix: string;
  /** Not worth a warning while another tool is left. */
  quiet?: boolean;
}

export const errorOf = ({ rule, place, problem, fix }: Fault) => finding(rule, place, problem, fix);
