import { context } from '@actions/github';
import type { Git } from '../publish/git.ts';
import type { HomeRepository } from '../publish/home.ts';
import { UserError } from '../support/errors.ts';

/** GitHub turns a public repository's schedule off after 60 days without a commit. */
const IDLE_DAYS = 45;
const DAY_SECONDS = 24 * 60 * 60;

/** Enabling the workflow restarts GitHub's count. The operator chooses that, by granting `actions: write`. */
export async function keepScheduleAlive(git: Git, home: HomeRepository | undefined): Promise<string[]> {
  const file = /\/\.github\/workflows\/([^/@]+)@/.exec(process.env.GITHUB_WORKFLOW_REF ?? '')?.[1];
  if (context.eventName !== 'schedule' || context.payload.repository?.private === true || !file || !home)
    return [];
  const lastCommit = Number(git.run(['log', '-1', '--no-show-signature', '--format=%ct']));
  const days = Math.floor((Date.now() / 1000 - lastCommit) / DAY_SECONDS);
  if (days < IDLE_DAYS) return [];
  try {
    await home.enableWorkflow(file);
    return [];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [
      `The last commit is ${days} days old, and GitHub turns a public repository's schedule off after 60. Push any commit, or grant "permissions: actions: write" so that runs enable their own workflow again (${error.message}).`,
    ];
  }
}
