import { join, relative, resolve } from 'node:path';
import { discover } from '../commands/discover.ts';
import { openStore, propose, publishModeOf } from '../commands/publishing.ts';
import { badSetting, discoverSettings, layoutOf, switchOf, type Setting } from '../commands/settings.ts';
import { addSite } from '../commands/site.ts';
import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import { ecosystemNamed } from '../ecosystems/index.ts';
import { Git } from '../publish/git.ts';
import { discoveryReport, totalsOf } from '../report/discovery.ts';
import { proposalBody } from '../report/proposal.ts';
import { FolderSource } from '../sources/folder/index.ts';
import { DISCOVERY_RESERVE, connect } from '../sources/github/connection.ts';
import { HostedSource } from '../sources/hosted.ts';
import type { Source } from '../sources/source.ts';
import { UsageError } from '../support/errors.ts';
import { howToOpen } from './catalog.ts';
import { finish, printError, showProgress } from './output.ts';
import { findToken, requireToken } from './token.ts';

async function sourceOf(setting: Setting, ecosystem: Ecosystem, topics: string[]): Promise<Source> {
  const [from, baseUrl] = [setting('from'), setting('base-url')];
  if (from === undefined) {
    if (baseUrl)
      throw new UsageError(
        '--base-url says where the folders of --from are served. Add --from, or leave it out.',
      );
    return new HostedSource(connect(requireToken(', or read app folders with --from'), DISCOVERY_RESERVE));
  }
  if (baseUrl && !(/^(https?|file):\/\/[^?#]+$/.test(baseUrl) && URL.canParse(baseUrl))) {
    throw badSetting('base-url', baseUrl, 'Give a URL with no query, like https://apps.example.com/d6e.');
  }
  const written = ['registry-path', 'site-path']
    .flatMap((name) => setting(name) ?? [])
    .map((path) => resolve(path));
  return FolderSource.at(from, {
    baseUrl,
    topics,
    written,
    isRepository: (root) => ecosystem.recognises(root),
  });
}

export async function runDiscover(setting: Setting): Promise<void> {
  const ecosystem = ecosystemNamed(setting('ecosystem'));
  const layout = layoutOf(setting, process.cwd(), ecosystem.publishedFiles);
  const settings = discoverSettings(setting, ecosystem, layout);
  const [mode, commit] = [publishModeOf(setting), switchOf(setting, 'commit')];
  if (mode === 'pull-request' && !commit && !settings.dryRun)
    throw new UsageError('--publish pull-request says where the commit of --commit goes. Add --commit.');
  const source = await sourceOf(setting, ecosystem, settings.topics);
  const git = commit && !settings.dryRun ? new Git(layout.root) : undefined;
  const token = git && findToken();
  const connection = token === undefined ? undefined : connect(token);
  const publishing = await openStore({ layout, mode, source, git, connection, personal: true });

  const run = await discover({ ...settings, source, ...publishing, onProgress: showProgress });
  await propose(run, publishing.store, (proposed) => proposalBody(discoveryReport(proposed)));
  const site = await addSite(run, layout, setting('site-path'), showProgress);

  const { added, updated, removed, gains, verdicts } = run.plan;
  const repositories = verdicts
    .filter(({ findings }) => findings.length > 0)
    .map(({ id, rejected, ...row }) => row);
  finish({
    json: switchOf(setting, 'json'),
    ok: !run.failure,
    data: {
      ...totalsOf(run),
      changes: { added, updated, removed },
      gains,
      repositories,
      warnings: run.warnings,
      error: run.failure,
    },
    report: () => [
      ...discoveryReport({ ...run, failure: undefined }),
      ...(site ? howToOpen(site, relative('.', join(layout.root, layout.registry))) : []),
    ],
  });
  if (run.failure) printError(run.failure);
}
