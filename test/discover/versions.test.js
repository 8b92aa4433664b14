import { expect, test } from 'vitest';
import { manifest, publishApp, release } from '../support/apps.js';
import { entry, install, operate } from '../support/operator.js';

test('a version is pinned to its tag, however the tag is made, and else to the branch', async () => {
  const { github, registry, discover } = await operate();
  const tagged = {
    'acme/light': (repo) => repo.tag('v1.0.0'),
    'acme/bare': (repo) => repo.tag('1.0.0'),
    'acme/annotated': (repo) => repo.tag('v1.0.0', { annotated: true }),
    'acme/nested': (repo) => repo.tag('v1.0.0', { at: repo.tag('rc', { annotated: true }), annotated: true }),
    'acme/buried'(repo) {
      repo.tag('v1.0.0');
      for (let n = 0; n < 120; n++) repo.tag(`nightly-${n}`, { at: repo.push({ build: String(n) }) });
    },
  };
  const expected = {};
  for (const [id, tag] of Object.entries(tagged)) {
    const repo = publishApp(github, id, { tag: false });
    expected[id] = repo.head;
    tag(repo);
    github.passDays(2);
    repo.push({ 'README.md': 'Unreleased.', 'template.yaml': manifest(id, { description: 'Unreleased.' }) });
  }
  const mistagged = {
    'acme/other-version': manifest('acme/other-version', { version: 'v0.9.0' }),
    'acme/other-app': manifest('acme/another'),
    'acme/broken-tag': 'name: [',
  };
  for (const [id, text] of Object.entries(mistagged)) {
    const repo = publishApp(github, id, { files: { 'template.yaml': text } });
    expected[id] = repo.push({ 'template.yaml': manifest(id) });
  }
  expected['acme/untagged'] = publishApp(github, 'acme/untagged', { tag: false }).head;
  const treeTag = publishApp(github, 'acme/tree-tag', { tag: false });
  treeTag.tag('v1.0.0', { at: treeTag.resolve('HEAD:').oid, annotated: true });
  expected['acme/tree-tag'] = treeTag.head;

  await discover();

  expect(Object.fromEntries(registry.ids().map((id) => [id, registry.pins(id)['v1.0.0']]))).toEqual(expected);
  expect(JSON.stringify(registry.files())).not.toContain('Unreleased');
  expect(registry.detail('acme/bare').versions[0].releaseDate).toBe('2026-01-03');
  expect(registry.verdicts()).toEqual({
    'acme/other-version': 'listed: tag-mismatch',
    'acme/other-app': 'listed: tag-mismatch',
    'acme/broken-tag': 'listed: tag-mismatch',
    'acme/untagged': 'listed: untagged',
    'acme/tree-tag': expect.stringMatching(/^listed: (untagged|tag-mismatch)$/),
  });
});

test('an untagged pin follows what an install would fetch, until a tag freezes it', async () => {
  const { github, registry, discover } = await operate();
  const repo = publishApp(github, 'acme/tool', { tag: false });
  const pin = () => registry.pins('acme/tool')['v1.0.0'];
  const first = repo.head;
  await discover();

  repo.push({ 'notes.txt': 'Not part of the app.' });
  expect((await discover()).outputs.updated).toBe('0');
  expect(pin()).toBe(first);

  github.passDays(5);
  const second = repo.push({ 'stfs/main.js': 'return 2;' });
  expect((await discover()).outputs.updated).toBe('1');
  expect(pin()).toBe(second);
  expect(registry.detail('acme/tool').versions[0].releaseDate).toBe('2026-01-01');

  repo.tag('v1.0.0');
  await discover();
  expect(registry.verdicts()).toEqual({});

  repo.push({ 'stfs/main.js': 'return 3;', 'README.md': 'Swapped.' });
  repo.tag('v1.0.0');
  await discover();
  expect(pin()).toBe(second);
  expect(registry.verdicts()).toEqual({ 'acme/tool': 'listed: tag-moved' });
  expect(registry.detail('acme/tool').readme).not.toContain('Swapped');

  repo.deleteTag('v1.0.0');
  await discover({ full: true });
  expect(pin()).toBe(second);
  expect(await install(registry.detail('acme/tool').versions[0])).toMatchObject({
    'stfs/main.js': 'return 2;',
  });
});

test('versions pile up in semver order, and come back frozen after being withdrawn', async () => {
  const { github, registry, discover } = await operate();
  const repo = publishApp(github, 'acme/tool');
  const nine = release(repo, 'acme/tool', 'v1.9.0');
  await discover();
  const ten = release(repo, 'acme/tool', 'v1.10.0', { files: { 'CHANGELOG.md': '## [1.10.0]\nFaster.\n' } });
  await discover();
  expect(registry.detail('acme/tool').versions.map(({ version }) => version)).toEqual(['v1.9.0', 'v1.10.0']);
  expect(registry.detail('acme/tool').versions[1].changelog).toBe('Faster.');
  expect(registry.row('acme/tool').latestVersion).toBe('v1.10.0');

  release(repo, 'acme/tool', 'v1.9.0', { tag: false });
  await discover();
  expect(registry.pins('acme/tool')).toEqual({ 'v1.9.0': nine });
  expect(registry.row('acme/tool').latestVersion).toBe('v1.9.0');

  release(repo, 'acme/tool', 'v1.10.0', { files: { 'stfs/main.js': 'return "swapped";' } });
  await discover();
  expect(registry.pins('acme/tool')).toEqual({ 'v1.9.0': nine, 'v1.10.0': ten });
  expect(registry.verdicts()).toEqual({ 'acme/tool': 'listed: tag-moved' });
});

test('the last good version stays listed while the manifest is broken or gone', async () => {
  const { github, registry, discover } = await operate();
  const [broken, gone] = ['acme/broken', 'acme/gone'].map((id) => publishApp(github, id));
  await discover();
  const before = [registry.rows(), registry.detail('acme/broken'), registry.detail('acme/gone')];

  release(broken, 'acme/broken', 'v2.0.0', { fields: { description: undefined } });
  gone.push({ 'template.yaml': null });
  expect((await discover()).outputs).toMatchObject({ listed: '2', removed: '0' });
  expect([registry.rows(), registry.detail('acme/broken'), registry.detail('acme/gone')]).toEqual(before);
  expect(registry.verdicts()).toEqual({
    'acme/broken': 'stale: schema',
    'acme/gone': 'stale: manifest-missing',
  });

  release(broken, 'acme/broken', 'v2.0.1');
  release(gone, 'acme/gone', 'v1.0.0', { tag: false });
  await discover();
  expect(Object.keys(registry.pins('acme/broken'))).toEqual(['v1.0.0', 'v2.0.1']);
  expect(registry.verdicts()).toEqual({});
});

test('when a force-push loses a pinned commit, a loose pin moves and a frozen one is reported', async () => {
  const { github, registry, discover } = await operate();
  const loose = publishApp(github, 'acme/loose', { tag: false });
  const frozen = publishApp(github, 'acme/frozen');
  const frozenPin = frozen.head;
  await discover();

  loose.forcePush();
  frozen.deleteTag('v1.0.0');
  frozen.forcePush({ 'stfs/main.js': 'return "swapped";' });
  await discover();

  expect(registry.pins('acme/loose')).toEqual({ 'v1.0.0': loose.head });
  expect(registry.pins('acme/frozen')).toEqual({ 'v1.0.0': frozenPin });
  expect(registry.verdicts()['acme/frozen']).toContain('pin-lost');
});

test('the loss of a held pin is reported too, also while the manifest is broken', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = publishApp(github, 'acme/tool');
  setList({ apps: [entry('acme/tool', { version: 'v1.0.0' })] });
  await discover();
  release(repo, 'acme/tool', 'v2.0.0', { tag: false });
  await discover();

  repo.deleteTag('v1.0.0');
  repo.forcePush({ 'stfs/main.js': null });
  await discover();

  const lost = registry.status('acme/tool').findings.filter(({ rule }) => rule === 'pin-lost');
  expect(lost.map(({ message }) => message.split(' ')[0])).toEqual(['v1.0.0', 'v2.0.0']);
});
