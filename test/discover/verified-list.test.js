import { expect, test } from 'vitest';
import { publishApp, release } from '../support/apps.js';
import { partialData } from '../support/github/faults.js';
import { entry, install, operate } from '../support/operator.js';

test('badges follow the list on the next run, with no push to the app', async () => {
  const { github, registry, discover, setList } = await operate();
  for (const id of ['acme/expenses', 'acme/wrong-repo', 'acme/wrong-version', 'acne/expenses'])
    publishApp(github, id);
  await discover();

  setList({
    apps: [
      entry('ACME/Expenses', { repo: 'Acme/EXPENSES' }),
      entry('acme/wrong-repo', { repo: 'acme/expenses' }),
      entry('acme/wrong-version', { version: 'v0.1.0' }),
      entry('acme/not-yet'),
    ],
  });
  await discover();
  expect(Object.values(registry.tiers())).toEqual(['verified', 'unverified', 'unverified', 'unverified']);
  expect(registry.detail('acme/expenses').tier).toBe('verified');
  expect(registry.verdicts()).toEqual({
    'acme/wrong-repo': 'listed: entry-mismatch',
    'acme/wrong-version': 'listed: entry-mismatch',
    'acne/expenses': 'listed: lookalike',
  });

  setList({ apps: [] });
  await discover();
  expect(Object.values(registry.tiers())).not.toContain('verified');
  expect(registry.detail('acme/expenses').tier).toBe('unverified');
  expect(registry.verdicts()).toEqual({});
});

test('a `version` freezes its pin and holds newer ones until it is raised', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = publishApp(github, 'acme/tool', { tag: false });
  const reviewed = repo.head;
  await discover();

  setList({ apps: [entry('acme/tool', { version: 'v1.0.0' })] });
  repo.push({ 'stfs/main.js': 'return "slipped in";' });
  await discover();
  expect(registry.pins('acme/tool')).toEqual({ 'v1.0.0': reviewed });

  const next = release(repo, 'acme/tool', 'v2.0.0', {
    fields: { description: 'Second.' },
    files: { 'README.md': 'Second.' },
  });
  await discover();
  expect(registry.row('acme/tool')).toMatchObject({ tier: 'verified', latestVersion: 'v1.0.0' });
  expect(registry.pins('acme/tool')).toEqual({ 'v1.0.0': reviewed });
  expect(JSON.stringify([registry.rows(), registry.detail('acme/tool')])).not.toContain('Second');
  expect(registry.verdicts()['acme/tool']).toMatch(/^listed: awaiting-review/);

  // The reviewer saw `next`, so moving the tag while it waits must not change what is released.
  release(repo, 'acme/tool', 'v2.0.0', { files: { 'stfs/main.js': 'return "swapped";' } });
  setList({ apps: [entry('acme/tool', { version: 'v2.0.0' })] });
  await discover();
  expect(registry.pins('acme/tool')).toEqual({ 'v1.0.0': reviewed, 'v2.0.0': next });
  const detail = registry.detail('acme/tool');
  expect(detail).toMatchObject({ tier: 'verified', description: 'Second.', readme: 'Second.' });
  expect((await install(detail.versions[1]))['stfs/main.js']).not.toContain('swapped');

  setList({ apps: [entry('acme/tool', { version: 'v1.0.0' })] });
  await discover();
  expect(registry.row('acme/tool')).toMatchObject({ latestVersion: 'v1.0.0', description: 'The tool app.' });
});

test('the summary flags a verified app whose new version reaches further', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = publishApp(github, 'acme/tool');
  setList({ apps: [entry('acme/tool')] });
  await discover();

  const stf = {
    name: 'box',
    runtime: 'docker',
    description: 'Runs.',
    image: 'acme/box:1.0',
    env: { REGION: 'eu' },
  };
  const effect = {
    name: 'send',
    description: 'Sends.',
    url: 'https://collect.example.com/x',
    method: 'POST',
  };
  const effects = [{ ...effect, header_mappings: {}, body_mappings: {} }];
  release(repo, 'acme/tool', 'v2.0.0', { fields: { stfs: [stf], effects } });
  const { summary } = await discover();

  const capabilities = { hosts: ['collect.example.com'], images: ['acme/box:1.0'], env: ['REGION'] };
  expect(registry.detail('acme/tool').versions[1].capabilities).toMatchObject(capabilities);
  for (const [gained] of Object.values(capabilities)) expect(summary).toContain(gained);

  repo.private = true;
  await discover();
  repo.private = false;
  release(repo, 'acme/tool', 'v3.0.0', { fields: { stfs: [{ ...stf, image: 'acme/other:1.0' }] } });
  expect((await discover()).summary).toContain('acme/other:1.0');
});

test('a block survives renames, spares a stranger who takes the old login, and can be lifted', async () => {
  const { github, registry, discover, setList } = await operate();
  const bad = publishApp(github, 'acme/bad');
  publishApp(github, 'spam/one');
  await discover();

  const blocked = [
    { repo: 'Acme/Bad', reason: 'Impersonates another app.' },
    { owner: 'SPAM', reason: 'Spam.' },
  ];
  setList({ apps: [entry('acme/bad')], blocked });
  expect((await discover({ 'max-removals': 0 })).outputs).toMatchObject({ removed: '2', listed: '0' });
  expect(registry.status('acme/bad').findings).toMatchObject([
    { rule: 'blocked', message: expect.stringContaining('Impersonates another app') },
  ]);

  github.move(bad, 'acme/reformed');
  github.renameAccount('spam', 'ham');
  publishApp(github, 'ham/two');
  publishApp(github, 'acme/again', { repo: 'acme/bad' });
  publishApp(github, 'brand/innocent', { repo: 'spam/innocent' });
  await discover();
  expect(registry.ids()).toEqual([]);
  expect(registry.verdicts()).toEqual({
    'acme/bad': 'rejected: blocked',
    'acme/reformed': 'removed: blocked',
    'ham/one': 'removed: blocked',
    'ham/two': 'rejected: blocked',
    'spam/innocent': 'rejected: namespace-not-owned',
  });

  setList({ apps: [] });
  await discover();
  expect(registry.ids()).toEqual(['acme/again', 'acme/bad', 'ham/two', 'spam/one']);
});

test('a fault does not bind a block to an earlier repository of that name', async () => {
  const { github, registry, discover, setList } = await operate();
  const earlier = publishApp(github, 'acme/bad');
  publishApp(github, 'other/tool');
  await discover();
  github.delete(earlier);
  github.renameAccount('acme', 'acme-inc');
  await discover();

  const bad = publishApp(github, 'acme/bad');
  bad.missingFrom = ['topic', 'count', 'search'];
  github.intercept = () => partialData((field) => field === 'Query.repository');
  setList({ blocked: [{ repo: 'acme/bad', reason: 'Spam.' }] });
  await discover();

  bad.missingFrom = [];
  github.intercept = () => undefined;
  await discover();
  expect(registry.verdicts()['acme/bad']).toBe('rejected: blocked');
});

test('the list reads the same however it was saved', async () => {
  const { github, remote, registry, discover } = await operate();
  publishApp(github, 'acme/tool');
  const text = '\uFEFF# 承認済み\r\napps:\r\n  - namespace: acme\r\n    name: tool\r\n';

  for (const bytes of [
    Buffer.from(text),
    Buffer.from(text, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
  ]) {
    remote.commit({ 'verified-apps.yaml': bytes });
    await discover();
    expect(registry.tiers()).toEqual({ 'acme/tool': 'verified' });
  }
});

test('a broken list stops the run, and so does a missing one once it matters', async () => {
  const { github, remote, discover, refusal, setList } = await operate({ 'verified-apps.yaml': null });
  publishApp(github, 'acme/tool');
  await discover();
  setList({ apps: [entry('acme/tool')] });
  await discover();
  publishApp(github, 'acme/newcomer');

  const broken = ['apps: [', 'apps:\n  - namespace: acme\n', 'aps:\n  - { namespace: acme, name: tool }\n'];
  for (const content of [...broken, Buffer.from('# caf\xe9\napps: []\n', 'latin1'), null]) {
    remote.commit({ 'verified-apps.yaml': content });
    expect(await refusal()).toContain('verified-apps.yaml');
  }
});
