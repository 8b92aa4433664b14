import { findingsOf, type RuleTable } from '../../findings/finding.ts';

export const D6E_RULES = {
  'duplicate-name': { severity: 'error', when: 'Two items of one list have the same name.' },
  'unknown-reference': {
    severity: 'error',
    when: 'A step names an STF or effect that the app does not have.',
  },
  'path-unsafe': {
    severity: 'error',
    when: 'A path leaves the repository, or would change as part of a URL.',
  },
  'file-missing': { severity: 'error', when: 'A file that the manifest names is not in the repository.' },
  'file-not-regular': {
    severity: 'error',
    when: 'A path leads to a folder, symlink, submodule or Git LFS pointer.',
  },
  'file-unscanned': { severity: 'warning', when: 'A text file is too large to be checked.' },
  utf16: { severity: 'warning', when: 'The manifest or a script is UTF-16, which an instance may not read.' },
  untagged: { severity: 'warning', when: 'The version has no tag, so it follows the default branch.' },
  'prompt-long': { severity: 'warning', when: 'The prompt is over 2,000 characters.' },
  'prompt-is-path': { severity: 'warning', when: "The prompt is only a file's name." },
  'prompt-risky': {
    severity: 'warning',
    when: 'The prompt skips confirmation, loads instructions from a URL, or the like.',
  },
  'image-unpinned': { severity: 'warning', when: 'A Docker image has no tag, or the tag "latest".' },
  'insecure-url': { severity: 'warning', when: 'A URL is not https, or points at a private address.' },
  'stf-syntax': { severity: 'warning', when: "A script would not run on today's engine." },
  'variable-root': {
    severity: 'warning',
    when: "A variable's path leads to nothing that its step can read.",
  },
  'effect-mapping': {
    severity: 'warning',
    when: 'An effect reads a field that no step supplies, or sends a variable as it is written.',
  },
  'effect-version': { severity: 'warning', when: 'An effect\'s version starts with "v".' },
  'command-string': { severity: 'warning', when: 'A Docker command is one text instead of a list.' },
  'wasm-runtime': { severity: 'warning', when: "An STF uses wasm, which today's engine cannot run." },
  'file-source': {
    severity: 'warning',
    when: 'A workflow reads a File input, whose id the installer does not fill in.',
  },
} satisfies RuleTable;

export const d6eFinding = findingsOf(D6E_RULES);
