// The one place that talks to GitHub.
import { setTimeout as sleep } from 'node:timers/promises';
import { Octokit } from '@octokit/rest';
import pLimit from 'p-limit';
import { isRecord } from '../../support/data.ts';
import { UserError, messageOf } from '../../support/errors.ts';
import { Unreadable } from '../source.ts';
import { Budget } from './budget.ts';
import { classify, type Api, type Outcome, type QueryError, type RawResponse } from './outcome.ts';

export interface Clock {
  now(): number;
  sleep(ms: number): Promise<void>;
}

export interface Connection {
  token: string;
  apiUrl: string;
  graphqlUrl: string;
  serverUrl: string;
  /** The share of each rate limit to leave unspent. */
  reserve: number;
  clock?: Clock;
}

export interface Answer {
  data: Record<string, unknown>;
  errors: QueryError[];
  ms: number;
}

type Send = (request: { signal: AbortSignal; parseSuccessResponseBody: false }) => Promise<{
  status: number;
  headers: RawResponse['headers'];
  data: unknown;
}>;

/** GitHub gives up on a query after 10 seconds. */
const REQUEST_TIMEOUT_MS = 15_000;
const PROBE_TIMEOUT_MS = 5000;
/** With the two requests that fail before it, an outage is known within a minute. */
const PROBING_MS = 14_000;
const FIRST_BACKOFF_MS = 250;
const ATTEMPTS = 3;
/** More than splitting a batch around one bad repository can cause. */
const HOPELESS_FAILURES = 40;

/** An App's token lasts an hour, and the push needs it too. */
const RUN_MS = 50 * 60_000;

const ignore = () => undefined;

/** A request that failed for its own sake, while GitHub as a whole still answers. */
export class RequestFailed extends Unreadable {}

/**
 * Sends one request at a time. GitHub allows 60 seconds of GraphQL response time a minute, which a single
 * line of requests cannot exceed. Octokit's retry and throttling plugins are left out: they repeat a query
 * that timed out, and miss several shapes of rate limit.
 */
export class GitHubClient {
  readonly #octokit: Octokit;
  readonly #clock: Clock;
  readonly #budgets: Record<Api, Budget>;
  readonly #inTurn = pLimit(1);
  readonly #deadline: number;
  #stopped: Unreadable | undefined;
  #failuresInARow = 0;
  #everAnswered = false;

  constructor(private readonly connection: Connection) {
    const log = { debug: ignore, info: ignore, warn: ignore, error: ignore };
    const { token, apiUrl, reserve } = connection;
    this.#octokit = new Octokit({ auth: token, baseUrl: apiUrl, userAgent: 'd6e-app-registry', log });
    this.#clock = connection.clock ?? { now: Date.now, sleep };
    this.#deadline = this.#clock.now() + RUN_MS;
    this.#budgets = { graphql: new Budget(reserve), rest: new Budget(reserve) };
  }

  halted(): Unreadable | undefined {
    return this.#stopped ?? this.#budgets.graphql.spent;
  }

  query(query: string, variables: Record<string, unknown>): Promise<Answer> {
    return this.#inTurn(() => this.#persist('graphql', this.#graphql(query, variables)));
  }

  async blob(repository: string, oid: string): Promise<Buffer> {
    const [owner = '', repo = ''] = repository.split('/');
    const send: Send = (request) => this.#octokit.rest.git.getBlob({ owner, repo, file_sha: oid, request });
    const { data } = await this.#inTurn(() => this.#persist('rest', send));
    return Buffer.from(typeof data.content === 'string' ? data.content : '', 'base64');
  }

  async enableWorkflow(repository: string, file: string): Promise<void> {
    const [owner = '', repo = ''] = repository.split('/');
    const send: Send = (request) =>
      this.#octokit.rest.actions.enableWorkflow({ owner, repo, workflow_id: file, request });
    await this.#inTurn(() => this.#persist('rest', send));
  }

  #graphql(query: string, variables: Record<string, unknown>): Send {
    // Without the header, the form of a node id depends on the repository's age.
    const headers = { 'x-github-next-global-id': '1' };
    const url = this.connection.graphqlUrl;
    return (request) =>
      this.#octokit.request({ method: 'POST', url, headers, data: { query, variables }, request });
  }

  async #persist(api: Api, send: Send): Promise<Answer> {
    for (let attempt = 1; ; attempt += 1) {
      if (this.#failuresInARow > 0 && this.#failuresInARow % 2 === 0) await this.#probe();
      const { outcome, ms } = await this.#withinLimits(api, send, REQUEST_TIMEOUT_MS);
      if (outcome.kind === 'answered') {
        this.#failuresInARow = 0;
        this.#everAnswered = true;
        return { data: outcome.data, errors: outcome.errors, ms };
      }
      if (outcome.kind === 'unauthorised' && !this.#everAnswered) {
        throw new UserError(`${outcome.reason}. The token is wrong or has expired: give a valid one.`);
      }
      // A REST refusal is about one repository; GraphQL refuses only as a whole.
      if (outcome.kind === 'refused' && api === 'rest') throw new RequestFailed(outcome.reason);
      if (++this.#failuresInARow >= HOPELESS_FAILURES) throw this.#giveUp(outcome.reason);
      const mustShrink = outcome.kind === 'heavy' && api === 'graphql';
      if (mustShrink || attempt === ATTEMPTS) throw new RequestFailed(outcome.reason);
      await this.#backOff(attempt);
    }
  }

  /** Tells an outage from a request that is at fault itself, by asking for next to nothing. */
  async #probe(): Promise<void> {
    const send = this.#graphql('query { rateLimit { remaining } }', {});
    const deadline = this.#clock.now() + PROBING_MS;
    for (let attempt = 1; ; attempt += 1) {
      const { outcome } = await this.#withinLimits('graphql', send, PROBE_TIMEOUT_MS);
      if (outcome.kind === 'answered') return;
      if (this.#clock.now() + FIRST_BACKOFF_MS * 2 ** attempt > deadline) throw this.#giveUp(outcome.reason);
      await this.#backOff(attempt);
    }
  }

  #giveUp(reason: string): Unreadable {
    return (this.#stopped = new Unreadable(reason, 'outage'));
  }

  #backOff(attempt: number): Promise<void> {
    return this.#clock.sleep(FIRST_BACKOFF_MS * 2 ** (attempt - 1) * (1 + Math.random()));
  }

  async #withinLimits(api: Api, send: Send, timeoutMs: number) {
    if (this.#clock.now() > this.#deadline)
      this.#stopped ??= new Unreadable(`its ${RUN_MS / 60_000} minutes for reading were up`, 'budget');
    if (this.#stopped) throw this.#stopped;
    const budget = this.#budgets[api];
    for (let wait = budget.waitBeforeRequest(this.#clock.now()); ;) {
      if (wait > 0) await this.#clock.sleep(wait);
      const started = this.#clock.now();
      const outcome = await this.#exchange(api, send, timeoutMs);
      if (outcome.kind !== 'limited') {
        budget.answered();
        return { outcome, ms: this.#clock.now() - started };
      }
      wait = budget.waitAfterLimit(outcome.waitMs);
    }
  }

  async #exchange(api: Api, send: Send, timeoutMs: number): Promise<Outcome> {
    const signal = AbortSignal.timeout(timeoutMs);
    let response: RawResponse;
    try {
      // Octokit's own parsing is slow, and turns a body that is cut off or stalls into an empty one.
      const { status, headers, data } = await send({ signal, parseSuccessResponseBody: false });
      response = {
        status,
        headers,
        body: data instanceof ReadableStream ? await new Response(data).json() : undefined,
      };
    } catch (error) {
      if (signal.aborted) return { kind: 'heavy', reason: 'GitHub did not answer in time' };
      if (error instanceof SyntaxError) return { kind: 'flaky', reason: "GitHub's answer was not JSON" };
      if (!isRecord(error) || !isRecord(error.response)) {
        return { kind: 'flaky', reason: `the connection to GitHub failed: ${messageOf(error)}` };
      }
      const { status, headers, data } = error.response as Awaited<ReturnType<Send>>;
      response = { status, headers, body: data };
    }
    this.#budgets[api].note(response);
    return classify(api, response, this.#clock.now());
  }
}
