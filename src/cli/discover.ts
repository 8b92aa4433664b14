import { join, relative, resolve } from 'node:path';
import { discover } from '../commands/discover.ts';
import { badSetting, discoverSettings, layoutOf, switchOf, type Setting } from '../commands/settings.ts';
import { addSite } from '../commands/site.ts';
import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import { ecosystemNamed } from '../ecosystems/index.ts';
import { DiskStore } from '../publish/disk-store.ts';
import { GitStore } from '../publish/git-store.ts';
import { Git } from '../publish/git.ts';
import type { Store } from '../publish/store.ts';
import type { Layout } from '../registry/layout.ts';
import { discoveryReport, totalsOf } from '../report/discovery.ts';
import { FolderSource } from '../sources/folder/index.ts';
import { DISCOVERY_RESERVE, connect } from '../sources/github/connection.ts';
import { HostedSource } from '../sources/hosted.ts';
import type { Source } from '../sources/source.ts';
import { UsageError } from '../support/errors.ts';
import { howToOpen } from './catalog.ts';
import { finish, printError, showProgress } from './output.ts';
import { requireToken } from './token.ts';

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

async function branchStore(layout: Layout): Promise<Store> {
  const store = new GitStore(layout, new Git(layout.root));
  await store.refuseUnpublishedWork();
  return store;
}

export async function runDiscover(setting: Setting): Promise<void> {
  const ecosystem = ecosystemNamed(setting('ecosystem'));
  const layout = layoutOf(setting, process.cwd(), ecosystem.publishedFiles);
  const settings = discoverSettings(setting, ecosystem, layout);
  const source = await sourceOf(setting, ecosystem, settings.topics);
  const store =
    switchOf(setting, 'commit') && !settings.dryRun ? await branchStore(layout) : new DiskStore(layout);
  const run = await discover({ ...settings, source, store, onProgress: showProgress });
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
