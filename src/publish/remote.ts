import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../support/errors.ts';
import { shorten } from '../support/words.ts';
import { GitError, type Git } from './git.ts';

const ATTEMPTS = 3;

const REFUSALS: [signs: RegExp, fix: string][] = [
  [
    /push protection|cannot contain secrets/i,
    'GitHub\'s push protection took text from an app for a credential. Put the registry\'s files under "paths-ignore" in .github/secret_scanning.yml: see docs/operating.md.',
  ],
  [
    /protected branch|GH006|GH013|rule violation|hook declined/i,
    'The branch is protected. Let a GitHub App or a deploy key bypass its rules, and push with that: see docs/operating.md.',
  ],
  [
    /\b40[13]\b|denied|not granted|not accessible|authentication failed|could not read username|permission/i,
    'The token has no write access. Give the job "permissions: contents: write", or pass a token that has it.',
  ],
];

const backOff = (attempt: number) => sleep(250 * 2 ** attempt * (1 + Math.random()));

/** Gives the commit that `revision` is on `origin`, once this clone has it. */
export async function fetchCommit(git: Git, revision: string, options: string[] = []): Promise<string> {
  for (let attempt = 1; ; attempt += 1) {
    try {
      git.run(['fetch', '--quiet', '--no-tags', '--no-auto-gc', ...options, 'origin', revision]);
      return git.run(['rev-parse', 'FETCH_HEAD^{commit}']);
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      if (error.output.includes("couldn't find remote ref"))
        throw new UserError(`origin has no ${revision}. Push it first.`);
      if (attempt === ATTEMPTS)
        throw new UserError(`${error.message} Nothing was changed; check that origin can be reached.`);
      await backOff(attempt);
    }
  }
}

/** Pushes without force. False means that the branch has moved on from `parent`. */
export async function pushCommit(git: Git, commit: string, parent: string, branch: string): Promise<boolean> {
  for (let attempt = 1; ; attempt += 1) {
    try {
      git.run(['push', '--quiet', 'origin', `${commit}:${branch}`]);
      return true;
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      // Where the branch is now says more than git's wording, and shows a push whose answer was lost.
      const head = await fetchCommit(git, branch);
      if (head !== parent) return git.ask(['merge-base', '--is-ancestor', commit, head]) !== undefined;
      const fix = REFUSALS.find(([signs]) => signs.test(error.output))?.[1];
      if (fix || attempt === ATTEMPTS) {
        const advice =
          fix ??
          'Check that the job has "permissions: contents: write" and that the branch is not protected.';
        throw new UserError(
          `The push to ${branch} was refused, so nothing was published. ${advice} Git said: ${shorten(error.output, 600)}`,
        );
      }
      await backOff(attempt);
    }
  }
}
