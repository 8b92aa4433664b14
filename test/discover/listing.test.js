import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { appFiles, manifest, publishApp } from '../support/apps.js';
import { git } from '../support/git.js';
import { entry, install, operate } from '../support/operator.js';

const attachment = (path) => ({ files: [{ name: 'data', description: 'Data.', path }] });
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

test('a first run lists apps that install, in one commit, and a second changes nothing', async () => {
  const { github, remote, registry, discover, setList } = await operate();
  const description = { 'en-US': 'Files expense reports.', 'ja-JP': '経費を精算します。' };
  const repo = publishApp(github, 'zeta/expenses', {
    repo: 'zeta/d6e-app-expenses',
    topics: ['d6e-app', 'business'],
    fields: { version: 'v1.1.0', description, ...attachment('./data/税 率.json') },
    files: {
      'data/税 率.json': '{}',
      'CHANGELOG.md': '# Changes\n\n## v1.1.0\n\nAdds receipts.\n\n## v1.0.0\n\nFirst.\n',
    },
  });
  for (const id of ['acme/b', 'acme-labs/a', 'acme/a-1', 'acme/a']) publishApp(github, id);
  const base = setList({ apps: [entry('zeta/expenses')] });

  const first = await discover();

  expect(registry.ids()).toEqual(['zeta/expenses', 'acme-labs/a', 'acme/a', 'acme/a-1', 'acme/b']);
  const shared = {
    ...entry('zeta/expenses'),
    description,
    tier: 'verified',
    category: 'business',
    icon: 'package',
  };
  expect(registry.row('zeta/expenses')).toEqual({ ...shared, latestVersion: 'v1.1.0' });
  const detail = registry.detail('zeta/expenses');
  expect(detail).toMatchObject({ ...shared, repo: `${github.url}/zeta/d6e-app-expenses`, screenshots: [] });
  expect(detail.readme.trim()).toBe('# zeta/expenses');
  expect(detail.versions).toMatchObject([
    {
      version: 'v1.1.0',
      releaseDate: '2026-01-01',
      changelog: 'Adds receipts.',
      resources: { stfs: 1, files: 1, effects: 0, workflows: 0 },
    },
  ]);
  expect(registry.pins('zeta/expenses')).toEqual({ 'v1.1.0': repo.head });
  expect(await install(detail.versions[0])).toMatchObject({ './data/税 率.json': '{}' });
  expect(registry.verdicts()).toEqual({});

  const counts = { listed: '5', rejected: '0', updated: '0', removed: '0' };
  expect(first.outputs).toEqual({
    ...counts,
    changed: 'true',
    commit: remote.head(),
    'pull-request': '',
    added: '5',
  });
  expect(first.summary).toContain('zeta/expenses');
  expect(remote.git('rev-parse', 'main^')).toBe(base);
  expect(remote.git('log', '-1', '--format=%B', 'main')).toContain('zeta/expenses');
  expect(git(first.workspace, 'status', '--porcelain')).toBe('');

  const second = await discover();
  expect(second.outputs).toMatchObject({ ...counts, changed: 'false', added: '0' });
  expect(remote.head()).toBe(first.outputs.commit);
});

test('every public repository with the topic gets an answer, and no other is mentioned', async () => {
  const { github, registry, discover } = await operate();
  github.seesPrivate = true;
  const publish = (name, options) => publishApp(github, `acme/${name}`, options);
  const withData = (name, content) => publish(name, { fields: attachment('data'), files: { data: content } });
  publish('fork', { fork: true });
  publish('archived', { archived: true });
  publish('wide-id', { id: 2 ** 33 });
  publish('confidential', { private: true });
  publish('off-topic', { topics: ['tools'] });
  publish('no-readme', { files: { 'README.md': null } });
  github.create('acme/empty', { topics: ['d6e-app'] });
  publish('near-miss', { files: { 'template.yaml': null, 'template.yml': manifest('acme/near-miss') } });
  publish('syntax', { files: { 'template.yaml': 'name: [' } });
  publish('schema', { files: { 'template.yaml': manifest('acme/schema', { version: '1.0' }) } });
  publish('case', { files: { 'stfs/main.js': null, 'stfs/Main.js': 'return 1;' } });
  publish('escape', { fields: attachment('../other/data') });
  publish('folder', { fields: attachment('stfs') });
  publish('huge', { files: { 'template.yaml': `${manifest('acme/huge')}#${'x'.repeat(600_000)}` } });
  withData('symlink', { symlink: 'README.md' });
  withData('submodule', { submodule: 'a'.repeat(40) });
  withData('lfs', `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 9\n`);
  withData('binary', Buffer.from([0x89, 0x50, 0, 0xff]));
  withData('long-file', 'a,b\n'.repeat(150_000));

  const run = await discover();

  const listed = ['archived', 'binary', 'fork', 'long-file', 'no-readme', 'wide-id'];
  expect(registry.ids()).toEqual(listed.map((name) => `acme/${name}`));
  expect(registry.verdicts()).toEqual({
    'acme/archived': 'listed: archived',
    'acme/no-readme': 'listed: readme-missing',
    'acme/long-file': 'listed: file-unscanned',
    'acme/empty': 'rejected: manifest-missing',
    'acme/near-miss': 'rejected: manifest-missing',
    'acme/syntax': 'rejected: yaml-syntax',
    'acme/schema': 'rejected: schema',
    'acme/case': 'rejected: file-missing',
    'acme/escape': 'rejected: path-unsafe',
    'acme/huge': 'rejected: too-large',
    'acme/folder': 'rejected: file-not-regular',
    'acme/symlink': 'rejected: file-not-regular',
    'acme/submodule': 'rejected: file-not-regular',
    'acme/lfs': 'rejected: file-not-regular',
  });
  const names = registry.statusRows().map((row) => row.repo);
  expect(names).toEqual(names.toSorted());
  const finding = (name) => registry.status(`acme/${name}`).findings[0];
  expect(finding('schema')).toMatchObject({ severity: 'error', file: 'template.yaml', line: 3, column: 10 });
  expect(finding('near-miss').message).toContain('template.yml');
  expect(finding('case').message).toContain('Main.js');
  expect(registry.detail('acme/no-readme').readme).toBe('The no-readme app.');
  expect(run.outputs).toMatchObject({ listed: '6', rejected: '11' });
  expect(run.summary).toContain('acme/syntax');
  expect(JSON.stringify([registry.files(), run.log, run.summary])).not.toMatch(/confidential|off-topic/);
});

test.each([false, true])('encodings never garble a listing (GitHub transcodes: %s)', async (transcodes) => {
  const { github, registry, discover } = await operate();
  github.transcodes = transcodes;
  const description = '経費を精算します';
  const publish = (id, encode) =>
    publishApp(github, id, { files: { 'template.yaml': encode(manifest(id, { description })) } });
  publish('acme/bom', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`);
  publish('acme/le', utf16);
  publish('acme/be', (text) => utf16(text).swap16());
  publish('acme/shift-jis', (text) => Buffer.from(text.replace(description, '\x8c\x6f\x94\xef'), 'latin1'));
  publishApp(github, 'acme/readme-16', { files: { 'README.md': utf16(description) } });
  publishApp(github, 'acme/readme-latin', { files: { 'README.md': Buffer.from('Caf\xe9', 'latin1') } });

  await discover();

  for (const id of ['acme/bom', 'acme/le', 'acme/be']) expect(registry.row(id).description).toBe(description);
  expect(registry.detail('acme/readme-16').readme).toBe(description);
  expect(registry.verdicts()).toEqual({
    'acme/be': 'listed: utf16',
    'acme/le': 'listed: utf16',
    'acme/readme-latin': 'listed: readme-missing',
    'acme/shift-jis': 'rejected: encoding',
  });
  expect(JSON.stringify(registry.files())).not.toContain('\uFFFD');
});

test('strings read back the same under YAML 1.1 and 1.2', async () => {
  const { github, registry, discover } = await operate();
  const texts = ['no', '1e3', '2026-01-01', '0o17', '1_000', '12:30:45', '~', '<<', '=', 'a: b #c', '- x'];
  texts.forEach((description, n) => publishApp(github, `acme/app-${n + 10}`, { fields: { description } }));
  publishApp(github, 'on/off', { fields: { description: { no: 'Norsk.' } } });
  publishApp(github, '1e3/007');

  await discover();

  expect(registry.rows().map((row) => row.description)).toEqual(['The 007 app.', ...texts, { no: 'Norsk.' }]);
  for (const [name, text] of Object.entries(registry.files())) {
    expect(parse(text, { version: '1.1' }), name).toEqual(parse(text, { version: '1.2' }));
  }
});

test('inputs choose the topics, the paths, one repository, or no writing', async () => {
  const { github, remote, discover } = await operate({
    'lists/green.yaml': 'apps: [{namespace: acme, name: a}]',
  });
  const a = publishApp(github, 'acme/a', { topics: ['one'] });
  const b = publishApp(github, 'acme/b', { topics: ['two', 'three'] });
  publishApp(github, 'acme/c');
  const inputs = {
    topics: 'one, two\nthree',
    'registry-path': 'store/apps',
    'verified-path': 'lists/green.yaml',
  };
  const rows = () =>
    remote.yaml('store/apps/index.yaml').apps.map((row) => `${row.tier}: ${row.description}`);

  const before = remote.head();
  const dry = await discover({ ...inputs, 'dry-run': true });
  expect(dry.outputs).toMatchObject({ added: '2', listed: '2' });
  expect(dry.summary).toContain('acme/b');
  expect([remote.head(), git(dry.workspace, 'status', '--porcelain')]).toEqual([before, '']);

  await discover(inputs);
  expect(rows()).toEqual(['verified: The a app.', 'unverified: The b app.']);
  expect(remote.git('diff', '--name-only', before, 'main', '--', ':!store/apps')).toBe('');

  github.delete(a);
  b.push(appFiles('acme/b', { version: 'v2.0.0', description: 'Second.' }));
  publishApp(github, 'acme/d', { topics: ['one'] });
  await discover({ ...inputs, repository: 'ACME/B' });
  expect(rows()).toEqual(['verified: The a app.', 'unverified: Second.']);
});
