import { findingsOf, type RuleTable } from '../findings/finding.ts';

/** What the pull-request check can find in a change to the verified list, besides a broken file. */
export const CHECK_RULES = {
  'entry-repeated': { severity: 'error', when: 'An app, grant or block is in the list twice.' },
  'entry-unlisted': { severity: 'error', when: 'The app is not listed in the registry.' },
  'entry-blocked': { severity: 'error', when: "The app's repository or owner is blocked." },
  'entry-repo': { severity: 'error', when: 'The repository in "repo" does not hold the app.' },
  'entry-version': { severity: 'error', when: 'The version is not a frozen pin of the app.' },
  'entry-unreviewable': {
    severity: 'error',
    when: 'The pinned commit could not be read and validated again.',
  },
  'image-unavailable': {
    severity: 'error',
    when: 'A public image registry refuses to serve an image anonymously.',
  },
  'name-unknown': {
    severity: 'warning',
    when: 'A grant or block names an account or repository that does not exist.',
  },
} satisfies RuleTable;

export const checkFinding = findingsOf(CHECK_RULES);
