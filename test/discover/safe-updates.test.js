import { expect, test } from 'vitest';
import { pluginFiles, hooks, manifest as pluginManifest, CLAUDE } from '../agent-plugins/plugins.js';
import { pluginWorld } from '../agent-plugins/world.js';
import { effect } from '../pull-request-check/pull-request.js';
import { publishApp, release } from '../support/apps.js';
import { daysLater } from '../support/clock.js';
import { entry, operate } from '../support/operator.js';
import { stringify } from 'yaml';

const ID = 'acme/tool';
const calling = (...hosts) => ({
  fields: { effects: hosts.map((host, n) => ({ ...effect(`https://${host}/send`), name: `send-${n}` })) },
});

test('same-reach serves updates with the badge until one reaches further, and not after a transfer', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = publishApp(github, ID, calling('a.example.com'));
  setList({ apps: [entry(ID, { version: 'v1.0.0', updates: 'same-reach' })] });
  await discover();
  const listing = () => [registry.row(ID).tier, ...Object.keys(registry.pins(ID))].join(' ');

  release(repo, ID, 'v1.1.0');
  await discover();
  expect(listing()).toBe('verified v1.0.0 v1.1.0');

  release(repo, ID, 'v1.2.0', calling('a.example.com', 'b.example.com'));
  const { summary } = await discover();
  expect(listing()).toBe('verified v1.0.0 v1.1.0');
  expect(summary).toMatch(/gains .*b\\?\.example.* held for review/);
  expect(registry.status(ID).findings).toMatchObject([
    { rule: 'awaiting-review', message: expect.stringMatching(/New: [^a]*b\.example\.com/) },
  ]);

  // It is compared with the reviewed version, not with the one before it.
  release(repo, ID, 'v1.3.0', calling('a.example.com'));
  await discover();
  expect(listing()).toBe('verified v1.0.0 v1.1.0 v1.3.0');

  github.move(repo, 'buyer/tool');
  release(repo, ID, 'v1.4.0');
  await discover();
  expect(listing()).toBe('unverified v1.0.0 v1.1.0 v1.3.0');
});

test('same-reach holds a plugin whose script changed and cannot be read', async () => {
  const { remote, registry, create, discover } = await pluginWorld();
  const binary = (n) => ({ 'bin/helper': { executable: Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, n]) } });
  const repo = create(ID, { ...pluginFiles('tool'), 'hooks/hooks.json': hooks('echo done'), ...binary(1) });
  repo.tag('v1.0.0');
  const apps = [entry(ID, { version: '1.0.0', updates: 'same-reach' })];
  remote.commit({ 'verified-apps.yaml': stringify({ apps }) });
  await discover();
  for (const [version, files] of [
    ['1.1.0', { 'README.md': 'Better.' }],
    ['1.2.0', binary(2)],
  ]) {
    repo.tag(`v${version}`, { at: repo.push({ [CLAUDE]: pluginManifest('tool', { version }), ...files }) });
    await discover();
  }
  expect(registry.row(ID)).toMatchObject({ tier: 'verified', latestVersion: '1.1.0' });
  expect(
    registry
      .status(ID)
      .findings.map(({ message }) => message)
      .join(),
  ).toContain('bin/helper');
});

test('min-age goes by when a run first saw each version, and spares first and reviewed ones', async () => {
  const { github, registry, discover, setList } = await operate();
  const onDay = (days) => discover({ 'min-age': 3 }, daysLater(days));
  const versions = () => Object.keys(registry.pins(ID)).join(' ');
  const repo = publishApp(github, ID);
  const loose = publishApp(github, 'acme/loose', { tag: false });
  const first = loose.head;
  await onDay(0);
  expect(registry.ids()).toHaveLength(2);

  release(repo, ID, 'v2.0.0');
  loose.push({ 'stfs/main.js': 'return 2;' });
  await onDay(0);
  expect([versions(), registry.verdicts()[ID]]).toEqual(['v1.0.0', 'listed: too-new']);
  expect((await onDay(1)).outputs.changed).toBe('false');

  release(repo, ID, 'v3.0.0');
  loose.push({ 'stfs/main.js': 'return 3;' });
  await onDay(2);
  await onDay(3);
  expect([versions(), registry.pins('acme/loose')]).toEqual(['v1.0.0 v2.0.0', { 'v1.0.0': first }]);

  repo.deleteTag('v3.0.0');
  await onDay(9);
  expect([versions(), registry.pins('acme/loose')]).toEqual(['v1.0.0 v2.0.0', { 'v1.0.0': loose.head }]);

  release(repo, ID, 'v4.0.0');
  setList({ apps: [entry(ID, { version: 'v4.0.0' })] });
  await onDay(9);
  expect(versions()).toBe('v1.0.0 v2.0.0 v4.0.0');
  expect(registry.files()['_lock/all.json']).not.toContain('"since"');
});

test('a version ages while its pull request is open', async () => {
  const { github, remote, registry, discover } = await operate();
  const branch = 'd6e-registry/main/registry';
  const onDay = (days) => discover({ 'min-age': 3, publish: 'pull-request' }, daysLater(days));
  const proposed = () => remote.git('show', `${branch}:registry/index.yaml`);
  const repo = publishApp(github, ID);
  await discover();

  release(repo, ID, 'v2.0.0');
  await onDay(0);
  const waiting = remote.head(branch);
  await onDay(2);
  expect([remote.head(branch), proposed()]).toEqual([waiting, expect.stringContaining('v1.0.0')]);

  await onDay(3);
  const aged = remote.head(branch);
  await onDay(4);
  expect([remote.head(branch), proposed()]).toEqual([aged, expect.stringContaining('v2.0.0')]);

  release(repo, ID, 'v3.0.0');
  await onDay(5);
  repo.deleteTag('v3.0.0');
  await onDay(6);
  await onDay(10);
  expect([proposed(), registry.row(ID).latestVersion]).toEqual([expect.stringContaining('v2.0.0'), 'v1.0.0']);
});

test('a hand-edited changelog passes to the content that waited under its version', async () => {
  const { github, registry, discover, edit } = await operate();
  const onDay = (days) => discover({ 'min-age': 3 }, daysLater(days));
  const repo = publishApp(github, ID, { tag: false });
  await onDay(0);
  const commit = repo.push({ 'stfs/main.js': 'return 2;' });
  await onDay(0);
  edit(`${ID}.yaml`, (detail) => (detail.versions[0].changelog = 'Written by hand.'));
  await onDay(4);
  expect(registry.detail(ID).versions).toMatchObject([{ commit, changelog: 'Written by hand.' }]);
});

test('a commit that is reverted while it waits is never served', async () => {
  const { create, discover, served } = await pluginWorld();
  const onDay = (days) => discover({ 'min-age': 3 }, daysLater(days));
  const repo = create(ID, pluginFiles('tool', { version: undefined }));
  const good = repo.head;
  await onDay(0);
  repo.push({ 'hooks/hooks.json': hooks('echo bad') });
  await onDay(0);
  repo.push({ 'hooks/hooks.json': null });
  await onDay(3);
  expect(served()).toEqual({ [ID]: good });
});
