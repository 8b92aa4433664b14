import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { UserError } from '../../support/errors.ts';
import { READING_MINUTES, Unreadable, outOfTime } from '../source.ts';
import { Budget } from './budget.ts';
import { classify, type Api, type Outcome, type QueryError } from './outcome.ts';
import { Wire, type ApiRequest } from './wire.ts';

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

/** GitHub gives up on a query after 10 seconds. */
const REQUEST_TIMEOUT_MS = 15_000;
const PROBE_TIMEOUT_MS = 5000;
/** With the two requests that fail before it, an outage is known within a minute. */
const PROBING_MS = 14_000;
const FIRST_BACKOFF_MS = 250;
const ATTEMPTS = 3;
/** More than splitting a batch around one bad repository can cause. */
const HOPELESS_FAILURES = 40;

/** A request that failed for its own sake, while GitHub as a whole still answers. */
export class RequestFailed extends Unreadable {}

const PROBE = { query: 'query { rateLimit { remaining } }', variables: {} };

const apiOf = (request: ApiRequest): Api => ('query' in request ? 'graphql' : 'rest');

/**
 * Sends one request at a time. GitHub allows 60 seconds of GraphQL response time a minute, which a single
 * line of requests cannot exceed. Octokit's retry and throttling plugins are left out: they repeat a query
 * that timed out, and miss several shapes of rate limit.
 */
export class GitHubClient {
  readonly #wire: Wire;
  readonly #clock: Clock;
  readonly #budgets: Record<Api, Budget>;
  readonly #inTurn = pLimit(1);
  readonly #deadline: number;
  #stopped: Unreadable | undefined;
  #hopeless: UserError | undefined;
  #failuresInARow = 0;
  #everAnswered = false;

  constructor(private readonly connection: Connection) {
    const { reserve } = connection;
    this.#wire = new Wire(connection);
    this.#clock = connection.clock ?? { now: Date.now, sleep };
    this.#deadline = this.#clock.now() + READING_MINUTES * 60_000;
    this.#budgets = { graphql: new Budget(reserve), rest: new Budget(reserve) };
  }

  halted(): Unreadable | undefined {
    return this.#stopped ?? this.#budgets.graphql.spent;
  }

  now(): number {
    return this.#clock.now();
  }

  query(query: string, variables: Record<string, unknown>): Promise<Answer> {
    return this.#inTurn(() => this.#persist({ query, variables }));
  }

  /** `route` is a method and a path below the repository, like `GET /pulls`. A list comes back as `items`. */
  async rest(repository: string, route: string, parameters = {}): Promise<Record<string, unknown>> {
    const request = { route: route.replace(' ', ` /repos/${repository}`), parameters };
    return (await this.#inTurn(() => this.#persist(request))).data;
  }

  async #persist(request: ApiRequest): Promise<Answer> {
    const api = apiOf(request);
    for (let attempt = 1; ; attempt += 1) {
      if (this.#failuresInARow > 0 && this.#failuresInARow % 2 === 0) await this.#probe();
      const { outcome, ms } = await this.#withinLimits(request, REQUEST_TIMEOUT_MS);
      if (outcome.kind === 'answered') {
        this.#failuresInARow = 0;
        this.#everAnswered = true;
        return { data: outcome.data, errors: outcome.errors, ms };
      }
      const fix = this.#fixFor(outcome.kind, api);
      if (fix) throw (this.#hopeless = new UserError(`${outcome.reason.replace(/\.$/, '')}. ${fix}`));
      // A REST refusal is about one repository; GraphQL refuses only as a whole.
      if (outcome.kind === 'refused' && api === 'rest') throw new RequestFailed(outcome.reason);
      if (++this.#failuresInARow >= HOPELESS_FAILURES) throw this.#giveUp(outcome.reason);
      const mustShrink = outcome.kind === 'heavy' && api === 'graphql';
      if (mustShrink || attempt === ATTEMPTS) throw new RequestFailed(outcome.reason);
      await this.#backOff(attempt);
    }
  }

  /** For a failure that no retry can mend. Once GitHub has answered, a refusal may be passing, or a stranger's doing. */
  #fixFor(kind: Outcome['kind'], api: Api): string | undefined {
    if (kind === 'invalid')
      return 'Unless that names a right that the token lacks, update d6e-app-registry, or report it there.';
    if (this.#everAnswered) return undefined;
    if (kind === 'unauthorised') return 'The token is wrong or has expired: give a valid one.';
    if (kind === 'untrusted') return "Put the path of your network's CA certificate in NODE_EXTRA_CA_CERTS.";
    if (kind === 'refused' && api === 'graphql')
      return `Check that ${this.connection.graphqlUrl} is GitHub's GraphQL address, and that this token and machine may use it.`;
    return undefined;
  }

  /** Tells an outage from a request that is at fault itself, by asking for next to nothing. */
  async #probe(): Promise<void> {
    const deadline = this.#clock.now() + PROBING_MS;
    for (let attempt = 1; ; attempt += 1) {
      const { outcome } = await this.#withinLimits(PROBE, PROBE_TIMEOUT_MS);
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

  async #withinLimits(request: ApiRequest, timeoutMs: number) {
    if (this.#hopeless) throw this.#hopeless;
    if (this.#clock.now() > this.#deadline) this.#stopped ??= outOfTime();
    if (this.#stopped) throw this.#stopped;
    const api = apiOf(request);
    const budget = this.#budgets[api];
    for (let wait = budget.waitBeforeRequest(this.#clock.now()); ;) {
      if (wait > 0) await this.#clock.sleep(wait);
      const started = this.#clock.now();
      const response = await this.#wire.exchange(request, timeoutMs);
      if ('status' in response) budget.note(response);
      const outcome = 'status' in response ? classify(api, response, this.#clock.now()) : response;
      if (outcome.kind !== 'limited') {
        budget.answered();
        return { outcome, ms: this.#clock.now() - started };
      }
      wait = budget.waitAfterLimit(outcome.waitMs);
    }
  }
}
