import { context } from '@actions/github';
import { check } from '../commands/check.ts';
import { layoutOf } from '../commands/settings.ts';
import { Git } from '../publish/git.ts';
import { fetchCommit } from '../publish/remote.ts';
import { reviewReport } from '../report/review.ts';
import { connect, serverUrl } from '../sources/github/connection.ts';
import { HostedSource } from '../sources/hosted.ts';
import { UsageError, UserError } from '../support/errors.ts';
import { annotate, fail, input, publishReport, requireToken, workspace } from './runner.ts';

interface Proposal {
  pull_request?: { base?: { sha?: string }; head?: { sha?: string } };
  merge_group?: { base_sha?: string };
}

function baseOf(git: Git): string {
  const { pull_request: pull, merge_group: group } = context.payload as Proposal;
  const commit = git.ask(['cat-file', 'commit', 'HEAD']);
  if (commit === undefined)
    throw new UserError('The workspace is not a git checkout. Run actions/checkout before this step.');
  // The event's base can be older than the commit that GitHub merged the pull request into.
  const [first, second] = [...commit.matchAll(/^parent (\w+)$/gm)].map(([, oid]) => oid);
  const base =
    second !== undefined && second === pull?.head?.sha ? first : (pull?.base?.sha ?? group?.base_sha);
  if (!base)
    throw new UsageError(
      `"check" needs a pull_request or merge_group event, and this is ${context.eventName}.`,
    );
  return base;
}

export async function runCheck(): Promise<void> {
  const layout = layoutOf(input, workspace());
  const token = input('token');
  const git = new Git(layout.root, token === undefined ? undefined : { serverUrl: serverUrl(), token });
  const base = baseOf(git);
  if (git.ask(['cat-file', '-e', base]) === undefined) await fetchCommit(git, base, ['--depth=1']);

  const review = await check({
    git,
    layout,
    base,
    start: base,
    connect: () => new HostedSource(connect(requireToken())),
  });
  for (const finding of review.findings) annotate(finding);
  await publishReport(reviewReport(review));
  if (!review.passed)
    fail(`The change to ${review.file} cannot be merged as it is. The annotations say why.`);
}
