import { findingsOf, type RuleTable } from './finding.ts';

const error = (when: string) => ({ severity: 'error', when }) as const;
const warning = (when: string) => ({ severity: 'warning', when }) as const;

/** The rules of every ecosystem. Each adds its own in its folder. */
export const COMMON_RULES = {
  'manifest-missing': error('The repository has no manifest where one is expected.'),
  'too-large': error('A manifest, or what it names, is past a stated limit.'),
  encoding: error('A manifest is neither UTF-8 nor UTF-16.'),
  'yaml-syntax': error(
    'The YAML is broken, repeats a key, holds several documents or expands without bound.',
  ),
  schema: error('A field is missing, or has the wrong type or form.'),
  secret: error('A credential is in a manifest or in a text file that it names.'),
  'namespace-not-owned': error("The namespace is not the repository owner's, and is not granted to them."),
  'name-taken': error('Another repository, or a manual entry, holds the name.'),
  blocked: error('The operator has blocked the repository or its owner.'),
  'version-reused': error('The number of a withdrawn version is used for other content.'),
  'registry-full': error('The registry has reached a stated ceiling, so the repository waits.'),
  'own-repository': error("A plugin is the whole of the registry's own repository."),
  'unknown-key': warning('A key is not part of the format.'),
  'file-ignored': warning('Git ignores a manifest or a file that it names. Only validate can tell.'),
  'readme-missing': warning('There is no readable README, so the description stands in.'),
  'hidden-text': warning('Text for the agent holds invisible or direction-changing characters.'),
  'tag-mismatch': warning("The version's tag does not hold a valid manifest of that app and version."),
  'tag-moved': warning('A tag no longer points at the commit that its version is frozen to.'),
  'pin-lost': warning('The repository no longer has the commit that a version is pinned to.'),
  archived: warning('The repository is archived.'),
  lookalike: warning("The name is one slip away from another owner's verified app."),
  transferred: warning('The repository or its owner is not the one that was verified.'),
  'entry-mismatch': warning(
    "The app's entry in the verified list names another repository, or a version that has no pin.",
  ),
  'awaiting-review': warning('The verified list holds the app at another version.'),
  yanked: warning('The operator has yanked a version.'),
  'too-new': warning('An update has not yet waited as long as the registry asks.'),
  unreadable: warning('The repository could not be read in the last run.'),
  'topic-removed': warning('The repository no longer has the topic.'),
  'repo-gone': warning('The repository was deleted or made private.'),
  'not-selected': warning("The registry's sources or owners no longer include the repository or the app."),
  'app-replaced': warning('The repository now publishes other apps instead of this one.'),
  'more-findings': warning('A repository has more findings than the status shows.'),
} satisfies RuleTable;

export const commonFinding = findingsOf(COMMON_RULES);
