import { resolve } from 'node:path';
import { setOutput } from '@actions/core';
import { context } from '@actions/github';
import { discover } from '../commands/discover.ts';
import { homeRepository, openStore, propose, publishModeOf } from '../commands/publishing.ts';
import { discoverSettings, layoutOf } from '../commands/settings.ts';
import { addSite } from '../commands/site.ts';
import { ecosystemNamed } from '../ecosystems/index.ts';
import { Git } from '../publish/git.ts';
import { describeGain, discoveryReport, totalsOf } from '../report/discovery.ts';
import { proposalBody } from '../report/proposal.ts';
import { DISCOVERY_RESERVE, connect } from '../sources/github/connection.ts';
import { HostedSource } from '../sources/hosted.ts';
import { UsageError } from '../support/errors.ts';
import { keepScheduleAlive } from './keep-alive.ts';
import { fail, input, publishReport, requireToken, warn, workspace } from './runner.ts';

export async function runDiscover(): Promise<void> {
  const ecosystem = ecosystemNamed(input('ecosystem'));
  const layout = layoutOf(input, workspace(), ecosystem.publishedFiles);
  if (layout.root !== workspace())
    throw new UsageError('"registry-path" is outside the workspace. Give a folder of the repository.');
  const settings = discoverSettings(input, ecosystem, layout);
  const connection = connect(requireToken(), DISCOVERY_RESERVE);
  const source = new HostedSource(connection);
  const branch = process.env.GITHUB_REF?.startsWith('refs/heads/') ? context.ref : undefined;
  const git = settings.dryRun ? undefined : new Git(layout.root, connection);
  const publishing = await openStore({ layout, mode: publishModeOf(input), source, git, connection, branch });

  const run = await discover({ ...settings, source, ...publishing });
  await propose(run, publishing.store, (proposed) => proposalBody(discoveryReport(proposed)));
  for (const [name, value] of Object.entries(totalsOf(run))) setOutput(name, value);
  const sitePath = input('site-path');
  await addSite(run, layout, sitePath && resolve(workspace(), sitePath));
  if (git && !run.commit)
    run.warnings.push(...(await keepScheduleAlive(git, homeRepository(layout.root, connection))));

  await publishReport(discoveryReport(run));
  for (const warning of [...run.plan.gains.map(describeGain), ...run.warnings]) warn(warning);
  if (run.failure) fail(run.failure);
}
