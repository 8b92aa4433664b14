import type { Writes } from '../plan/files/writer.ts';
import type { Layout } from '../registry/layout.ts';
import type { Files } from '../registry/files.ts';
import type { Checkout } from './checkout.ts';
import type { HomeRepository } from './home.ts';
import { PushRefused, pushCommit } from './remote.ts';
import { signedByGitHub } from './signing.ts';
import type { Store } from './store.ts';

/** A push by an App or a deploy key starts workflows. They can tell by this that it is a run's own. */
const TRAILER = 'Published-by: d6e-app-registry';

/** A registry on a branch, which a run pushes its one commit to. */
export class GitStore implements Store {
  readonly layout: Layout;

  constructor(
    private readonly checkout: Checkout,
    private readonly home: HomeRepository | undefined,
  ) {
    this.layout = checkout.layout;
  }

  load(): Promise<Files> {
    return this.checkout.load();
  }

  async save(writes: Writes, message: string): Promise<'moved' | { commit?: string }> {
    const { checkout } = this;
    if (await checkout.hasMoved()) return 'moved';
    if (writes.size === 0) {
      checkout.advanceTo(checkout.head);
      return {};
    }
    const made = checkout.commit(checkout.treeWith(writes), `${message}\n${TRAILER}\n`);
    const commit = checkout.hasOrigin ? await this.#push(made) : made;
    if (commit === undefined) return 'moved';
    checkout.advanceTo(commit);
    return { commit };
  }

  /** Gives the commit that the branch took, or nothing if it has moved. */
  async #push(commit: string): Promise<string | undefined> {
    const { git, branch, head } = this.checkout;
    const push = async (oid: string) =>
      (await pushCommit(git, oid, { ref: branch, expected: head })) ? oid : undefined;
    try {
      return await push(commit);
    } catch (error) {
      if (!(error instanceof PushRefused) || error.refusal.cause !== 'signature' || !this.home) throw error;
      const signed = await signedByGitHub(this.checkout, this.home, commit);
      if (typeof signed === 'string') return push(signed);
      error.message += ` GitHub did not sign in its place: ${signed.reason}`;
      throw error;
    }
  }
}
