import { context } from '@actions/github';
import type { GitHubClient } from '../sources/github/client.ts';
import { Unreadable } from '../sources/source.ts';

/** Whether a bot's commit counts as activity is not documented, so a busy registry renews now and then too. */
const BUSY_RUNS_PER_RENEWAL = 10;

/** GitHub turns a schedule off after 60 idle days. Enabling the workflow restarts that count, with no commit. */
export async function keepScheduleAlive(client: GitHubClient, committed: boolean): Promise<string[]> {
  const [, repository, file] =
    /^([^/]+\/[^/]+)\/\.github\/workflows\/([^/@]+)@/.exec(process.env.GITHUB_WORKFLOW_REF ?? '') ?? [];
  const due = !committed || context.runNumber % BUSY_RUNS_PER_RENEWAL === 0;
  if (context.eventName !== 'schedule' || !due || !repository || !file || client.halted()) return [];
  try {
    await client.rest(repository, `PUT /actions/workflows/${file}/enable`);
    return [];
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return [
      `The schedule was not renewed (${error.message}), and GitHub turns it off after 60 idle days. Give the job "permissions: actions: write".`,
    ];
  }
}
