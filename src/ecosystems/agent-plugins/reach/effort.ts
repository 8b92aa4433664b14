import { Script, createContext } from 'node:vm';
import { isRecord } from '../../../support/data.ts';
import { COMMIT_LIMITS } from './limits.ts';

let caller: { script: Script; context: { work?: () => unknown } } | undefined;

/** Node can interrupt only what a `vm` script has called. `work` is our own code: no plugin's is run. */
function within<T>(milliseconds: number, work: () => T): T | undefined {
  const { script, context } = (caller ??= { script: new Script('work()'), context: createContext({}) });
  context.work = work;
  try {
    return script.runInContext(context, { timeout: Math.ceil(milliseconds) }) as T;
  } catch (error) {
    if (isRecord(error) && error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    delete context.work;
  }
}

/** What all the plugins of one commit may take together. */
export class Effort {
  #lookups = 0;
  #milliseconds = 0;

  constructor(private readonly limits = COMMIT_LIMITS) {}

  get hasLookups(): boolean {
    return this.#lookups <= this.limits.lookups;
  }

  lookUp(count: number): void {
    this.#lookups += count;
  }

  /** Nothing if time runs out. The parsers are quadratic on some input, in loops that count no steps. */
  timed<T>(work: () => T): T | undefined {
    const left = this.limits.seconds * 1000 - this.#milliseconds;
    if (left <= 0) return undefined;
    const [start, allowed] = [performance.now(), Math.min(left, this.limits.scriptSeconds * 1000)];
    const result = within(allowed, work);
    this.#milliseconds += result === undefined ? allowed : performance.now() - start;
    return result;
  }
}
