import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../support/errors.ts';
import { GitError, type Git } from './git.ts';
import { explainRefusal, type PushRefusal } from './refusal.ts';

const ATTEMPTS = 3;

const backOff = (attempt: number) => sleep(250 * 2 ** attempt * (1 + Math.random()));

export class PushRefused extends UserError {
  constructor(
    ref: string,
    readonly refusal: PushRefusal,
  ) {
    super(`The push to ${ref} failed, so nothing was published. ${refusal.explanation}`);
  }
}

/** Gives the commit that `revision` is on `origin`, once this clone has it, or nothing if origin has none. */
export async function fetchIfPresent(
  git: Git,
  revision: string,
  options: string[] = [],
): Promise<string | undefined> {
  for (let attempt = 1; ; attempt += 1) {
    try {
      git.run(['fetch', '--quiet', '--no-tags', '--no-auto-gc', ...options, 'origin', revision]);
      return git.run(['rev-parse', 'FETCH_HEAD^{commit}']);
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      if (error.output.includes("couldn't find remote ref")) return undefined;
      if (attempt === ATTEMPTS)
        throw new UserError(`${error.message} Nothing was changed; check that origin can be reached.`);
      await backOff(attempt);
    }
  }
}

export async function fetchCommit(git: Git, revision: string, options: string[] = []): Promise<string> {
  const commit = await fetchIfPresent(git, revision, options);
  if (commit === undefined) throw new UserError(`origin has no ${revision}. Push it first.`);
  return commit;
}

export interface PushTarget {
  ref: string;
  /** Where the ref has to be on origin, or nothing if it must not exist. */
  expected: string | undefined;
  /** Whether the commit takes the place of `expected`, rather than following it. */
  replaces?: boolean;
}

/** False means that the ref is no longer where it was expected. Throws `PushRefused`. */
export async function pushCommit(
  git: Git,
  commit: string,
  { ref, expected, replaces }: PushTarget,
): Promise<boolean> {
  const lease = replaces ? [`--force-with-lease=${ref}:${expected ?? ''}`] : [];
  for (let attempt = 1; ; attempt += 1) {
    try {
      git.run(['push', '--quiet', ...lease, 'origin', `${commit}:${ref}`]);
      return true;
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      // Where the ref is now says more than git's wording, and shows a push whose answer was lost.
      const head = await fetchIfPresent(git, ref);
      if (head !== expected)
        return head !== undefined && git.ask(['merge-base', '--is-ancestor', commit, head]) !== undefined;
      const refusal = explainRefusal(error.output, replaces === true);
      if (refusal.cause || attempt === ATTEMPTS) throw new PushRefused(ref, refusal);
      await backOff(attempt);
    }
  }
}
