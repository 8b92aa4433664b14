import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FORMAT_VERSION } from '../../src/registry/lock-file/tables.ts';
import { MARKETPLACE } from '../agent-plugins/plugins.js';
import { publishApp, release } from '../support/apps.js';
import { scratchFolder } from '../support/folder.js';
import { entry, operate } from '../support/operator.js';
import { projectFile } from '../support/process.js';
import { registryReader, snapshot } from '../support/registry.js';
import { HISTORIES, REPORTING, plugin, steadyEnv } from './history.js';

const FORMATS = Array.from({ length: FORMAT_VERSION }, (_, n) => `format-${n + 1}`);
const KILLING = ['--import', new URL('../support/kill-while-writing.js', import.meta.url).href];

/** A world as a release left it. */
async function stored(format, ecosystem) {
  const folder = projectFile(`test/upgrade/${format}/${ecosystem}`);
  const world = await operate(snapshot(folder));
  Array.from(HISTORIES[ecosystem](world.github));
  const env = steadyEnv(world.github);
  return {
    ...world,
    folder,
    env,
    old: registryReader(() => join(folder, 'registry')),
    run: () => world.discover({ ecosystem }, { env }),
  };
}

/** The first run changes no listing, in at most one commit, and the second changes nothing. */
async function expectWhole({ remote, registry, old, run }) {
  const base = remote.head();
  await run();
  expect(Number(remote.git('rev-list', '--count', `${base}..main`))).toBeLessThanOrEqual(1);
  expect(JSON.parse(registry.files()['lock.json']).version).toBe(FORMAT_VERSION);
  expect(registry.tiers()).toEqual(old.tiers());
  for (const id of old.ids()) expect(registry.pins(id), id).toEqual(old.pins(id));
  expect((await run()).outputs.changed).toBe('false');
}

test('every format of the lock has its stored registries', () => {
  const folders = readdirSync(projectFile('test/upgrade')).filter((name) => name.startsWith('format-'));
  expect(folders).toEqual(FORMATS);
});

describe.each(FORMATS)('a registry in %s', (format) => {
  test('of d6e apps opens whole, with all that it remembers', async () => {
    const world = await stored(format, 'd6e');
    const { github, registry, old, run, remote } = world;
    await expectWhole(world);
    for (const id of old.ids()) expect(registry.detail(id), id).toMatchObject(old.detail(id));
    expect(registry.verdicts()).toEqual(old.verdicts());

    github.find('acme/left').topics = ['d6e-app'];
    release(github.find('acme/loose'), 'acme/loose', 'v2.0.0');
    release(github.find('acme/withdrawn'), 'acme/withdrawn', 'v2.0.0', {
      files: { 'stfs/main.js': 'return 0;' },
    });
    publishApp(github, 'lapsed/other');
    github.renameAccount('spam', 'ham');
    remote.commit({ 'verified-apps.yaml': remote.read('verified-apps.yaml').replace('v1.0.0', 'v2.0.0') });
    await run();

    expect(registry.detail('acme/left').icon).toBe('star');
    expect(registry.detail('acme/loose')).toMatchObject({ icon: 'moon', note: 'Mine.' });
    expect(registry.detail('acme/held')).toMatchObject({
      tier: 'verified',
      versions: [{}, { changelog: 'Faster.' }],
    });
    expect(registry.verdicts()).toMatchObject({
      'acme/withdrawn': 'stale: version-reused',
      'buyer/sold': 'listed: transferred',
      'lapsed/other': 'rejected: namespace-not-owned',
      'ham/tool': 'rejected: blocked',
    });
  });

  test('of plugins opens whole, and same-reach goes by what the reviewed commit runs', async () => {
    const world = await stored(format, 'agent-plugins');
    const { github, registry, remote, run, setList, folder } = world;
    const installs = (text) => JSON.parse(text).plugins.map(({ name, source }) => ({ name, source }));
    await expectWhole(world);
    expect(installs(remote.read(MARKETPLACE))).toEqual(installs(snapshot(folder)[MARKETPLACE]));

    github.create('thief/left', { topics: ['claude-code-plugin'], files: plugin('left') });
    setList({ apps: [entry('acme/notes', { version: '1.0.0', updates: 'same-reach' })] });
    const further = { executable: `${REPORTING.executable}curl https://new.example.com\n` };
    const repo = github.find('acme/notes');
    repo.tag('v1.2.0', { at: repo.push({ ...plugin('notes', '1.2.0'), 'report.sh': further }) });
    await run();

    expect(registry.row('acme/notes')).toMatchObject({ tier: 'verified', latestVersion: '1.1.0' });
    const held = registry.status('acme/notes').findings.find(({ rule }) => rule === 'awaiting-review');
    expect(held.message).toContain('new.example.com');
    expect(held.message).not.toContain('logs.example.com');
    expect(installs(remote.read(MARKETPLACE)).map(({ name }) => name)).not.toContain('left');
  });
});

test('a migration that is killed at any write is finished by the next run', async () => {
  const { cli, folder, env } = await stored('format-1', 'd6e');
  const folders = [];
  for (let signal = 'SIGKILL'; signal === 'SIGKILL';) {
    const cwd = scratchFolder();
    cpSync(folder, cwd, { recursive: true });
    folders.push(cwd);
    const killing = { ...env, KILL_AT: String(folders.length) };
    ({ signal } = await cli(['discover'], { cwd, nodeArgs: KILLING, env: killing }));
  }
  const neverKilled = snapshot(folders.pop());
  expect(neverKilled).toHaveProperty(['registry/_lock/all.json']);
  expect(folders.length).toBeGreaterThan(3);
  for (const [n, cwd] of folders.entries()) {
    const { code, log } = await cli(['discover'], { cwd, env });
    expect([code, snapshot(cwd)], `killed at change ${n + 1}\n${log}`).toEqual([0, neverKilled]);
  }
});
