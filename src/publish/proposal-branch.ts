import { posix } from 'node:path';
import { LOCK_FILE } from '../registry/formats.ts';
import { isLockFile } from '../registry/layout.ts';
import { digest } from '../support/data.ts';
import type { Checkout } from './checkout.ts';
import { fetchIfPresent, pushCommit } from './remote.ts';

/** How often "Update branch" may have merged the base into a proposal that still counts as a run's. */
const MOST_MERGES = 5;

/** Marks a commit as a run's. It hashes the tree and parent, so it stops matching if a person changes either. */
const sealOf = (tree: string, parents: string[]) => `Proposal: ${digest(`${tree} ${parents.join(' ')}`)}`;

export interface ProposalTip {
  oid: string;
  /** The run's commit and its parent. Absent if the branch holds anything that a person wrote. */
  own?: { commit: string; base: string };
}

/** The branch that holds a run's one commit, on top of the base branch. */
export class ProposalBranch {
  readonly name: string;

  constructor(private readonly checkout: Checkout) {
    this.name = `d6e-registry/${checkout.name}`;
  }

  async tip(): Promise<ProposalTip | undefined> {
    const { git } = this.checkout;
    // Without a depth, a shallow clone would fetch all the history that lies before its own.
    const shallow = git.run(['rev-parse', '--is-shallow-repository']) === 'true';
    const oid = await fetchIfPresent(
      git,
      `refs/heads/${this.name}`,
      shallow ? [`--depth=${MOST_MERGES + 2}`] : [],
    );
    return oid === undefined ? undefined : { oid, own: this.#ownCommitIn(oid) };
  }

  commit(tree: string, message: string): string {
    return this.checkout.commit(tree, `${message}\n${sealOf(tree, [this.checkout.head])}\n`);
  }

  /** False if somebody has pushed since `tip` was read. */
  replace(tip: ProposalTip | undefined, commit: string): Promise<boolean> {
    const target = { ref: `refs/heads/${this.name}`, expected: tip?.oid, replaces: true };
    return pushCommit(this.checkout.git, commit, target);
  }

  /** Copies a tip to a branch that no run touches, and gives its name. */
  async keep({ oid }: ProposalTip): Promise<string> {
    const name = `${this.name}-kept-${oid.slice(0, 7)}`;
    await pushCommit(this.checkout.git, oid, {
      ref: `refs/heads/${name}`,
      expected: undefined,
      replaces: true,
    });
    return name;
  }

  /** Whether the base branch's registry and verified list are still those that a proposal was planned from. */
  isPlannedFromHead({ base }: { base: string }): boolean {
    const { git, layout, head } = this.checkout;
    const paths = [layout.registry, ...layout.lists, ...layout.published];
    return git.run(['diff-tree', '-r', base, head, '--', ...paths]) === '';
  }

  /** Whether the base branch's lock is still the one that a proposal was planned from. */
  hasSameLock({ base }: { base: string }): boolean {
    const { git, layout, head } = this.checkout;
    return git.run(['diff-tree', '-r', base, head, '--', posix.join(layout.registry, LOCK_FILE)]) === '';
  }

  /** Whether two trees differ in nothing but the lock. */
  differOnlyInLock(one: string, other: string): boolean {
    const { git, layout } = this.checkout;
    const paths = [layout.registry, ...layout.published];
    const changed = git.run([
      'diff-tree',
      '-r',
      '-z',
      '--relative',
      '--name-only',
      one,
      other,
      '--',
      ...paths,
    ]);
    return changed.split('\0').every((path) => path === '' || isLockFile(layout, path));
  }

  #ownCommitIn(tip: string): ProposalTip['own'] {
    const changes = (from: string, to: string) => this.checkout.git.ask(['diff-tree', '-r', from, to]);
    const merges = [];
    for (let commit = tip; merges.length <= MOST_MERGES;) {
      const { tree, parents, message } = this.checkout.describe(commit);
      const [first, merged] = parents;
      if (first === undefined) return undefined;
      if (merged === undefined) {
        if (!message.includes(sealOf(tree, parents))) return undefined;
        // A merge in which nobody wrote anything differs from the base by just what the run proposed.
        const proposed = changes(first, commit);
        const clean = merges.every(({ base, merge }) => changes(base, merge) === proposed);
        return clean ? { commit, base: first } : undefined;
      }
      merges.push({ base: merged, merge: commit });
      commit = first;
    }
    return undefined;
  }
}
