import type { Writes } from '../plan/plan.ts';
import type { Layout } from '../registry/layout.ts';
import type { Files } from '../registry/registry.ts';
import { UsageError, UserError } from '../support/errors.ts';
import { filesAt } from './git-files.ts';
import type { Git } from './git.ts';
import { fetchCommit, pushCommit } from './remote.ts';
import type { Store } from './store.ts';

const BOT = 'github-actions[bot] <41898282+github-actions[bot]@users.noreply.github.com>';

/** fast-import has to name a ref. This one is dropped before it is ever written. */
const SCRATCH_REF = 'refs/d6e-registry/unpublished';

const data = (bytes: Buffer) => [`data ${bytes.length}\n`, bytes, '\n'];

/**
 * A registry on a branch. It is read from the branch's head and committed on top of that, so the work tree
 * has no say in what is published, and is brought up to date only afterwards.
 */
export class GitStore implements Store {
  readonly #branch: string;
  readonly #prefix: string;
  readonly #hasOrigin: boolean;
  #head = '';

  /** `branch` is a full ref, for a checkout whose HEAD is detached. */
  constructor(
    readonly layout: Layout,
    private readonly git: Git,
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
    this.#branch = current;
    this.#prefix = prefix;
    this.#hasOrigin = git.ask(['remote', 'get-url', 'origin']) !== undefined;
  }

  /** For a person's own clone, where publishing would overwrite or strand their work. */
  async refuseUnpublishedWork(): Promise<void> {
    const dirty = this.git
      .run(['diff', '--name-only', 'HEAD', '--', ...this.#paths(), this.layout.verified])
      .split('\n')[0];
    if (dirty) throw new UserError(`${dirty} has uncommitted changes. Commit or discard them first.`);
    if (this.git.ask(['merge-base', '--is-ancestor', 'HEAD', await this.#latest()]) === undefined) {
      throw new UserError('This branch has commits that origin lacks. Push them first.');
    }
  }

  async load(): Promise<Files> {
    this.#head = await this.#latest();
    return filesAt(this.git, this.#head, this.layout);
  }

  async save(writes: Writes, message: string): Promise<'moved' | { commit?: string }> {
    if ((await this.#latest()) !== this.#head) return 'moved';
    const commit = writes.size > 0 ? this.#commit(writes, message) : undefined;
    if (commit && this.#hasOrigin && !(await pushCommit(this.git, commit, this.#head, this.#branch)))
      return 'moved';
    this.#checkOut(commit ?? this.#head);
    return { commit };
  }

  #paths(): string[] {
    return [this.layout.registry, ...this.layout.published];
  }

  async #latest(): Promise<string> {
    return this.#hasOrigin ? fetchCommit(this.git, this.#branch) : this.git.run(['rev-parse', 'HEAD']);
  }

  /** One process and one pack, however many files. */
  #commit(writes: Writes, message: string): string {
    const identity =
      this.git.ask(['-c', 'user.useConfigOnly=true', 'var', 'GIT_COMMITTER_IDENT'])?.replace(/>.*/, '>') ??
      BOT;
    const quoted = (path: string) => `"${(this.#prefix + path).replace(/["\\]/g, '\\$&')}"`;
    const commands = [
      `commit ${SCRATCH_REF}\nmark :1\ncommitter ${identity} now\n`,
      ...data(Buffer.from(message)),
      `from ${this.#head}\n`,
      ...[...writes].flatMap(([path, bytes]) =>
        bytes === null ? `D ${quoted(path)}\n` : [`M 100644 inline ${quoted(path)}\n`, ...data(bytes)],
      ),
      `\nget-mark :1\nreset ${SCRATCH_REF}\n`,
    ];
    const stream = Buffer.concat(
      commands.map((part) => (typeof part === 'string' ? Buffer.from(part) : part)),
    );
    return this.git.run(['fast-import', '--quiet', '--date-format=now'], stream);
  }

  #checkOut(commit: string): void {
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
}
