import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { digest, remember } from '../../support/data.ts';
import type { Connection } from '../github/client.ts';
import {
  OverAllowance,
  READING_MINUTES,
  Unreadable,
  encodePath,
  outOfTime,
  type Repository,
} from '../source.ts';
import { runnerEnvironment, type Address } from './environment.ts';
import { GitHistory } from './history.ts';
import { Host } from './host.ts';
import type { Gate } from './lease.ts';
import { GIT_LIMITS, type GitLimits } from './limits.ts';

type Settings = Pick<Connection, 'serverUrl' | 'token' | 'clock'>;

/** Reads repositories with the real git, on GitHub and on other hosts. */
export class GitReader {
  readonly #gate: Gate;
  readonly #runner: NodeJS.ProcessEnv;
  readonly #newHost: () => Host;
  readonly #github: Host;
  readonly #otherHosts = new Map<string, Host>();
  #late: Unreadable | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly limits: GitLimits = GIT_LIMITS,
  ) {
    const clock = settings.clock ?? { now: Date.now, sleep };
    const deadline = clock.now() + READING_MINUTES * 60_000;
    this.#gate = {
      admit: pLimit(limits.atOnce),
      shut: () => (clock.now() > deadline ? (this.#late ??= outOfTime()) : undefined),
    };
    this.#runner = runnerEnvironment(settings.token);
    this.#newHost = () => new Host(limits, (ms) => clock.sleep(ms));
    this.#github = this.#newHost();
  }

  open({ name, head, url }: Pick<Repository, 'name' | 'head' | 'url'>): GitHistory {
    if (url !== undefined) return this.#openElsewhere(url);
    const { serverUrl, token } = this.settings;
    const address = { url: `${serverUrl}/${encodePath(name)}.git`, authorised: { serverUrl, token } };
    return new GitHistory(this.#gate, this.#remote(address, this.#github), { head });
  }

  async lookAtRefs(url: string): Promise<string | Unreadable> {
    const history = this.#openElsewhere(url);
    try {
      return digest(JSON.stringify([...(await history.refs())]));
    } catch (error) {
      // Reading the repository then meets the same limit, and tells its author.
      if (error instanceof OverAllowance) return digest(error.message);
      if (error instanceof Unreadable) return error;
      throw error;
    } finally {
      await history.close();
    }
  }

  /** Trouble with another host stops only that host's repositories. */
  halted(): Unreadable | undefined {
    return this.#late ?? this.#github.halted;
  }

  /** With no token even on GitHub's own host, where a `url` would otherwise open a private repository. */
  #openElsewhere(url: string): GitHistory {
    const origin = /^https?:\/\/[^/]+/i.exec(url)?.[0];
    const host = remember(this.#otherHosts, origin?.toLowerCase() ?? '', this.#newHost);
    if (!origin) host.halted = new Unreadable('its address does not start with https://');
    return new GitHistory(this.#gate, this.#remote({ url }, host));
  }

  #remote(address: Address, host: Host) {
    return { ...address, host, runner: this.#runner, limits: this.limits };
  }
}
