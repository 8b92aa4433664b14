// Ways in which unreviewed code could reach the people who have a held, waiting or recalled app.
import { expect, test } from 'vitest';
import {
  CLAUDE,
  CODEX,
  CODEX_MARKETPLACE,
  MARKETPLACE,
  hooks,
  manifest,
  pluginFiles,
  under,
} from '../agent-plugins/plugins.js';
import { pluginWorld } from '../agent-plugins/world.js';
import { publishApp, release } from '../support/apps.js';
import { entry, operate } from '../support/operator.js';

const ID = 'acme/tool';
const at = (version, name = 'tool') => ({ [CLAUDE]: manifest(name, { version }) });

test('a repository that is made again neither lifts its hold nor skips the wait', async () => {
  const { github, registry, discover, setList } = await operate();
  const ids = ['acme/held', 'acme/verified'];
  const repos = ids.map((id) => publishApp(github, id));
  const apps = (version) => [entry(ids[0], { repo: ids[0], version }), entry(ids[1], { repo: ids[1] })];
  setList({ apps: apps('v1.0.0') });
  await discover();
  for (const repo of repos) github.delete(repo);
  for (const id of ids) publishApp(github, id, { fields: { version: 'v9.0.0' } });

  await discover({ 'min-age': 7 });
  expect(registry.ids()).toEqual([]);
  await discover();
  expect(registry.tiers()).toEqual({ 'acme/verified': 'unverified' });
  expect(registry.verdicts()['acme/held']).toBe('pending: awaiting-review, transferred');

  setList({ apps: apps('v9.0.0') });
  await discover();
  expect(registry.row('acme/held')).toMatchObject({ tier: 'verified', latestVersion: 'v9.0.0' });
});

test('an edited entry that fits no pin leaves the hold where it was', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = publishApp(github, ID);
  setList({ apps: [entry(ID, { version: 'v1.0.0' })] });
  await discover();
  release(repo, ID, 'v2.0.0');

  for (const terms of [{ version: 'v1.5.0' }, { version: 'v2.0.0', repo: 'acme/unread' }]) {
    setList({ apps: [entry(ID, terms)] });
    await discover();
    expect(registry.row(ID)).toMatchObject({ tier: 'unverified', latestVersion: 'v1.0.0' });
    expect(registry.verdicts()[ID]).toBe('listed: awaiting-review, entry-mismatch');
  }
  setList({});
  await discover();
  expect(registry.row(ID).latestVersion).toBe('v2.0.0');
});

test('a held plugin’s name in one client does not pass to the plugin that it is renamed to', async () => {
  const { create, discover, remote, setList } = await pluginWorld();
  const renames = { held: 'held-next', 'twin-a': 'twin_a', free: 'free-next' };
  const repos = Object.keys(renames).map((name) =>
    create(`acme/${name}`, pluginFiles(name, {}, [CLAUDE, CODEX])),
  );
  setList({ apps: ['held', 'twin-a'].map((name) => entry(`acme/${name}`, { version: '1.0.0' })) });
  await discover();
  for (const repo of repos)
    repo.push({ ...at('2.0.0', renames[repo.name]), [CODEX]: manifest(repo.name, { version: '2.0.0' }) });
  await discover();
  expect(JSON.parse(remote.read(CODEX_MARKETPLACE)).plugins.map(({ name }) => name)).toEqual(['free']);
});

test('a source’s new path does not swap a frozen version for another folder of its commit', async () => {
  const { github, discover, registry, setList } = await pluginWorld();
  const hooked = { ...pluginFiles('notes'), 'hooks/hooks.json': hooks('echo other') };
  github.create('vendor/kit', {
    tag: 'v1.0.0',
    files: { ...under('a', pluginFiles('notes')), ...under('b', hooked) },
  });
  for (const path of ['a', 'b']) {
    setList({ apps: [entry('vendor/notes', { version: '1.0.0' })], sources: [{ repo: 'vendor/kit', path }] });
    await discover();
    expect(registry.detail('vendor/notes').versions).toMatchObject([{ path: 'a' }]);
  }
});

test('an author cannot undo a recall, and an old yank causes none', async () => {
  const { github, create, discover, remote, registry, setList } = await pluginWorld();
  const [yanked, , owned, healthy] = ['evil/yanked', 'evil/blocked', 'bad/owned', 'acme/healthy'].map((id) =>
    create(id, pluginFiles(id.split('/')[1])),
  );
  healthy.tag('v1.0.0');
  await discover();
  healthy.push(at('1.1.0', 'healthy'));
  const yanks = ['evil/yanked', 'acme/healthy'].map((id) => entry(id, { version: '1.0.0' }));
  setList({ blocked: [{ repo: 'evil/blocked' }, { owner: 'bad' }], yanked: yanks });
  await discover();

  yanked.push(at('1.0.1', 'yanked'));
  healthy.forcePush({ 'README.md': '# Squashed' });
  await discover({ 'min-age': 7 });
  yanked.topics = [];
  create('evil/again', pluginFiles('blocked'));
  github.move(owned, 'puppet/owned');
  await discover({ 'min-age': 7 });

  const { plugins, renames } = JSON.parse(remote.read(MARKETPLACE));
  expect([plugins, renames]).toEqual([[], { yanked: null, blocked: null, owned: null }]);

  setList({});
  await discover();
  expect(registry.ids()).toContain('bad/owned');
});
