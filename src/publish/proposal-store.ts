import type { Writes } from '../plan/files/writer.ts';
import { isLockFile, type Layout } from '../registry/layout.ts';
import type { Files } from '../registry/files.ts';
import type { Checkout } from './checkout.ts';
import { filesAt } from './git-files.ts';
import type { HomeRepository, PullRequest } from './home.ts';
import { ProposalBranch, type ProposalTip } from './proposal-branch.ts';
import { withSummary } from './proposal-text.ts';
import type { ProposalOutcome } from './proposal.ts';
import { signedByGitHub } from './signing.ts';
import type { Store } from './store.ts';

const TITLE = 'Update the registry';
const CLOSING_WORDS = 'A later run found that the registry no longer needs these changes.';

/**
 * A registry on a branch that takes pull requests. `save` brings the proposal's branch up to date, and `announce`
 * its pull request. The work tree follows the base branch, so a site never shows what nobody has merged.
 */
export class ProposalStore implements Store {
  readonly layout: Layout;
  readonly warnings: string[] = [];
  readonly #branch: ProposalBranch;
  #state: 'updated' | 'unchanged' | 'withheld' | 'needless' = 'needless';

  constructor(
    private readonly checkout: Checkout,
    private readonly home: HomeRepository,
    /** Whether the run stopped reading early, and so may know less than the open proposal. */
    private readonly isCutShort: () => boolean,
  ) {
    this.layout = checkout.layout;
    this.#branch = new ProposalBranch(checkout);
  }

  async findOpen(): Promise<PullRequest | undefined> {
    return (await this.home.pullRequests(this.#branch.name, 'open'))[0];
  }

  load(): Promise<Files> {
    return this.checkout.load();
  }

  async loadProposed(): Promise<Files | undefined> {
    const own = (await this.#branch.tip())?.own;
    return own && this.#branch.hasSameLock(own)
      ? filesAt(this.checkout.git, own.commit, this.layout)
      : undefined;
  }

  async save(
    writes: Writes,
    message: string,
    lockNews?: () => string | undefined,
  ): Promise<'moved' | { commit?: string }> {
    if (await this.checkout.hasMoved()) return 'moved';
    this.checkout.advanceTo(this.checkout.head);
    const isVisible = [...writes.keys()].some((path) => !isLockFile(this.layout, path));
    const news = isVisible || writes.size === 0 ? undefined : lockNews?.();
    if (news) this.warnings.push(`Only the lock changes, and it has to be merged: ${news}.`);
    const needed = isVisible || news !== undefined;
    const open = await this.findOpen();
    const tip = needed || open ? await this.#branch.tip() : undefined;
    const current = tip?.own && this.#branch.isPlannedFromHead(tip.own) ? tip.own.commit : undefined;

    if (open && tip && !tip.own) {
      return this.#withhold(
        `${open.html_url} has commits by a person, so this run left it as it is. Merge or close it, and the next run proposes what has changed since.`,
      );
    }
    if (open && current && this.isCutShort()) {
      return this.#withhold(
        `This run could not read everything, so it left ${open.html_url} as it is. Merge it, and the next run goes on from there.`,
      );
    }
    this.#state = needed ? 'unchanged' : 'needless';
    if (!needed) return {};
    const tree = this.checkout.treeWith(writes);
    // A push dismisses approvals, and the lock changes whenever any author pushes.
    if (current && this.#branch.differOnlyInLock(current, tree)) return {};

    if (tip && !tip.own) await this.#rescue(tip);
    const commit = await this.#signed(this.#branch.commit(tree, message));
    if (!(await this.#branch.replace(tip, commit))) return 'moved';
    this.#state = 'updated';
    return { commit };
  }

  /** Opens, updates or closes the pull request, to match what `save` did. */
  async announce(summary: string): Promise<ProposalOutcome> {
    const state = this.#state;
    // Asked again, since someone may have edited the body during the run.
    const open = await this.findOpen();
    if (state === 'withheld') return { state, url: open?.html_url };
    if (!open) {
      if (state === 'needless') return { state };
      const branches = { head: this.#branch.name, base: this.checkout.branch.replace('refs/heads/', '') };
      const opened = await this.home.open({ ...branches, title: TITLE, body: withSummary(null, summary) });
      return { state: 'opened', url: opened.html_url };
    }
    const body = withSummary(open.body, state === 'needless' ? CLOSING_WORDS : summary);
    if (state === 'needless') await this.home.edit(open, { body, state: 'closed' });
    else if (body !== open.body?.replaceAll('\r\n', '\n')) await this.home.edit(open, { body });
    return { state: state === 'needless' ? 'closed' : state, url: open.html_url };
  }

  #withhold(warning: string): { commit?: string } {
    this.#state = 'withheld';
    this.warnings.push(warning);
    return {};
  }

  /** GitHub keeps the commits of a closed pull request. Any others of a person's need a branch. */
  async #rescue(tip: ProposalTip): Promise<void> {
    const closed = await this.home.pullRequests(this.#branch.name, 'closed');
    if (closed.some(({ head }) => head.sha === tip.oid)) return;
    const kept = await this.#branch.keep(tip);
    this.warnings.push(
      `${this.#branch.name} had commits by a person, in no pull request. They are kept on ${kept}.`,
    );
  }

  /** A base that takes only signed commits refuses the merge, not this push, so every proposal is signed if it can be. */
  async #signed(commit: string): Promise<string> {
    const signed = this.checkout.signs ? commit : await signedByGitHub(this.checkout, this.home, commit);
    return typeof signed === 'string' ? signed : commit;
  }
}
