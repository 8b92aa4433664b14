// Where a run's changes go: to a folder, to the branch, or to a pull request.
import { Checkout } from '../publish/checkout.ts';
import { DiskStore } from '../publish/disk-store.ts';
import { GitStore } from '../publish/git-store.ts';
import type { Git } from '../publish/git.ts';
import { HomeRepository } from '../publish/home.ts';
import { ProposalStore } from '../publish/proposal-store.ts';
import type { Store } from '../publish/store.ts';
import type { Layout } from '../registry/layout.ts';
import type { Connection } from '../sources/github/client.ts';
import type { Source } from '../sources/source.ts';
import { UserError } from '../support/errors.ts';
import type { Discovery } from './discover.ts';
import { badSetting, homeOf, type Setting } from './settings.ts';

export type PublishMode = 'push' | 'pull-request';

export function publishModeOf(setting: Setting): PublishMode {
  const given = setting('publish') ?? 'push';
  const mode = given.toLowerCase();
  if (mode !== 'push' && mode !== 'pull-request')
    throw badSetting('publish', given, 'Use push or pull-request.');
  return mode;
}

export interface PublishingOptions {
  layout: Layout;
  mode: PublishMode;
  source: Source;
  /** Absent when the run only writes files. */
  git?: Git;
  /** Absent when there is no token. */
  connection?: Connection;
  /** A full ref, for a checkout whose HEAD is detached. */
  branch?: string;
  /** Whether the checkout is a person's own clone, which may hold unpublished work. */
  personal?: boolean;
}

export function homeRepository(root: string, connection: Connection | undefined): HomeRepository | undefined {
  const name = connection && homeOf(root)?.name;
  return connection && name ? new HomeRepository(connection, name) : undefined;
}

/** Gives the options of `discover` that follow from how it publishes. */
export async function openStore(
  options: PublishingOptions,
): Promise<{ store: Store; repository?: undefined }> {
  const { layout, mode, source, git, connection } = options;
  if (!git) return { store: new DiskStore(layout) };
  const checkout = new Checkout(layout, git, options.branch);
  if (options.personal) await checkout.refuseUnpublishedWork();
  const home = homeRepository(layout.root, connection);
  if (mode === 'push') return { store: new GitStore(checkout, home) };

  if (!connection) throw new UserError('Opening a pull request needs a token. Set GITHUB_TOKEN or GH_TOKEN.');
  if (!home || !checkout.hasOrigin) {
    throw new UserError(
      `A pull request needs a checkout whose origin is on ${connection.serverUrl}. Add that remote, or set GITHUB_SERVER_URL or GITHUB_REPOSITORY.`,
    );
  }
  const store = new ProposalStore(checkout, home, () => source.halted() !== undefined);
  // A refresh of one repository would take every other one's changes out of the open proposal.
  return (await store.findOpen()) ? { store, repository: undefined } : { store };
}

/** With `publish: pull-request`, brings the pull request into line with a finished run, and notes that on the run. */
export async function propose(
  run: Discovery,
  store: Store,
  bodyOf: (run: Discovery) => string,
): Promise<void> {
  if (!(store instanceof ProposalStore)) return;
  run.warnings.unshift(...store.warnings);
  try {
    run.proposal = await store.announce(bodyOf({ ...run, proposal: { state: 'pending' } }));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    run.proposal = { state: 'failed' };
    run.failure = [error.message, run.failure].filter(Boolean).join(' ');
  }
}
