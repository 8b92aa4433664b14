import { Unreadable } from '../source.ts';
import { HostFault } from './faults.ts';
import type { GitLimits } from './limits.ts';

/** The pause before each further try. */
const PAUSES_MS: Partial<Record<HostFault['kind'], number[]>> = { throttled: [1000, 4000], passing: [250] };

/** How one host has answered in this run. One that throttles or is down is left alone until the next. */
export class Host {
  halted: Unreadable | undefined;
  #failuresInARow = 0;

  constructor(
    private readonly limits: GitLimits,
    private readonly sleep: (ms: number) => Promise<unknown>,
  ) {}

  async ask<T>(request: () => Promise<T>): Promise<T> {
    for (let attempt = 0; ; attempt += 1) {
      if (this.halted) throw this.halted;
      try {
        const answer = await request();
        this.#failuresInARow = 0;
        return answer;
      } catch (error) {
        if (!(error instanceof HostFault)) throw error;
        const pause = PAUSES_MS[error.kind]?.[attempt];
        if (pause === undefined) throw this.#giveUp(error);
        await this.sleep(pause);
      }
    }
  }

  #giveUp(fault: HostFault): Unreadable {
    if (fault.kind === 'throttled') return (this.halted ??= new Unreadable(fault.message, 'budget'));
    const unanswered = fault.kind === 'passing' || fault.kind === 'stalled';
    if (!unanswered || ++this.#failuresInARow < this.limits.failuresInARow) return fault;
    return (this.halted ??= new Unreadable(fault.message, 'outage'));
  }
}
