import { GitHubClient, type Connection } from '../sources/github/client.ts';
import { Unreadable } from '../sources/source.ts';
import { UserError } from '../support/errors.ts';
import type { CommitParts } from './checkout.ts';

export interface PullRequest {
  number: number;
  html_url: string;
  body: string | null;
  head: { label: string; sha?: string };
}

const NEEDS_PERMISSION =
  'Give the job "permissions: pull-requests: write", or pass a token that has it: see docs/protected-branch.md.';

/** The registry's own repository, through GitHub's API. Every failure is a `UserError`. */
export class HomeRepository {
  constructor(
    private readonly connection: Connection,
    /** `owner/name`. */
    private readonly name: string,
  ) {}

  /** With no author or committer given, GitHub signs a bot's commit. */
  async createCommit(parts: CommitParts): Promise<{ oid: string; verified: boolean }> {
    const { sha, verification } = await this.#call<{ sha: string; verification?: { verified?: boolean } }>(
      'POST /git/commits',
      parts,
      (reason) => reason,
    );
    return { oid: sha, verified: verification?.verified === true };
  }

  /** The pull requests from a branch of this repository. */
  async pullRequests(branch: string, state: 'open' | 'closed'): Promise<PullRequest[]> {
    const head = `${this.name.split('/')[0] ?? ''}:${branch}`;
    const { items = [] } = await this.#call<{ items?: PullRequest[] }>(
      'GET /pulls',
      { head, state },
      (reason) => explain('The pull requests could not be listed', reason),
    );
    // A filter that GitHub ignored must not make a person's pull request look like ours.
    return items.filter((pull) => pull.head.label.toLowerCase() === head.toLowerCase());
  }

  async open(request: { head: string; base: string; title: string; body: string }): Promise<PullRequest> {
    const byHand = `${this.connection.serverUrl}/${this.name}/compare/${request.base}...${request.head}`;
    try {
      return await this.#call<PullRequest>('POST /pulls', request, (reason) =>
        explain(
          `The changes are on the branch ${request.head}, but no pull request could be opened`,
          reason,
          byHand,
        ),
      );
    } catch (error) {
      // The answer to an earlier try was lost, or another run was quicker.
      const exists = error instanceof UserError && error.message.includes('already exists');
      const [pull] = exists ? await this.pullRequests(request.head, 'open') : [];
      if (pull) return pull;
      throw error;
    }
  }

  async edit({ number, html_url }: PullRequest, fields: { body?: string; state?: 'closed' }): Promise<void> {
    await this.#call(`PATCH /pulls/${number}`, fields, (reason) =>
      explain(`${html_url} could not be updated`, reason),
    );
  }

  async enableWorkflow(file: string): Promise<void> {
    await this.#call(`PUT /actions/workflows/${encodeURIComponent(file)}/enable`, {}, (reason) => reason);
  }

  /** Publishing has a client of its own, since the one that reads may have run out of time. */
  async #call<T>(route: string, parameters: object, describe: (reason: string) => string): Promise<T> {
    try {
      const client = new GitHubClient({ ...this.connection, reserve: 0 });
      return (await client.rest(this.name, route, parameters)) as T;
    } catch (error) {
      throw error instanceof Unreadable ? new UserError(describe(error.message)) : error;
    }
  }
}

function explain(problem: string, reason: string, byHand?: string): string {
  const fix = /not permitted to create/i.test(reason)
    ? 'Turn on "Allow GitHub Actions to create and approve pull requests" under Settings, Actions, General, or pass an App\'s token.'
    : /answered 40[34]/.test(reason)
      ? NEEDS_PERMISSION
      : 'Run again.';
  return `${problem} (${reason}). ${fix}${byHand ? ` Or open it yourself, and runs will keep it current: ${byHand}` : ''}`;
}
