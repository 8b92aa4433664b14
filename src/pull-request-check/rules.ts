import { findingsOf, type RuleTable } from '../findings/finding.ts';

/** What the pull-request check can find in a change to the verified list, besides a broken file. */
export const CHECK_RULES = {
  'entry-repeated': { severity: 'error', when: 'An app, grant, block, source or yank is in the list twice.' },
  'entry-unlisted': { severity: 'error', when: 'The app is not listed in the registry.' },
  'entry-blocked': { severity: 'error', when: "The app's repository or owner is blocked." },
  'entry-repo': { severity: 'error', when: 'The repository in "repo" does not hold the app.' },
  'entry-version': {
    severity: 'error',
    when: 'The version is not a frozen pin of the app, or is not served.',
  },
  'entry-unreviewable': {
    severity: 'error',
    when: 'The pinned commit could not be read and validated again.',
  },
  'image-unavailable': {
    severity: 'error',
    when: 'A public image registry refuses to serve an image anonymously.',
  },
  'source-unusable': { severity: 'error', when: 'A new source cannot be read, or leads to no valid app.' },
  'registry-damaged': {
    severity: 'error',
    when: 'The registry or marketplace files of the pull request would stop the next run.',
  },
  'name-unknown': {
    severity: 'warning',
    when: 'A grant or block names an account or repository that does not exist.',
  },
} satisfies RuleTable;

export const checkFinding = findingsOf(CHECK_RULES);
