import { spawnSync } from 'node:child_process';
import { UserError } from '../support/errors.ts';
import { shorten } from '../support/words.ts';

export interface Credentials {
  serverUrl: string;
  token: string;
}

export class GitError extends UserError {
  constructor(
    command: string,
    readonly output: string,
  ) {
    super(`git ${command} failed: ${shorten(output.replace(/\s+/g, ' '), 600)}`);
  }
}

/** A transfer that stalls for 20 seconds ends, and nothing waits for a keyboard. */
const UNATTENDED = {
  GIT_TERMINAL_PROMPT: '0',
  GIT_HTTP_LOW_SPEED_LIMIT: '1',
  GIT_HTTP_LOW_SPEED_TIME: '20',
  GIT_LITERAL_PATHSPECS: '1',
  LC_ALL: 'C',
};

export class Git {
  #env: NodeJS.ProcessEnv = { ...process.env, ...UNATTENDED };

  constructor(
    readonly folder: string,
    credentials?: Credentials,
  ) {
    if (credentials) this.#authenticate(credentials);
  }

  bytes(args: string[], input?: Buffer | string): Buffer {
    const options = { cwd: this.folder, env: this.#env, input, maxBuffer: Infinity, timeout: 10 * 60_000 };
    const { status, stdout, stderr, error } = spawnSync('git', args, options);
    if (status === 0) return stdout;
    const output = status === null ? error?.message : stderr.toString().trim();
    throw new GitError(args.find((arg) => /^[a-z][a-z-]*$/.test(arg)) ?? '', output ?? 'it was killed');
  }

  run(args: string[], input?: Buffer | string): string {
    return this.bytes(args, input).toString().trim();
  }

  /** For questions that git answers by failing. */
  ask(args: string[]): string | undefined {
    try {
      return this.run(args);
    } catch (error) {
      if (error instanceof GitError) return undefined;
      throw error;
    }
  }

  /** Through the environment, so that the token is in no command line or file. A checkout's own comes first. */
  #authenticate({ serverUrl, token }: Credentials): void {
    if (this.ask(['config', '--get-urlmatch', 'http.extraheader', `${serverUrl}/`])) return;
    const slot = Number(process.env.GIT_CONFIG_COUNT ?? 0);
    Object.assign(this.#env, {
      GIT_CONFIG_COUNT: String(slot + 1),
      [`GIT_CONFIG_KEY_${slot}`]: `http.${serverUrl}/.extraheader`,
      [`GIT_CONFIG_VALUE_${slot}`]: `Authorization: Basic ${btoa(`x-access-token:${token}`)}`,
    });
  }
}
