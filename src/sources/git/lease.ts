import type { LimitFunction } from 'p-limit';
import { codeOf } from '../../support/errors.ts';
import { plural } from '../../support/words.ts';
import { OverAllowance, Unreadable } from '../source.ts';
import { Clone, type Remote } from './clone.ts';
import { overDisk } from './faults.ts';

const TICK_MS = 250;

/** What all repositories of a run share. */
export interface Gate {
  admit: LimitFunction;
  /** Set once the run's time for reading is up. */
  shut(): Unreadable | undefined;
}

/** One repository's place at the gate, with the clone that it has while it holds the place, and its time. */
export class Lease {
  #clone: Promise<Clone> | undefined;
  #leave: (() => Promise<void>) | undefined;
  #users = 0;
  #busyMs = 0;
  #idleMs = 0;
  #ended: Error | undefined;

  constructor(
    private readonly gate: Gate,
    private readonly remote: Remote,
  ) {}

  async use<T>(work: (clone: Clone) => Promise<T>): Promise<T> {
    this.check();
    this.#users += 1;
    this.#idleMs = 0;
    try {
      return await work(await (this.#clone ??= this.#enter()));
    } catch (error) {
      if (error instanceof OverAllowance) void this.end(error);
      // A system error's message names the temporary folder.
      const code = codeOf(error);
      if (typeof code !== 'string') throw this.#ended ?? error;
      throw this.#ended ?? new Unreadable(`the runner could not make a clone (${code})`, 'budget');
    } finally {
      this.#users -= 1;
    }
  }

  /** Throws once the lease has ended. */
  check(): void {
    if (this.#ended) throw this.#ended;
  }

  /** Every use from now on fails, for the first reason given. */
  async end(reason: Error): Promise<void> {
    this.#ended ??= reason;
    await this.#leave?.();
  }

  #enter(): Promise<Clone> {
    return new Promise((resolve, reject) => {
      const hold = () => {
        const refusal = this.#ended ?? this.gate.shut() ?? this.remote.host.halted;
        if (refusal) throw refusal;
        const clone = new Clone(this.remote);
        resolve(clone);
        return this.#hold(clone);
      };
      this.gate.admit(hold).catch(reject);
    });
  }

  /** Resolves when the place is free again. */
  #hold(clone: Clone): Promise<void> {
    const timer = setInterval(() => this.#tick(clone), TICK_MS);
    return new Promise((free) => {
      let removed: Promise<void> | undefined;
      this.#leave = () => {
        clearInterval(timer);
        this.#clone = undefined;
        return (removed ??= clone.remove().then(free));
      };
    });
  }

  /** Counts ticks, not the clock: a long stretch of another repository's validation is then a single one. */
  #tick(clone: Clone): void {
    const { limits } = this.remote;
    if (this.#users === 0) {
      // A reader that waits for a second repository while it holds the first must not wait for ever.
      if ((this.#idleMs += TICK_MS) >= limits.idleSeconds * 1000) void this.#leave?.();
      return;
    }
    const reason = this.gate.shut() ?? (clone.isOverDisk() ? overDisk(limits) : undefined);
    if (reason) void this.end(reason);
    else if ((this.#busyMs += TICK_MS) > limits.seconds * 1000)
      void this.end(new Unreadable(`git took over ${plural(limits.seconds, 'second')} to read it`));
  }
}
