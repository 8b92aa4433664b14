// Each part prints its runs, and gives its targets.
import { join } from 'node:path';
import { registryReader } from '../test/support/registry.js';
import { changeOnePercent, populate } from './apps.js';
import { hidesCredential, hostOf, populatePlugins } from './plugins.js';
import { measureSite } from './site.js';
import { onStage } from './stage.js';
import { figure, runTable } from './tables.js';
import { appTargets, largeTargets, pluginTargets, siteTargets } from './targets.js';

// Both bundles get the same topic, since their defaults differ.
const APPS = { topics: 'd6e-app' };
const PLUGINS = { ecosystem: 'agent-plugins', topics: 'claude-code-plugin' };

/** An App's 5,000 points an hour are for 100,000 apps. A smaller size gets its share, and so takes as many runs. */
const pointsFor = (size) => Math.max(Math.ceil(size / 20), 20);

/** By number of apps, the new bundle's idle run. */
const idleRuns = new Map();

export const apps = (size) =>
  onStage(async (stage) => {
    const { repos, valid } = populate(stage.github, size);
    const [old, current] = ['released', 'new'].map((bundle) => stage.registry(bundle, APPS));
    const print = runTable(`${figure(size)} apps`);
    const [released, now] = [{}, {}];
    async function runBoth(key, name) {
      released[key] = print(name, await old.discover());
      now[key] = print(name, await current.discover());
    }
    await runBoth('first', 'First');
    await runBoth('idle', 'Idle');
    const releases = changeOnePercent(repos);
    await runBoth('changed', '1% changed');
    idleRuns.set(size, now.idle);

    const plain = await stage.script('baseline.js');
    print('Search and fetch, any run', {
      ...plain,
      listed: JSON.parse(plain.stdout).read,
      points: undefined,
      serverSeconds: undefined,
    });
    const site = await measureSite(join(current.remote.workTree(), 'registry'));
    console.log(
      `\nThe site took ${figure(site.cpuSeconds, 1)} CPU seconds to build. ${site.note ?? ''}`.trimEnd(),
    );
    return [...appTargets({ size, valid, releases, now, released }), ...siteTargets(site, now.first)];
  });

/** Runs until every app is listed or a run adds none, and then once more. */
async function fill(registry, valid, print) {
  const filling = [];
  for (let listed = 0; listed < valid; listed = filling.at(-1).listed) {
    filling.push(print(`Run ${filling.length + 1}`, await registry.discover()));
    if (filling.at(-1).listed <= listed) break;
  }
  return { filling, idle: print('Idle', await registry.discover()) };
}

const idleOf = (size) =>
  onStage(async (stage) => {
    const { valid } = populate(stage.github, size);
    return (await fill(stage.registry('new', APPS), valid, (_, run) => run)).idle;
  });

function largestFile(remote) {
  const files = remote.git('ls-tree', '-r', '--format=%(objectsize) %(path)', 'main').split('\n');
  return files.reduce((a, b) => (Number.parseInt(b) > Number.parseInt(a) ? b : a)).split(' ');
}

export async function large(size, { released }) {
  const tenth = Math.round(size / 10);
  const idleOfTenth = idleRuns.get(tenth) ?? (await idleOf(tenth));
  return onStage(async (stage) => {
    const { valid } = populate(stage.github, size);
    stage.github.budgets.graphql.limit = pointsFor(size);
    const print = runTable(`${figure(size)} apps, on ${figure(pointsFor(size))} points a run`);
    const registry = stage.registry('new', APPS);
    const runs = await fill(registry, valid, print);
    const [bytes, path] = largestFile(registry.remote);
    const notes = [`The largest file is \`${path}\`, of ${figure(bytes / 1e6, 1)} MB.`];
    if (released) {
      const old = stage.registry('released', APPS);
      // It may run out of memory, which is a result too.
      const failure = await fill(old, valid, print).then(
        () => '',
        ({ message }) => message.trim().slice(0, 300),
      );
      const [oldBytes, oldPath] = largestFile(old.remote);
      notes.push(`The released bundle's is \`${oldPath}\`, of ${figure(oldBytes / 1e6, 1)} MB.`);
      if (failure) notes.push(`It failed: ${failure}`);
    }
    console.log(`\n${notes.join(' ')}`);
    return largeTargets({ valid, ...runs, idleOfTenth, largestBytes: Number(bytes) });
  });
}

export const plugins = (size) =>
  onStage(async (stage) => {
    const { github } = stage;
    const repos = populatePlugins(github, size);
    const print = runTable(`${figure(size)} plugin repositories`);
    const { gitSeconds } = await stage.script(
      'clone-only.js',
      repos.map(({ fullName }) => `${github.url}/${fullName}.git`),
    );
    const cloning = print('Only cloning', { seconds: gitSeconds, gitSeconds });
    print('First, scripts unread', await stage.registry('released', PLUGINS).discover());
    const { remote, discover } = stage.registry('new', PLUGINS);
    const first = print('First', await discover());
    const idle = print('Idle', await discover());

    const registry = registryReader(() => join(remote.workTree(), 'registry'));
    const hosts = repos.filter(({ fullName }, n) =>
      remote.read(`registry/${fullName}.yaml`)?.includes(hostOf(n)),
    ).length;
    const verdicts = registry.verdicts();
    const hiding = repos.filter((_, n) => hidesCredential(n));
    const found = hiding.filter(({ fullName }) => verdicts[fullName]?.includes('secret-elsewhere'));
    return pluginTargets({
      size,
      first,
      idle,
      cloning,
      hosts,
      credentials: { found: found.length, hidden: hiding.length },
    });
  });
