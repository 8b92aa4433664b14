import { remember } from '../../support/data.ts';
import { OverAllowance, Unreadable, type Commit, type History } from '../source.ts';
import type { Tree } from '../tree.ts';
import type { Remote } from './clone.ts';
import { isOid, parseRefs, type GitRef } from './formats.ts';
import { Lease, type Gate } from './lease.ts';
import { damaged } from './objects.ts';
import { GitTrees, type WithCommit } from './tree.ts';

const TAGS = 'refs/tags/';

/** One repository, read with git. Nothing is fetched until it is asked for. */
export class GitHistory implements History {
  readonly #lease: Lease;
  readonly #files: GitTrees;
  readonly #commits = new Map<string, ReturnType<GitTrees['commit']>>();
  readonly #trees = new Map<string, Tree>();
  /** By commit, the annotated tag to fetch in its place. */
  readonly #fetchedAs = new Map<string, string>();
  #refs: Promise<Map<string, GitRef>> | undefined;

  /** `known` is what GitHub's API saw. That head is read even if the branch has moved since. */
  constructor(
    gate: Gate,
    remote: Remote,
    private readonly known?: { head?: Commit },
  ) {
    this.#lease = new Lease(gate, remote);
    this.#files = new GitTrees(this.#lease, remote.limits);
  }

  tag(name: string): Promise<Commit | undefined> {
    return this.#resolve(TAGS + name);
  }

  async tagNames(): Promise<string[]> {
    const names = [...(await this.refs()).keys()];
    return names.filter((name) => name.startsWith(TAGS)).map((name) => name.slice(TAGS.length));
  }

  async ref(name?: string): Promise<Commit | undefined> {
    if (name === undefined) return this.known ? this.known.head : this.#resolve('HEAD');
    return (await this.#resolve(`refs/heads/${name}`)) ?? this.tag(name);
  }

  async has(commit: string): Promise<boolean> {
    if (commit === this.known?.head?.oid) return true;
    const targets = [...(await this.refs()).values()].map(({ target }) => target);
    if (targets.includes(commit)) return true;
    if (!isOid(commit) || targets.some(({ length }) => length !== commit.length)) return false;
    return this.#lease.use(async (clone) => {
      try {
        return !(await clone.fetch('proof', commit))?.gone;
      } catch (error) {
        // A host starts to send only when it has all that was asked for.
        if (error instanceof OverAllowance) return true;
        throw error;
      }
    });
  }

  tree(commit: string): Tree {
    const root = async () => {
      const found = await this.#commit(commit);
      if (!found) throw damaged();
      return found.tree;
    };
    return remember(this.#trees, commit, () => this.#files.open(root, this.#withCommit(commit)));
  }

  close(): Promise<void> {
    return this.#lease.end(new Unreadable('its clone was closed'));
  }

  /** Branches and tags by full name, and `HEAD` where it is not known already. */
  refs(): Promise<Map<string, GitRef>> {
    return (this.#refs ??= this.#lease.use((clone) => clone.listRefs()).then(parseRefs));
  }

  async #resolve(name: string): Promise<Commit | undefined> {
    const ref = (await this.refs()).get(name);
    if (!ref) return undefined;
    if (ref.target === this.known?.head?.oid) return this.known.head;
    if (!this.#commits.has(ref.target)) this.#fetchedAs.set(ref.target, ref.oid);
    const commit = await this.#commit(ref.target);
    return commit && { oid: ref.target, date: commit.date };
  }

  #commit(oid: string) {
    return remember(this.#commits, oid, () => this.#files.commit(oid, this.#withCommit(oid)));
  }

  #withCommit(oid: string): WithCommit {
    if (!isOid(oid))
      return () => Promise.reject(new Unreadable('a commit was asked for that has no valid id'));
    return (work) =>
      this.#lease.use(async (clone) => {
        const refusal = await clone.fetch('commit', this.#fetchedAs.get(oid) ?? oid);
        if (refusal) throw refusal;
        return work(clone);
      });
  }
}
