import { expect, test } from 'vitest';
import { publishApp, release } from '../support/apps.js';
import { entry, install, operate } from '../support/operator.js';

test('a namespace is its login’s, and a name its oldest claimant’s', async () => {
  const { github, registry, discover } = await operate();
  publishApp(github, 'acme/tool', { repo: 'mallory/tool' });
  const sleeper = publishApp(github, 'acme/tool', { repo: 'Acme/sleeper', topics: [] });
  publishApp(github, 'acme/tool', { repo: 'Acme/original' });
  publishApp(github, 'acme/tool', { repo: 'Acme/a-copy', fork: true });
  github.account('Solo', 'User');
  publishApp(github, 'solo/tool');
  await discover();

  sleeper.topics = ['d6e-app'];
  await discover();

  expect(registry.ids()).toEqual(['acme/tool', 'solo/tool']);
  expect(registry.detail('acme/tool').repo).toBe(`${github.url}/Acme/original`);
  expect(registry.verdicts()).toEqual({
    'Acme/a-copy': 'rejected: name-taken',
    'Acme/sleeper': 'rejected: name-taken',
    'mallory/tool': 'rejected: namespace-not-owned',
  });
});

test('renames keep the entry, history and badge, and a vacated login inherits nothing', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = publishApp(github, 'acme/tool');
  setList({ apps: [entry('acme/tool', { repo: 'acme/tool' })] });
  await discover();
  release(repo, 'acme/tool', 'v2.0.0');
  await discover();
  const pins = registry.pins('acme/tool');

  github.move(repo, 'acme/toolkit');
  github.renameAccount('acme', 'acme-inc');
  publishApp(github, 'acme/tool');
  publishApp(github, 'acme/squat');
  publishApp(github, 'acme/sequel', { repo: 'acme-inc/sequel' });
  await discover();

  expect(registry.tiers()).toEqual({ 'acme/tool': 'verified', 'acme/sequel': 'unverified' });
  const detail = registry.detail('acme/tool');
  expect(detail.repo).toBe(`${github.url}/acme-inc/toolkit`);
  expect(registry.pins('acme/tool')).toEqual(pins);
  for (const version of detail.versions) {
    expect(version.manifestUrl).toContain('/acme-inc/toolkit/');
    expect((await install(version))['template.yaml']).toContain(version.version);
  }
  expect(registry.verdicts()).toEqual({
    'acme/squat': 'rejected: namespace-not-owned',
    'acme/tool': expect.stringMatching(/^rejected: (name-taken|namespace-not-owned)/),
  });
});

test('a transfer keeps the name but not the badge or the namespace, until the entry is edited', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = publishApp(github, 'acme/tool');
  setList({ apps: [entry('acme/tool')] });
  await discover();

  github.move(repo, 'buyer/tool');
  release(repo, 'acme/tool', 'v2.0.0');
  publishApp(github, 'acme/other', { repo: 'buyer/other' });
  await discover();
  expect(registry.rows()).toMatchObject([{ name: 'tool', tier: 'unverified', latestVersion: 'v2.0.0' }]);
  expect(registry.verdicts()).toEqual({
    'buyer/other': 'rejected: namespace-not-owned',
    'buyer/tool': 'listed: transferred',
  });

  setList({ apps: [entry('acme/unrelated'), entry('acme/tool')] });
  await discover({ full: true });
  expect(registry.tiers()).toEqual({ 'acme/tool': 'unverified' });

  setList({ apps: [entry('acme/tool', { repo: 'buyer/tool' })] });
  await discover();
  expect(registry.tiers()).toEqual({ 'acme/tool': 'verified' });
});

test('a re-created repository starts afresh and unverified, and a re-registered account gets nothing', async () => {
  const { github, registry, discover, setList, edit } = await operate();
  const old = publishApp(github, 'acme/tool');
  publishApp(github, 'lapsed/tool');
  setList({ apps: [entry('acme/tool', { repo: 'acme/tool' }), entry('lapsed/tool')] });
  await discover();
  edit('acme/tool.yaml', (detail) => (detail.icon = 'star'));

  github.delete(old);
  const recreated = publishApp(github, 'acme/tool', { fields: { version: 'v3.0.0' } });
  github.deleteAccount('lapsed');
  publishApp(github, 'lapsed/tool');
  await discover();

  expect(registry.rows()).toMatchObject([{ namespace: 'acme', tier: 'unverified', icon: 'star' }]);
  expect(registry.pins('acme/tool')).toEqual({ 'v3.0.0': recreated.head });
  expect(registry.verdicts()).toEqual({
    'acme/tool': 'listed: transferred',
    'lapsed/tool': expect.stringMatching(/^rejected: (name-taken|namespace-not-owned)/),
  });
  expect((await discover()).outputs.changed).toBe('false');
});

test('a grant replaces the login’s claim, and stays with the account it was resolved to', async () => {
  const { github, registry, discover, setList } = await operate();
  publishApp(github, 'brand/tool', { repo: 'brand-inc/tool' });
  await discover();
  expect(registry.ids()).toEqual([]);

  setList({ namespaces: [{ namespace: 'Brand', owners: ['BRAND-INC'] }] });
  publishApp(github, 'brand/by-login');
  await discover();
  expect(registry.ids()).toEqual(['brand/tool']);

  github.renameAccount('brand-inc', 'brand-group');
  publishApp(github, 'brand/by-squatter', { repo: 'brand-inc/squat' });
  publishApp(github, 'brand/sequel', { repo: 'brand-group/sequel' });
  await discover();
  expect(registry.ids()).toEqual(['brand/sequel', 'brand/tool']);
  expect(registry.verdicts()).toEqual({
    'brand-inc/squat': 'rejected: namespace-not-owned',
    'brand/by-login': 'rejected: namespace-not-owned',
  });
});

test('passing a name to a sibling and back does not swap a reviewed pin under the badge', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = publishApp(github, 'acme/tool');
  setList({ apps: [entry('acme/tool', { version: 'v1.0.0' })] });
  await discover();

  repo.topics = [];
  const sibling = publishApp(github, 'acme/tool', { repo: 'acme/sibling' });
  await discover();
  github.delete(sibling);
  repo.topics = ['d6e-app'];
  release(repo, 'acme/tool', 'v1.0.0', { files: { 'stfs/main.js': 'return "swapped";' } });
  await discover();

  expect(registry.ids()).toEqual([]);
  expect(registry.verdicts()).toEqual({ 'acme/tool': 'pending: awaiting-review, transferred' });
});

test('a name that Windows reserves is refused, so that the registry can be cloned there', async () => {
  const { github, registry, discover } = await operate();
  for (const id of ['acme/aux', 'con/tool', 'acme/console']) publishApp(github, id);
  await discover();

  expect(registry.ids()).toEqual(['acme/console']);
  expect(registry.verdicts()).toEqual({ 'acme/aux': 'rejected: schema', 'con/tool': 'rejected: schema' });
});

test('an older rival is told who holds a name in the run that passes it on', async () => {
  const { github, registry, discover, setList } = await operate();
  const first = publishApp(github, 'acme/tool');
  publishApp(github, 'acme/tool', { repo: 'partner/rival' });
  setList({ namespaces: [{ namespace: 'acme', owners: ['acme', 'partner'] }] });
  await discover();

  github.delete(first);
  publishApp(github, 'acme/tool', { repo: 'acme/heir' });
  await discover();

  expect(registry.status('partner/rival').findings).toMatchObject([
    { rule: 'name-taken', message: expect.stringContaining('belongs to acme/heir.') },
  ]);
  expect(registry.status(first.fullName), 'no row for the first holder').toBeUndefined();
  expect((await discover()).outputs.changed).toBe('false');
});

test('a block, a transfer and an edited entry give one lock, even if a fault hides the transfer at first', async () => {
  async function lockAfter(hidden) {
    const { github, registry, discover, setList } = await operate();
    const repo = publishApp(github, 'acme/tool');
    publishApp(github, 'other/tool');
    await discover();
    github.move(repo, 'buyer/tool');
    setList({ apps: [entry('acme/tool', { repo: 'buyer/tool' })], blocked: [{ repo: 'acme/tool' }] });
    repo.owner.ipAllowList = hidden;
    await discover();
    repo.owner.ipAllowList = false;
    await discover();
    // The other app's digests depend on the fake's port.
    return registry.files()['_lock/all.json'].replace(/.*"apps","other.*/, '');
  }
  const [hidden, seen] = await Promise.all([true, false].map(lockAfter));
  expect([hidden, seen]).toEqual([seen, expect.stringContaining('"badge"')]);
});
