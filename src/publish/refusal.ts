// Why origin refused a push, going by what git printed.
import { shorten } from '../support/words.ts';

const RECIPE = 'see docs/protected-branch.md';

/** The first match wins. GitHub gives a secret the same code as a branch rule, and a size the same "hook declined". */
const CAUSES = {
  secret: {
    signs: /push protection|cannot contain secrets/i,
    advice:
      'GitHub\'s push protection took text from an app for a credential. Put the registry\'s files under "paths-ignore" in .github/secret_scanning.yml, or block the repository that the file below is about: see docs/operating.md.',
  },
  size: {
    signs: /GH001|file size limit|exceeds? (the )?maximum/i,
    advice:
      'A file or the push is larger than GitHub accepts. Narrow "topics" or "owners", or block the repositories that fill the file below.',
  },
  workflow: {
    signs: /to create or update workflow/i,
    advice:
      'The token may not carry a change to a workflow onto this branch. Delete the branch if it holds a proposal, and run again.',
  },
  review: {
    signs: /through a pull request|required status check|approving review|merge queue/i,
    advice: `The branch is protected, and takes only pull requests. Set "publish: pull-request", or let a GitHub App or a deploy key bypass its rules: ${RECIPE}.`,
  },
  signature: {
    signs: /must have (verified|valid) signatures/i,
    advice: `The branch takes only signed commits. Use a workflow's or an App's token, for which GitHub signs, or set the checkout up to sign with a key that GitHub knows: ${RECIPE}.`,
  },
  rule: {
    signs: /protected branch|GH006|GH013|rule violation/i,
    advice: `The branch is protected by the rule below. Set "publish: pull-request", or let a GitHub App or a deploy key bypass it: ${RECIPE}.`,
  },
  name: {
    signs: /directory file conflict|exists; cannot create/i,
    advice: "Another branch's name is the start of this one's, which git does not allow. Rename that branch.",
  },
  archived: {
    signs: /repository was archived/i,
    advice: "The registry's repository is archived. Unarchive it in its settings.",
  },
  hook: {
    signs: /hook declined/i,
    advice: "A hook of the server declined it. Ask the server's administrator about the words below.",
  },
  access: {
    signs:
      /error: 40[13]\b|denied|not granted|not accessible|authentication failed|could not read username|read.only/i,
    advice:
      'The token has no write access. Give the job "permissions: contents: write", or pass a token that has it.',
  },
};

const PROPOSAL_RULE = `A rule covers the branch that holds the proposal, which a run has to create and replace. Exclude "d6e-registry/**/*" from the rule: ${RECIPE}.`;

export interface PushRefusal {
  /** Absent when git's words name none, as when the connection fails. */
  cause?: keyof typeof CAUSES;
  explanation: string;
}

/** Push protection prints a page of advice before it names the file, so the lines that name one come first. */
function evidenceIn(output: string): string {
  const lines = output
    .split(/[\r\n]+/)
    .map((line) => line.replace(/^remote:/, '').trim())
    .filter((line) => /\w/.test(line));
  const namesFile = (line: string) => /\bpath: |\bFile \S+ is |unblock-secret/.test(line);
  const parts = [lines.filter(namesFile), lines.filter((line) => !namesFile(line))];
  return parts
    .map((part) => shorten(part.join(' '), 900))
    .join(' ')
    .trim();
}

export function explainRefusal(output: string, ofProposal: boolean): PushRefusal {
  const cause = (Object.keys(CAUSES) as (keyof typeof CAUSES)[]).find((key) =>
    CAUSES[key].signs.test(output),
  );
  let advice = cause ? CAUSES[cause].advice : 'Check that origin can be reached, and run again.';
  if (ofProposal && (cause === 'review' || cause === 'rule')) advice = PROPOSAL_RULE;
  return { cause, explanation: `${advice} Git said: ${evidenceIn(output)}` };
}
