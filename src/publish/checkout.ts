import { posix } from 'node:path';
import type { Writes } from '../plan/files/writer.ts';
import type { Layout } from '../registry/layout.ts';
import type { Files } from '../registry/files.ts';
import { UsageError, UserError } from '../support/errors.ts';
import { filesAt } from './git-files.ts';
import { GitError, type Git } from './git.ts';
import { fetchCommit } from './remote.ts';

const BOT = 'github-actions[bot] <41898282+github-actions[bot]@users.noreply.github.com>';

/** fast-import has to name a ref. This one is dropped before it is ever written. */
const SCRATCH_REF = 'refs/d6e-registry/unpublished';

/** No deltas and little compression: fast-import picks poor delta bases, and the host repacks anyway. */
const FAST_IMPORT = ['-c', 'pack.compression=1', 'fast-import', '--quiet', '--depth=0', '--date-format=now'];

const data = (bytes: Buffer) => [`data ${bytes.length}\n`, bytes, '\n'];

export interface CommitParts {
  tree: string;
  parents: string[];
  message: string;
}

/**
 * A clone of the registry's repository. The registry is read from the branch's head and committed on top of that,
 * so the work tree has no say in what is published, and is brought up to date only afterwards.
 */
export class Checkout {
  /** A full ref. */
  readonly branch: string;
  /** Tells this branch and registry from the repository's others, in a form that fits in a ref. */
  readonly name: string;
  readonly hasOrigin: boolean;
  /** The branch's commit when the files were last loaded. */
  head = '';
  readonly #prefix: string;

  /** `branch` is a full ref, for a checkout whose HEAD is detached. */
  constructor(
    readonly layout: Layout,
    readonly git: Git,
    branch?: string,
  ) {
    const prefix = git.ask(['rev-parse', '--show-prefix']);
    if (prefix === undefined || !git.ask(['rev-parse', '--verify', 'HEAD'])) {
      throw new UserError(
        `${layout.root} is not a git checkout with a commit. Check the registry's repository out first (actions/checkout, in a workflow).`,
      );
    }
    const outside = [layout.registry, layout.verified].find((path) => path.split('/')[0] === '..');
    if (outside)
      throw new UsageError(
        `${outside} is outside the checkout, so it cannot be committed. Give a path inside it.`,
      );
    const current = git.ask(['symbolic-ref', '--quiet', 'HEAD']) ?? branch;
    if (!current)
      throw new UserError(
        'The checkout is not on a branch, so there is nowhere to commit. Run on a branch, or do a dry run.',
      );
    this.branch = current;
    const folder = posix.join(prefix, layout.registry).replace(/\W/g, '-');
    this.name = `${current.replace('refs/heads/', '')}/${folder}`;
    this.#prefix = prefix;
    this.hasOrigin = git.ask(['remote', 'get-url', 'origin']) !== undefined;
  }

  get signs(): boolean {
    return this.git.ask(['config', '--type=bool', 'commit.gpgsign']) === 'true';
  }

  /** For a person's own clone, where publishing would overwrite or strand their work. */
  async refuseUnpublishedWork(): Promise<void> {
    const dirty = this.git
      .run(['diff', '--name-only', 'HEAD', '--', ...this.#paths(), ...this.layout.lists])
      .split('\n')[0];
    if (dirty) throw new UserError(`${dirty} has uncommitted changes. Commit or discard them first.`);
    if (this.git.ask(['merge-base', '--is-ancestor', 'HEAD', await this.#latest()]) === undefined) {
      throw new UserError('This branch has commits that origin lacks. Push them first.');
    }
  }

  async load(): Promise<Files> {
    this.head = await this.#latest();
    return filesAt(this.git, this.head, this.layout);
  }

  async hasMoved(): Promise<boolean> {
    return (await this.#latest()) !== this.head;
  }

  /** The head's tree with `writes` applied. One process and one pack, however many files. */
  treeWith(writes: Writes): string {
    const quoted = (path: string) => `"${(this.#prefix + path).replace(/["\\]/g, '\\$&')}"`;
    const commands = [
      `commit ${SCRATCH_REF}\nmark :1\ncommitter ${BOT} now\ndata 0\nfrom ${this.head}\n`,
      ...[...writes].flatMap(([path, bytes]) =>
        bytes === null ? `D ${quoted(path)}\n` : [`M 100644 inline ${quoted(path)}\n`, ...data(bytes)],
      ),
      `\nget-mark :1\nreset ${SCRATCH_REF}\n`,
    ];
    const stream = Buffer.concat(
      commands.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)),
    );
    const draft = this.git.run(FAST_IMPORT, stream);
    return this.git.run(['rev-parse', `${draft}^{tree}`]);
  }

  /** A commit on top of the head, signed if the checkout is set up to sign. */
  commit(tree: string, message: string): string {
    const identity = this.git.ask(['-c', 'user.useConfigOnly=true', 'var', 'GIT_COMMITTER_IDENT']) ?? BOT;
    const [name = '', email = ''] = identity.split(/ <|>/);
    const command = [
      '-c',
      `user.name=${name}`,
      '-c',
      `user.email=${email}`,
      'commit-tree',
      tree,
      '-p',
      this.head,
    ];
    if (!this.signs) return this.git.run(command, message);
    try {
      return this.git.run([...command, '--gpg-sign'], message);
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      throw new UserError(
        `The checkout is set up to sign commits and could not, so nothing was published. Mend its key, or unset commit.gpgsign. ${error.message}`,
      );
    }
  }

  describe(commit: string): CommitParts {
    const text = this.git.bytes(['cat-file', 'commit', commit]).toString();
    const end = text.indexOf('\n\n');
    const values = (key: string) => text.slice(0, end).match(new RegExp(`(?<=^${key} )\\w+$`, 'gm')) ?? [];
    return { tree: values('tree')[0] ?? '', parents: [...values('parent')], message: text.slice(end + 2) };
  }

  /** Brings the work tree up to date. */
  advanceTo(commit: string): void {
    const advance = () =>
      this.git.ask(['-c', 'gc.auto=0', 'merge', '--quiet', '--ff-only', commit]) !== undefined;
    if (advance()) return;
    // An earlier step left files in the way. What was published takes their place.
    const published = this.git
      .run(['ls-tree', '-z', '--name-only', commit, '--', ...this.#paths()])
      .split('\0')
      .filter(Boolean);
    if (published.length > 0)
      this.git.run(['restore', '--source', commit, '--staged', '--worktree', '--', ...published]);
    advance();
  }

  #paths(): string[] {
    return [this.layout.registry, ...this.layout.published];
  }

  async #latest(): Promise<string> {
    return this.hasOrigin ? fetchCommit(this.git, this.branch) : this.git.run(['rev-parse', 'HEAD']);
  }
}
