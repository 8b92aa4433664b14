// What one repository with many plugins could do to a registry.
import { expect, it } from 'vitest';
import { numbered } from '../support/operator.js';
import { CLAUDE, MARKETPLACE, json, manifest, marketplace, monorepo, pluginFiles, under } from './plugins.js';
import { pluginWorld } from './world.js';

/** Plugins that each take about 15,000 characters to record. */
function bulky(count, version) {
  const commands = numbered(50, 'run').map((name) => ({ type: 'command', command: name.padEnd(290, ' ab') }));
  const hooks = json({ hooks: { Stop: [{ hooks: commands }] } });
  return monorepo(numbered(count, 'p'), (name) => ({
    ...pluginFiles(name, { version }),
    'hooks/hooks.json': hooks,
  }));
}

it('withdrawing a dozen plugins at once fails no run', async () => {
  const { create, discover, registry } = await pluginWorld();
  const repo = create('acme/mono', monorepo(numbered(12, 'p')));
  await discover();

  repo.topics = [];
  expect((await discover()).outputs.removed).toBe('12');
  expect(registry.ids()).toEqual([]);
});

it('a typo in the manifest of a plugin whose entry has another name does not delist it', async () => {
  const { create, discover, registry } = await pluginWorld();
  const repo = create('acme/mono', {
    ...monorepo(['a']),
    ...under('plugins/b', pluginFiles('real')),
    [MARKETPLACE]: marketplace(['a', 'b'].map((name) => ({ name, source: `./plugins/${name}` }))),
  });
  await discover();

  repo.push({ [`plugins/b/${CLAUDE}`]: '{' });
  await discover();
  expect(registry.ids()).toEqual(['acme/a', 'acme/real']);
});

it('adding a "v" to the version does not escape a hold', async () => {
  const { create, discover, remote, served } = await pluginWorld();
  const repo = create('acme/tool', pluginFiles('tool'));
  const reviewed = repo.head;
  remote.commit({ 'verified-apps.yaml': 'apps: [{ namespace: acme, name: tool, version: v1.0.0 }]' });
  await discover();

  repo.push({ [CLAUDE]: manifest('tool', { version: 'v1.0.0' }) });
  await discover();
  expect(served()).toEqual({ 'acme/tool': reviewed });
});

it('a name or login that cannot be a path everywhere is refused', async () => {
  const { create, discover, registry } = await pluginWorld();
  create('acme/mono', monorepo(['nul', 'fine']));
  create('-legacy/tool', pluginFiles('tool'));
  create('aux/other', pluginFiles('other'));
  await discover();

  expect(registry.ids()).toEqual(['acme/fine']);
  expect(registry.verdicts()).toEqual({
    '-legacy/tool': 'rejected: schema',
    'acme/mono': 'listed: schema',
    'aux/other': 'rejected: schema',
  });
  expect((await discover()).outputs.changed).toBe('false');
});

it('no repository can grow the lock without bound, and a block frees its share', async () => {
  const { create, discover, registry, remote } = await pluginWorld();
  const lockLength = () => remote.read('registry/lock.json').length;
  create('acme/huge', bulky(70, '1'));
  const busy = create('busy/mono', bulky(60, '1'));
  for (const version of ['1', '2', '3']) {
    busy.push(bulky(60, version));
    await discover();
  }
  expect(registry.verdicts()['acme/huge']).toBe('rejected: too-large');
  expect(registry.rows().map(({ latestVersion }) => latestVersion)).toEqual(Array(60).fill('3'));
  expect(Object.keys(registry.pins('busy/p-0000'))).toEqual(['2', '3']);
  expect(lockLength()).toBeLessThan(2_100_000);

  remote.commit({ 'verified-apps.yaml': 'apps: []\nblocked: [{ owner: busy }]' });
  expect((await discover()).outputs.removed).toBe('60');
  expect(lockLength()).toBeLessThan(25_000);
  expect((await discover()).outputs.changed).toBe('false');
});
