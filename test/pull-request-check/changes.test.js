import { expect, test } from 'vitest';
import { publishApp, release } from '../support/apps.js';
import { entry } from '../support/operator.js';
import { reviewing } from './pull-request.js';

test('one pull request can add a source and verify it, and a source that lists nothing fails', async () => {
  const { github, discover, propose } = await reviewing();
  publishApp(github, 'acme/listed');
  await discover();
  publishApp(github, 'vendor/kit', { topics: [] });
  publishApp(github, 'vendor/broken', { topics: [], fields: { description: undefined } });

  const good = await propose({
    apps: [entry('vendor/kit', { version: 'v1.0.0' })],
    sources: [{ repo: 'vendor/kit' }],
  });
  expect(good.code, good.log).toBe(0);
  expect(good.shown).toMatch(/vendor\/kit v1\.0\.0[^]*\$input\.amount/);

  const bad = await propose({
    sources: [{ repo: 'vendor/broken' }, { repo: 'vendor/nowhere' }, { repo: 'vendor/nowhere', path: 'a' }],
  });
  expect(bad.lines).toEqual([
    [3, 'source-unusable'],
    [4, 'source-unusable'],
    [5, 'source-unusable'],
  ]);
  expect(bad.errors[0]).toContain('description');
  expect(bad.errors[2]).toContain('There is no repository vendor/nowhere');
});

test('a yank says what is served instead, and fails if it names nothing', async () => {
  const { github, discover, propose } = await reviewing();
  const repo = publishApp(github, 'acme/tool');
  await discover();
  release(repo, 'acme/tool', 'v2.0.0');
  await discover();

  const good = await propose({ yanked: [entry('acme/tool', { version: '2.0.0' })] });
  expect([good.code, good.shown]).toEqual([0, expect.stringContaining('v1.0.0')]);
  const bad = await propose({
    yanked: [entry('acme/tool', { version: 'v3.0.0' }), entry('acme/tol', { version: 'v1.0.0' })],
  });
  expect(bad.lines.map(([, rule]) => rule)).toEqual(['entry-version', 'entry-unlisted']);
});

test('a raised version passes after its repository was renamed, but not after a transfer', async () => {
  const { github, discover, propose, setList, registry } = await reviewing();
  const repo = publishApp(github, 'acme/tool');
  const listAt = (version) => ({ apps: [entry('acme/tool', { repo: 'acme/tool', version })] });
  setList(listAt('v1.0.0'));
  await discover();
  github.move(repo, 'acme/renamed');
  release(repo, 'acme/tool', 'v2.0.0');
  await discover();

  const run = await propose(listAt('v2.0.0'));
  expect(run.code, run.log).toBe(0);
  setList(listAt('v2.0.0'));
  await discover();
  expect(registry.row('acme/tool')).toMatchObject({ tier: 'verified', latestVersion: 'v2.0.0' });

  github.move(repo, 'buyer/tool');
  release(repo, 'acme/tool', 'v3.0.0');
  await discover();
  expect((await propose(listAt('v3.0.0'))).lines).toEqual([[4, 'entry-repo']]);
});

test('moving a name to another repository is spelt out', async () => {
  const { github, discover, propose } = await reviewing();
  publishApp(github, 'acme/tool');
  publishApp(github, 'acme/tool', { repo: 'acme/next', fields: { version: 'v2.0.0' } });
  await discover();
  const run = await propose({ apps: [entry('acme/tool', { repo: 'acme/next' })] });
  expect([run.code, run.shown]).toEqual([0, expect.stringMatching(/fresh history[^]*acme\/tool v2\.0\.0/)]);
});

test('files that would stop the next run fail, and the pull request that mends them passes', async () => {
  const { github, remote, discover, action } = await reviewing();
  publishApp(github, 'acme/tool');
  await discover();
  const check = (files) => action({}, { pullRequest: remote.pullRequest(files) });

  for (const [path, text] of [
    ['registry/acme/tool.yaml', 'icon: ['],
    ['registry/index.yaml', 'apps: 3\n'],
    ['registry/_lock/all.json', null],
  ]) {
    const { code, errors } = await check({ [path]: text });
    expect([code, errors[0]]).toEqual([1, expect.stringContaining(path)]);
  }
  const sound = remote.read('registry/index.yaml');
  remote.commit({ 'registry/index.yaml': 'apps: 3\n' });
  expect((await check({ 'registry/index.yaml': sound })).code).toBe(0);
});
