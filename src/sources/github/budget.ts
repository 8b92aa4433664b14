import { Unreadable } from '../source.ts';
import { numberHeader, type RawResponse } from './outcome.ts';

/** GitHub asks for a minute or more when a limit comes with no time. */
const UNSTATED_WAIT_MS = 60_000;
const LONGEST_WAIT_MS = 130_000;
const WAITING_PER_RUN_MS = 15 * 60_000;

/** One API's rate limit: what is left of it, and whether waiting for more is worth it. */
export class Budget {
  /** Set once the run has to do without this API. */
  spent: Unreadable | undefined;
  #resetsAt: number | undefined;
  #limitsInARow = 0;
  #waitedInARow = 0;
  #waitedInAll = 0;

  /** `reserve` is the share of the limit to leave for others that use the token. */
  constructor(private readonly reserve: number) {}

  note(response: RawResponse): void {
    const [limit, remaining, reset] = ['limit', 'remaining', 'reset'].map((name) =>
      numberHeader(response, `x-ratelimit-${name}`),
    );
    if (limit === undefined || remaining === undefined || reset === undefined) return;
    this.#resetsAt = remaining <= Math.floor(limit * this.reserve) ? reset * 1000 + 1000 : undefined;
  }

  answered(): void {
    this.#limitsInARow = this.#waitedInARow = 0;
  }

  /** How long to wait before the next request. Throws if that is too long. */
  waitBeforeRequest(now: number): number {
    if (this.spent) throw this.spent;
    const wait = Math.max(0, (this.#resetsAt ?? now) - now);
    this.#resetsAt = undefined;
    return this.#allow(wait);
  }

  /** How long to wait after GitHub refused a request. Throws if that is too long. */
  waitAfterLimit(statedMs: number | undefined): number {
    // The floor grows, so that a stream of `retry-after: 0` ends too.
    const floor = (statedMs === undefined ? UNSTATED_WAIT_MS : 1000) * 2 ** this.#limitsInARow++;
    return this.#allow(Math.max(statedMs ?? 0, floor));
  }

  #allow(wait: number): number {
    this.#waitedInARow += wait;
    this.#waitedInAll += wait;
    if (this.#waitedInARow <= LONGEST_WAIT_MS && this.#waitedInAll <= WAITING_PER_RUN_MS) return wait;
    throw (this.spent = new Unreadable("GitHub's rate limit was reached", 'budget'));
  }
}
