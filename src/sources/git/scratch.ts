// Temporary folders and the processes that work in them. None outlives this process, short of SIGKILL.
import type { ChildProcess } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const live = new Set<Scratch>();

function removeAll(): void {
  for (const scratch of live) scratch.removeNow();
}

function onSignal(signal: NodeJS.Signals): void {
  removeAll();
  // Listening for the signal kept it from ending the process.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/** Only while there is something to remove, since a listener makes a signal wait for synchronous work. */
function listen(method: 'on' | 'off'): void {
  process[method]('exit', removeAll);
  for (const signal of SIGNALS) process[method](signal, onSignal);
}

/** Git works through helpers, so each command leads a process group, and the whole group is ended. */
export function kill(child: ChildProcess): void {
  try {
    if (process.platform === 'win32' || child.pid === undefined) child.kill('SIGKILL');
    else process.kill(-child.pid, 'SIGKILL');
  } catch {
    // It has ended by itself.
  }
}

export class Scratch {
  /** A runner empties its own folder after each job, even one that was killed. */
  readonly folder = mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), 'registry-clone-'));
  readonly #children = new Map<ChildProcess, Promise<unknown>>();

  constructor() {
    if (live.size === 0) listen('on');
    live.add(this);
  }

  adopt(child: ChildProcess): void {
    const ended = new Promise((resolve) => child.once('exit', resolve).once('error', resolve));
    this.#children.set(child, ended);
    void ended.then(() => this.#children.delete(child));
  }

  /** The size of all that is in a folder below this one. */
  bytesIn(path: string): number {
    try {
      const found = statSync(join(this.folder, path));
      if (!found.isDirectory()) return found.size;
      return readdirSync(join(this.folder, path)).reduce(
        (sum, name) => sum + this.bytesIn(join(path, name)),
        0,
      );
    } catch {
      // It is not there yet, or git has just renamed it.
      return 0;
    }
  }

  /** Removes what starts with `prefix` from a folder below this one. */
  discard(path: string, prefix: string): void {
    const folder = join(this.folder, path);
    for (const name of existsSync(folder) ? readdirSync(folder) : []) {
      if (name.startsWith(prefix))
        rmSync(join(folder, name), { recursive: true, force: true, maxRetries: 3 });
    }
  }

  #killAll(): void {
    for (const child of this.#children.keys()) kill(child);
  }

  async remove(): Promise<void> {
    this.#killAll();
    await Promise.all(this.#children.values());
    this.removeNow();
  }

  removeNow(): void {
    this.#killAll();
    try {
      rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    } catch {
      // A folder left behind is no reason to lose what was read.
    }
    if (live.delete(this) && live.size === 0) listen('off');
  }
}
