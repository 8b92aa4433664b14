import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { publishApp, release } from '../support/apps.js';
import { entry, operate } from '../support/operator.js';

const CURATED = { description: 'Curated.', category: 'communication', icon: 'mail' };

/** A registry as another script would leave it, from app id to repository URL. */
function foreignRegistry(repos, rootKey = 'apps') {
  const row = (id) => ({ ...entry(id), ...CURATED, tier: 'unverified' });
  const detail = (id, repo) => ({
    ...row(id),
    repo,
    screenshots: [],
    versions: [
      {
        version: 'v0.5.0',
        releaseDate: '2026-02-01',
        manifestUrl: `${repo}/raw/v0.5.0/template.yaml`,
        changelog: 'Early days.',
        resources: { stfs: 1, files: 0, effects: 0, workflows: 0 },
      },
    ],
    readme: 'Curated readme.',
  });
  const rows = Object.keys(repos).map((id) => ({ ...row(id), latestVersion: 'v0.5.0' }));
  const details = Object.entries(repos).map(([id, repo]) => [
    `registry/${id}.yaml`,
    `# Written by hand.\n${stringify(detail(id, repo))}`,
  ]);
  return { 'registry/index.yaml': stringify({ [rootKey]: rows }), ...Object.fromEntries(details) };
}

test('a manual entry is left alone apart from its tier, and keeps its name', async () => {
  const files = foreignRegistry({ 'acme/manual': 'https://gitlab.example/acme/manual' });
  const draft = foreignRegistry({ 'acme/draft': 'https://gitlab.example/acme/draft' })[
    'registry/acme/draft.yaml'
  ];
  const { github, remote, registry, discover, setList } = await operate({
    ...files,
    'registry/acme/draft.yaml': draft,
  });
  publishApp(github, 'acme/manual');
  publishApp(github, 'acme/tool');

  await discover();
  expect(registry.ids()).toEqual(['acme/manual', 'acme/tool']);
  expect(registry.verdicts()).toEqual({ 'acme/manual': 'rejected: name-taken' });
  expect(remote.read('registry/acme/manual.yaml')).toBe(files['registry/acme/manual.yaml']);
  const manual = registry.detail('acme/manual');

  setList({ apps: [entry('acme/manual')] });
  await discover();
  expect(registry.row('acme/manual')).toMatchObject({
    ...CURATED,
    tier: 'verified',
    latestVersion: 'v0.5.0',
  });
  expect(registry.detail('acme/manual')).toEqual({ ...manual, tier: 'verified' });
  expect(remote.read('registry/acme/draft.yaml')).toBe(draft);
  expect((await discover()).outputs.changed).toBe('false');
});

test('an entry is adopted by its own repository, which gains the name but not the namespace', async () => {
  const { github, remote, registry, discover, setList } = await operate();
  const repo = publishApp(github, 'brand/mail', { repo: 'brand-inc/mail' });
  publishApp(github, 'brand/second', { repo: 'brand-inc/second' });
  publishApp(github, 'acme/different', { repo: 'acme/mono' });
  github.passDays(60);
  publishApp(github, 'acme/recreated');
  const files = foreignRegistry({
    'brand/mail': `${github.url}/brand-inc/mail`,
    'acme/in-subfolder': `${github.url}/acme/mono`,
    'acme/recreated': `${github.url}/acme/recreated`,
  });
  remote.commit(files);
  setList({ apps: [entry('brand/mail')] });
  const [early] = registry.detail('brand/mail').versions;

  await discover();

  expect(registry.detail('brand/mail')).toMatchObject({
    ...CURATED,
    tier: 'verified',
    readme: 'Curated readme.',
    versions: [early, { version: 'v1.0.0', manifestUrl: expect.stringContaining(repo.head) }],
  });
  expect(registry.ids()).toEqual(['brand/mail', 'acme/different', 'acme/in-subfolder', 'acme/recreated']);
  expect(registry.verdicts()).toEqual({
    'acme/recreated': 'rejected: name-taken',
    'brand-inc/second': 'rejected: namespace-not-owned',
  });
  for (const path of ['registry/acme/in-subfolder.yaml', 'registry/acme/recreated.yaml']) {
    expect(remote.read(path)).toBe(files[path]);
  }
  expect((await discover({ full: true })).outputs.changed).toBe('false');

  github.delete(repo);
  await discover();
  expect(registry.detail('brand/mail')).toBeUndefined();
});

test('a registry that spells its root key `plugins` keeps that spelling', async () => {
  const { github, remote, discover } = await operate({
    ...foreignRegistry({ 'acme/manual': 'https://gitlab.example/acme/manual' }, 'plugins'),
    'verified-apps.yaml': stringify({ plugins: [entry('acme/tool')] }),
  });
  publishApp(github, 'acme/tool');

  await discover();

  expect(remote.yaml('registry/index.yaml')).toEqual({
    plugins: [
      expect.objectContaining({ name: 'tool', tier: 'verified' }),
      expect.objectContaining({ name: 'manual', tier: 'unverified' }),
    ],
  });
  expect((await discover()).outputs.changed).toBe('false');
});

test('a hold on an adopted version with no commit gives no badge, and the author cannot supply one', async () => {
  const { github, remote, registry, discover, setList } = await operate();
  const repo = publishApp(github, 'acme/tool');
  remote.commit(foreignRegistry({ 'acme/tool': `${github.url}/acme/tool` }));
  setList({ apps: [entry('acme/tool', { version: 'v0.5.0' })] });
  await discover();
  const { versions } = registry.detail('acme/tool');

  release(repo, 'acme/tool', 'v0.5.0');
  await discover();

  expect(registry.detail('acme/tool')).toMatchObject({ tier: 'unverified', versions });
  expect(registry.verdicts()['acme/tool']).toContain('entry-mismatch');
});

test('a detail file with no row is adopted too, as is a renamed repository, and the summary names the edits', async () => {
  const { github, remote, registry, discover, setList } = await operate();
  publishApp(github, 'acme/draft');
  const renamed = publishApp(github, 'brand/mail', { repo: 'brand-inc/old-name' });
  const files = foreignRegistry({ 'brand/mail': `${github.url}/brand-inc/old-name` });
  const draft = foreignRegistry({ 'acme/draft': `${github.url}/acme/draft` })['registry/acme/draft.yaml'];
  remote.commit({ ...files, 'registry/acme/draft.yaml': draft });
  setList({ apps: [entry('brand/mail', { repo: 'brand-inc/old-name' })] });
  github.move(renamed, 'brand-inc/new-name');

  const { summary } = await discover();

  expect(registry.rows()).toMatchObject([
    { name: 'mail', tier: 'verified', ...CURATED, latestVersion: 'v1.0.0' },
    { name: 'draft', ...CURATED, latestVersion: 'v1.0.0' },
  ]);
  expect(registry.detail('brand/mail').versions[0].manifestUrl).toContain('/new-name/');
  expect(summary).toMatch(/brand\/mail was adopted.*description.*icon.*delete its key/);
});

test('verified-plugins.yaml stands in for the default list, and a second list cannot drop its badges', async () => {
  const { github, remote, registry, discover, refusal, cli, clone } = await operate({
    'verified-apps.yaml': null,
    'verified-plugins.yaml': stringify({ plugins: [entry('acme/tool')] }),
  });
  publishApp(github, 'acme/tool', { topics: ['d6e-plugin'] });
  await discover();
  expect(registry.tiers()).toEqual({ 'acme/tool': 'verified' });
  expect((await cli(['status', 'acme/tool'], { cwd: clone() })).stdout).toMatch(/\bverified/);

  remote.commit({ 'verified-apps.yaml': 'apps: []\n' });
  expect(await refusal()).toMatch(/Both .* would drop the badge of acme\/tool/);

  remote.commit({ 'verified-apps.yaml': stringify({ apps: [entry('acme/tool')] }) });
  expect((await discover()).warnings).toEqual([expect.stringContaining('This run read verified-apps.yaml')]);
});

test('a hand-written file in UTF-16 is published in UTF-8, and a pasted one gets plain words', async () => {
  const files = foreignRegistry({ 'acme/manual': 'https://gitlab.example/acme/manual' });
  const path = 'registry/acme/manual.yaml';
  const { remote, discover, refusal } = await operate({
    ...files,
    [path]: Buffer.from(`\uFEFF${files[path]}`, 'utf16le'),
  });
  await discover();
  expect(remote.read(path)).toBe(files[path]);

  remote.commit({ [path]: `\`\`\`yaml\n${files[path]}\`\`\`\n` });
  expect(await refusal()).toMatch(/manual\.yaml.*fence/);
  remote.commit({ [path]: files[path].replaceAll('\n  ', '\n\u00a0\u00a0') });
  expect(await refusal()).toMatch(/manual\.yaml.*no-break/);
});
