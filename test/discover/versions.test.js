import { expect, test } from 'vitest';
import { appFiles, manifest, publishApp, release } from '../support/apps.js';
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

test('versions pile up in semver order, and a withdrawn one returns only with its own content', async () => {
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
  expect(registry.pins('acme/tool')).toEqual({ 'v1.9.0': nine });
  expect(registry.verdicts()).toEqual({ 'acme/tool': 'stale: version-reused' });

  release(repo, 'acme/tool', 'v1.10.0', { files: { 'stfs/main.js': appFiles('acme/tool')['stfs/main.js'] } });
  repo.tag('v1.10.0', { at: ten });
  await discover();
  expect(registry.pins('acme/tool')).toEqual({ 'v1.9.0': nine, 'v1.10.0': ten });
  expect(registry.verdicts()).toEqual({});
});

test('a hold at a withdrawn version takes effect in one run, with no push', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = publishApp(github, 'acme/tool');
  await discover();
  release(repo, 'acme/tool', 'v2.0.0');
  await discover();
  release(repo, 'acme/tool', 'v1.0.0', { tag: false });
  await discover();
  setList({ apps: [entry('acme/tool', { version: 'v2.0.0' })] });
  await discover();
  expect(registry.row('acme/tool')).toMatchObject({ tier: 'verified', latestVersion: 'v2.0.0' });
  expect((await discover({ full: true })).outputs.changed).toBe('false');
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

test('when a force-push loses a commit, its pin moves to the same content, or is no longer served', async () => {
  const { github, registry, discover } = await operate();
  const loose = publishApp(github, 'acme/loose', { tag: false });
  const [retagged, swapped] = ['acme/retagged', 'acme/swapped'].map((id) => publishApp(github, id));
  await discover();

  loose.forcePush();
  for (const repo of [retagged, swapped]) repo.deleteTag('v1.0.0');
  retagged.tag('v1.0.0', { at: retagged.forcePush() });
  swapped.tag('v1.0.0', { at: swapped.forcePush({ 'stfs/main.js': 'return "swapped";' }) });
  const { summary } = await discover();

  expect(registry.pins('acme/loose')).toEqual({ 'v1.0.0': loose.head });
  expect(registry.pins('acme/retagged')).toEqual({ 'v1.0.0': retagged.head });
  expect(registry.ids()).toEqual(['acme/loose', 'acme/retagged']);
  expect(registry.verdicts()['acme/swapped']).toMatch(/^removed: .*pin-lost/);
  expect(summary).toMatch(/acme\/retagged .* its pin moved[^]*acme\/swapped .* no longer served/);

  release(swapped, 'acme/swapped', 'v1.0.1');
  await discover();
  expect(registry.pins('acme/swapped')).toEqual({ 'v1.0.1': swapped.head });
});

test('commits that many repositories lose at once count against max-removals', async () => {
  const { github, registry, discover, action } = await operate();
  const repos = ['acme/one', 'acme/two'].map((id) => publishApp(github, id));
  await discover();
  for (const repo of repos) {
    repo.deleteTag('v1.0.0');
    repo.forcePush({ 'stfs/main.js': 'return 2;' });
  }
  expect((await action({ 'max-removals': 1 })).errors).toEqual([expect.stringContaining('max-removals')]);
  expect(registry.ids()).toHaveLength(2);
  await discover({ 'max-removals': 2 });
  expect(registry.ids()).toEqual([]);
});

test('other forms of tag freeze a version, and a near miss is named', async () => {
  const { github, registry, discover } = await operate();
  const tags = { a: 'a-v1.0.0', b: 'b@1.0.0', c: 'c/v1.0.0', d: 'release-1.0.0', e: 'ship_1.0.0' };
  for (const [name, tag] of Object.entries(tags)) publishApp(github, `acme/${name}`, { tag });
  await discover();
  expect(registry.verdicts()).toEqual({ 'acme/e': 'listed: untagged' });
  expect(registry.status('acme/e').findings[0].message).toContain('ship_1.0.0');
});

test('a release is never dated after the last push, and stars are counted once for each version', async () => {
  const { github, registry, discover } = await operate();
  const repo = publishApp(github, 'acme/tool', { stars: 3 });
  repo.pushedAt = '2025-06-01T00:00:00Z';
  const unknown = publishApp(github, 'acme/unknown');
  await discover();
  expect(registry.detail('acme/tool').versions[0].releaseDate).toBe('2025-06-01');

  repo.stars = unknown.stars = 40;
  expect((await discover()).outputs.changed).toBe('false');
  release(repo, 'acme/tool', 'v2.0.0');
  await discover();
  expect(registry.rows().map(({ stars }) => stars)).toEqual([40, undefined]);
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
