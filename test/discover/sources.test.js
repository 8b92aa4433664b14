import { expect, test } from 'vitest';
import { pluginFiles, under } from '../agent-plugins/plugins.js';
import { pluginWorld } from '../agent-plugins/world.js';
import { appFiles, manifest, publishApp, release } from '../support/apps.js';
import { entry, install, operate, readBy } from '../support/operator.js';

const LEDGER = 'https://gitlab.example.com/group/team/ledger.git';

test('a source needs no topic, narrows its repository, follows a rename, and takes its app along', async () => {
  const { github, registry, discover, setList } = await operate();
  const files = {
    ...under('apps/mail', appFiles('acme/mail')),
    ...under('apps/sales', appFiles('acme/sales')),
  };
  const repo = publishApp(github, 'acme/root', { repo: 'acme/mono', files });
  await discover();
  expect(registry.ids()).toEqual(['acme/root']);

  const [mail, sales] = ['mail', 'sales'].map((name) => ({ repo: 'acme/mono', path: `apps/${name}` }));
  setList({ sources: [mail, sales] });
  await discover();
  expect(registry.ids()).toEqual(['acme/mail', 'acme/sales']);
  expect(await install(registry.detail('acme/mail').versions[0])).toHaveProperty(['stfs/main.js']);

  repo.topics = [];
  github.move(repo, 'acme/renamed');
  publishApp(github, 'acme/mail', { repo: 'acme/mono', topics: [], files });
  setList({ sources: [mail] });
  await discover();
  expect(registry.ids()).toEqual(['acme/mail']);
  expect(registry.detail('acme/mail').repo).toMatch(/acme\/renamed$/);
  expect(readBy(await discover())).toEqual([]);

  setList({});
  await discover();
  expect([registry.ids(), registry.verdicts()]).toEqual([[], { 'acme/renamed': 'removed: not-selected' }]);
});

test('a source may follow another branch, and keeps its app when that goes', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = publishApp(github, 'acme/tool', { topics: [] });
  const stable = repo.branch('stable');
  release(repo, 'acme/tool', 'v2.0.0');
  setList({ sources: [{ repo: 'acme/tool', ref: 'stable' }, { repo: 'acme/tpyo' }] });
  const { warnings } = await discover({ topics: 'none' });
  expect(registry.pins('acme/tool')).toEqual({ 'v1.0.0': stable });
  expect(warnings).toEqual([expect.stringMatching(/verified-apps.yaml:5: .*acme\/tpyo/)]);

  repo.branches.delete('stable');
  repo.push({ 'notes.txt': 'Tidied.' });
  await discover({ topics: 'none' });
  expect(registry.verdicts()).toEqual({ 'acme/tool': 'stale: manifest-missing' });
});

test('an app on another host keeps to its namespace, and outlives that host’s faults', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = github.createElsewhere(LEDGER, { files: appFiles('team/ledger'), tag: 'v1.0.0' });
  setList({ sources: [{ url: LEDGER, namespace: 'team' }] });
  await discover();
  const listed = registry.detail('team/ledger');
  expect(listed.versions[0].manifestUrl).toBe(`${LEDGER.slice(0, -4)}/-/raw/${repo.head}/template.yaml`);

  const idle = await discover();
  expect([idle.outputs.changed, idle.gitRequests.filter(({ command }) => command === 'fetch')]).toEqual([
    'false',
    [],
  ]);
  expect(idle.gitRequests.map(({ authorization }) => authorization).filter(Boolean)).toEqual([]);

  github.interceptGit = () => 404;
  await discover();
  expect(registry.detail('team/ledger')).toEqual(listed);
  expect(Object.values(registry.verdicts())).toEqual(['listed: unreadable']);

  github.interceptGit = () => undefined;
  repo.push({ 'template.yaml': manifest('acme/ledger') });
  await discover();
  expect(registry.ids()).not.toContain('acme/ledger');
  expect(Object.values(registry.verdicts())[0]).toContain('namespace-not-owned');
});

test('a bad source stops the run at its line', async () => {
  const { setList, refusal } = await operate();
  const bad = [
    { url: LEDGER.replace('https', 'http'), namespace: 'team' },
    { url: LEDGER },
    { url: 'https://git.example.com/ledger.git', namespace: 'team' },
    { repo: 'acme/tool', path: '../up' },
    { repo: 'acme/tool', ref: '--upload-pack=x' },
  ];
  for (const source of bad) {
    setList({ sources: [source] });
    expect(await refusal(), JSON.stringify(source)).toMatch(/^verified-apps\.yaml:[34]\b/);
  }
});

test('an entry’s repo moves a name to another repository of its owner, and to nobody else’s', async () => {
  const { github, registry, discover, setList } = await operate();
  publishApp(github, 'acme/tool');
  await discover();
  const next = publishApp(github, 'acme/tool', { repo: 'acme/next', fields: { version: 'v2.0.0' } });
  publishApp(github, 'acme/tool', { repo: 'stranger/tool' });

  setList({ apps: [entry('acme/tool', { repo: 'stranger/tool' })] });
  await discover();
  expect(registry.detail('acme/tool')).toMatchObject({ tier: 'unverified', repo: `${github.url}/acme/tool` });

  setList({ apps: [entry('acme/tool', { repo: 'acme/next' })] });
  await discover();
  expect([registry.tiers(), registry.pins('acme/tool')]).toEqual([
    { 'acme/tool': 'verified' },
    { 'v2.0.0': next.head },
  ]);
  expect((await discover()).outputs.changed).toBe('false');
});

test('a name that passed on while its repository was hidden returns to the one that its entry names', async () => {
  const { github, registry, discover, setList } = await operate();
  const first = publishApp(github, 'acme/tool');
  setList({ apps: [entry('acme/tool', { repo: 'acme/tool' })] });
  await discover();
  publishApp(github, 'acme/tool', { repo: 'acme/copy' });
  first.private = true;
  await discover();
  expect(registry.detail('acme/tool').repo).toBe(`${github.url}/acme/copy`);

  first.private = false;
  await discover();
  expect(registry.detail('acme/tool')).toMatchObject({ tier: 'unverified', repo: `${github.url}/acme/tool` });
  expect((await discover()).outputs.changed).toBe('false');

  setList({ apps: [entry('acme/tool', { repo: 'acme/tool', version: 'v1.0.0' })] });
  await discover();
  expect(registry.tiers()).toEqual({ 'acme/tool': 'verified' });
});

test('a stranger on GitHub does not get a verified name while its source’s host is down', async () => {
  const { github, registry, discover, setList } = await operate();
  github.createElsewhere(LEDGER, { files: appFiles('team/ledger') });
  for (const id of ['team/ledger', 'team/other']) publishApp(github, id);
  setList({ apps: [entry('team/ledger')], sources: [{ url: LEDGER, namespace: 'team' }] });
  github.interceptGit = () => 403;
  await discover();
  expect(registry.ids()).toEqual(['team/other']);

  github.interceptGit = () => undefined;
  await discover();
  expect(registry.detail('team/ledger')).toMatchObject({ tier: 'verified', repo: LEDGER.slice(0, -4) });
});

test('a plugin follows its source to another namespace', async () => {
  const { github, discover, setList, registry, served } = await pluginWorld();
  github.createElsewhere(LEDGER, { files: pluginFiles('ledger') });
  for (const namespace of ['old', 'new']) {
    setList({ sources: [{ url: LEDGER, namespace }] });
    await discover();
    expect([registry.ids(), Object.keys(served())]).toEqual(Array(2).fill([`${namespace}/ledger`]));
  }
  expect((await discover()).outputs.changed).toBe('false');
});

test('the registry’s own repository may hold a plugin in a folder, but not at its root', async () => {
  const { create, discover, remote, registry, action, setList } = await pluginWorld();
  const home = create('operator/registry', { ...pluginFiles('whole'), ...under('own', pluginFiles('own')) });
  await discover();
  home.push(under('registry', registry.files()));
  expect((await discover()).outputs.changed).toBe('false');
  expect(registry.verdicts()['operator/registry']).toContain('own-repository');

  const sources = [{ repo: 'operator/registry', path: 'own' }];
  const pullRequest = remote.pullRequest({ 'verified-apps.yaml': JSON.stringify({ apps: [], sources }) });
  expect((await action({}, { pullRequest })).errors).toEqual([]);
  setList({ sources });
  await discover();
  expect(registry.ids()).toEqual(['operator/own']);
});
