import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { remember } from '../../support/data.ts';
import { OverAllowance, Unreadable } from '../source.ts';
import { startGit, type GitCommand, type Running } from './command.ts';
import { REMOTE, offlineEnvironment, onlineEnvironment, type Address } from './environment.ts';
import { HostFault, ObjectRefused, overDisk } from './faults.ts';
import type { Host } from './host.ts';
import type { GitLimits } from './limits.ts';
import { ObjectReader, READ_OBJECTS } from './objects.ts';
import { collectRefs } from './refs.ts';
import { Scratch } from './scratch.ts';

export interface Remote extends Address {
  host: Host;
  runner: NodeJS.ProcessEnv;
  limits: GitLimits;
}

/** A commit with its files, a file that was left out of one, or only whether a commit exists. */
export type Want = 'commit' | 'file' | 'proof';

/** By object id, those that the host would not send. */
type Refusals = Map<string, ObjectRefused>;

const FETCH = [
  'fetch',
  '--quiet',
  '--stdin',
  '--no-tags',
  '--no-write-fetch-head',
  '--no-auto-gc',
  '--no-recurse-submodules',
];

/** One repository's temporary bare clone. It has no work tree, hooks or remote of its own. */
export class Clone {
  readonly #scratch = new Scratch();
  readonly #inTurn = pLimit(1);
  readonly #folders = new Set<string>();
  readonly #fetches = new Map<string, Promise<ObjectRefused | undefined>>();
  readonly #gathering = new Map<Want, { oids: string[]; refusals: Promise<Refusals> }>();
  #objects: ObjectReader | undefined;
  #stopped: Error | undefined;
  #sparse = false;

  constructor(private readonly remote: Remote) {}

  /** The output of `git ls-remote`. */
  async listRefs(): Promise<string> {
    // Asking for HEAD makes the host list every ref, those of pull requests too. GitHub's API has named it.
    const args = this.remote.authorised
      ? ['ls-remote', '--heads', '--tags', REMOTE]
      : ['ls-remote', REMOTE, 'HEAD', 'refs/heads/*', 'refs/tags/*'];
    const text = await this.#online({ args, gitFolder: '.' }, (git) => collectRefs(git, this.remote.limits));
    // Git takes an empty page for an empty repository, which would read as every tag deleted.
    if (!text) throw new Unreadable('the host lists no branch or tag');
    return text;
  }

  /** Calls made together share a fetch. Gives the refusal, if the host would not send the object. */
  fetch(want: Want, oid: string): Promise<ObjectRefused | undefined> {
    return remember(this.#fetches, `${want} ${oid}`, async () => {
      const batch = remember(this.#gathering, want, () => {
        const oids: string[] = [];
        const refusals = this.#inTurn(async () => {
          await new Promise(setImmediate);
          this.#gathering.delete(want);
          return this.#fetchAll(want, oids);
        });
        return { oids, refusals };
      });
      batch.oids.push(oid);
      return (await batch.refusals).get(oid);
    });
  }

  /** What has been fetched as a `commit` or a `file`. */
  get objects(): ObjectReader {
    const env = offlineEnvironment(this.remote.runner);
    return (this.#objects ??= new ObjectReader(this.#start({ args: READ_OBJECTS, env, gitFolder: 'files' })));
  }

  /** Whether the repository proved too large to fetch whole, so that any file may have been left out. */
  get sparse(): boolean {
    return this.#sparse;
  }

  isOverDisk(): boolean {
    return this.#bytes() > this.remote.limits.diskBytes;
  }

  /** Ends every command, and starts no more. */
  remove(): Promise<void> {
    this.#stopped = new Unreadable('its clone was closed');
    return this.#scratch.remove();
  }

  /** A host names only the first object that it refuses, so the rest are asked for again. */
  async #fetchAll(want: Want, oids: string[]): Promise<Refusals> {
    const refusals: Refusals = new Map();
    for (let left = oids; left.length > 0; left = left.filter((oid) => !refusals.has(oid))) {
      try {
        await this.#fetchOnce(want, left);
        break;
      } catch (error) {
        if (!(error instanceof ObjectRefused) || !left.includes(error.oid)) throw error;
        refusals.set(error.oid, error);
      }
    }
    return refusals;
  }

  async #fetchOnce(want: Want, oids: string[]): Promise<void> {
    const { limits } = this.remote;
    const withFiles = want === 'commit' && !this.#sparse;
    const args = [
      // Told of the commit that holds a file, the host would take it that the file is here.
      ...(want === 'file' ? ['-c', 'fetch.negotiationAlgorithm=noop', ...FETCH] : [...FETCH, '--depth=1']),
      withFiles ? `--filter=blob:limit=${limits.fileBytes + 1}` : '--filter=blob:none',
      REMOTE,
    ];
    // With a ref to each commit, later fetches bring only what differs.
    const lines = oids.map((oid) => (want === 'commit' ? `${oid}:refs/tags/held-${oid}\n` : `${oid}\n`));
    const gitFolder = want === 'proof' ? 'proofs' : 'files';
    this.#create(gitFolder, oids[0]?.length === 64 ? 'sha256' : 'sha1');
    const room = withFiles ? limits.wholeBytes - this.#bytes() : limits.diskBytes;
    try {
      await this.#online({ args, gitFolder, room }, ({ child, ended }) => {
        child.stdout.resume();
        child.stdin.end(lines.join(''));
        return ended;
      });
    } catch (error) {
      this.#scratch.discard(`${gitFolder}/objects/pack`, 'tmp_');
      if (!withFiles || !(error instanceof OverAllowance)) throw error;
      this.#sparse = true;
      await this.#fetchOnce(want, oids);
      return;
    } finally {
      // Nothing is read from a proof, so it need not count against the repository.
      if (this.#folders.delete('proofs')) this.#scratch.discard('.', 'proofs');
    }
    if (this.isOverDisk()) throw overDisk(limits);
  }

  #bytes(): number {
    return this.#scratch.bytesIn('files/objects');
  }

  /** As `git init --bare` would, without its process or the runner's templates. */
  #create(gitFolder: string, format: string): void {
    if (this.#stopped) throw this.#stopped;
    if (this.#folders.has(gitFolder)) return;
    this.#folders.add(gitFolder);
    const path = (name: string) => join(this.#scratch.folder, gitFolder, name);
    for (const name of ['', 'objects', 'refs']) mkdirSync(path(name));
    writeFileSync(path('HEAD'), 'ref: refs/heads/main\n');
    const config = `[core]\nrepositoryformatversion=1\nbare=true\n[extensions]\nobjectformat=${format}\n`;
    writeFileSync(path('config'), config);
  }

  async #online<T>(command: Omit<GitCommand, 'env'>, finish: (git: Running) => Promise<T>): Promise<T> {
    const { remote } = this;
    const { url } = remote;
    const env = onlineEnvironment(remote.runner, remote, remote.limits);
    try {
      return await remote.host.ask(() =>
        finish(this.#start({ ...command, env })).catch((error: unknown) => {
          throw this.#stopped ?? error;
        }),
      );
    } catch (error) {
      if (!(error instanceof HostFault) || error.kind !== 'redirected' || url.endsWith('.git')) throw error;
      // GitLab redirects an address that lacks the ending.
      remote.url = `${url.replace(/\/+$/, '')}.git`;
      return this.#online(command, finish);
    }
  }

  #start(command: GitCommand): Running {
    if (this.#stopped) throw this.#stopped;
    return startGit(this.#scratch, this.remote.limits, command);
  }
}
