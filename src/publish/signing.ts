import { UserError } from '../support/errors.ts';
import type { Checkout } from './checkout.ts';
import type { HomeRepository } from './home.ts';
import { fetchCommit } from './remote.ts';

/**
 * Gives a twin of `commit` that GitHub has signed, in this clone, or why there is none. The files go by git, so
 * that their size does not matter, to a ref that is no branch, so that no branch rule covers it.
 */
export async function signedByGitHub(
  checkout: Checkout,
  home: HomeRepository,
  commit: string,
): Promise<string | { reason: string }> {
  const { git } = checkout;
  // Every run uses the same name, and so also removes what a killed one left. It must not be the proposal's:
  // git takes refs/NAME before refs/heads/NAME.
  const scratch = `refs/d6e-unsigned/${checkout.name}`;
  try {
    git.run(['push', '--quiet', 'origin', `+${commit}:${scratch}`]);
    const signed = await home.createCommit(checkout.describe(commit));
    if (!signed.verified) return { reason: "it signs only for a workflow's or an App's token." };
    return await fetchCommit(git, signed.oid);
  } catch (error) {
    if (error instanceof UserError) return { reason: error.message };
    throw error;
  } finally {
    git.ask(['push', '--quiet', 'origin', `:${scratch}`]);
  }
}
