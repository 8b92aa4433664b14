import { expect, test } from 'vitest';
import { publishApp, release } from '../support/apps.js';
import { operate } from '../support/operator.js';

const CURATED = {
  category: 'ai',
  icon: 'receipt',
  screenshots: ['https://example.com/one.png'],
  description: { 'en-US': 'Curated.', 'ja-JP': '編集済み。' },
};

test('an edit is kept and reaches the index, until its key is deleted', async () => {
  const { github, registry, discover, edit } = await operate();
  const repo = publishApp(github, 'acme/tool', {
    topics: ['d6e-app', 'analytics'],
    files: { 'CHANGELOG.md': '## v1.0.0\nFirst.\n' },
  });
  await discover();
  edit('acme/tool.yaml', (detail) => {
    Object.assign(detail, CURATED);
    detail.versions[0].changelog = 'Curated notes.';
  });

  await discover();
  const { screenshots, ...inIndex } = CURATED;
  expect(registry.row('acme/tool')).toMatchObject(inIndex);
  expect((await discover()).outputs.changed).toBe('false');

  release(repo, 'acme/tool', 'v1.1.0', {
    fields: { description: 'From the author.' },
    files: { 'README.md': 'New readme.', 'CHANGELOG.md': '## v1.1.0\nSecond.\n## v1.0.0\nFirst.\n' },
  });
  await discover({ full: true });
  expect(registry.detail('acme/tool')).toMatchObject({
    ...inIndex,
    screenshots,
    readme: 'New readme.',
    versions: [{ changelog: 'Curated notes.' }, { changelog: 'Second.' }],
  });

  edit('acme/tool.yaml', (detail) => {
    for (const key of ['category', 'description', 'screenshots']) delete detail[key];
    delete detail.versions[0].changelog;
    detail.readme = 'Curated readme.';
  });
  await discover();
  expect(registry.detail('acme/tool')).toMatchObject({
    category: 'analytics',
    description: 'From the author.',
    screenshots: [],
    icon: 'receipt',
    readme: 'Curated readme.',
    versions: [{ changelog: 'First.' }, { changelog: 'Second.' }],
  });
});

test('an edit and a release between the same two runs both take effect', async () => {
  const { github, registry, discover, edit } = await operate();
  const repo = publishApp(github, 'acme/tool');
  await discover();

  edit('acme/tool.yaml', (detail) => (detail.description = 'Curated.'));
  release(repo, 'acme/tool', 'v2.0.0', {
    fields: { description: 'Second.' },
    files: { 'README.md': 'Two.' },
  });
  await discover();

  expect(registry.row('acme/tool')).toMatchObject({ description: 'Curated.', latestVersion: 'v2.0.0' });
  expect(registry.detail('acme/tool').readme).toBe('Two.');
});

test('what is not the operator’s to edit is put back, and reformatting is no edit', async () => {
  const { github, remote, registry, discover, edit } = await operate();
  const ids = ['acme/forged', 'acme/deleted', 'acme/windows', 'acme/unindexed'];
  const repos = ids.map((id) => publishApp(github, id, { files: { 'README.md': 'One.\n\nTwo.\n' } }));
  await discover();
  const content = () => [registry.rows(), ids.map(registry.detail)];
  const before = content();

  edit('acme/forged.yaml', (detail) => {
    detail.tier = 'verified';
    detail.versions[0].manifestUrl = 'https://example.com/template.yaml';
  });
  edit('index.yaml', (index) => {
    index.apps = index.apps
      .filter(({ name }) => name !== 'unindexed')
      .map((row) => ({ ...row, tier: 'verified' }));
  });
  remote.commit({
    'registry/acme/deleted.yaml': null,
    'registry/acme/windows.yaml': `\uFEFF${remote.read('registry/acme/windows.yaml').replaceAll('\n', '\r\n')}`,
  });
  await discover();
  expect(content()).toEqual(before);

  release(repos[2], 'acme/windows', 'v2.0.0', { files: { 'README.md': 'Three.' } });
  await discover();
  expect(registry.detail('acme/windows').readme).toBe('Three.');
});
