import { expect, test } from 'vitest';
import { appFiles, publishApp, release } from '../support/apps.js';
import { entry, numbered, operate } from '../support/operator.js';

test('only positive evidence removes an app', async () => {
  const { github, registry, discover } = await operate();
  const names = ['deleted', 'private', 'untopiced', 'lagging', 'replaced', 'unindexed', 'shut-out'];
  const repos = Object.fromEntries(names.map((name) => [name, publishApp(github, `${name}/app`)]));
  await discover();

  github.delete(repos.deleted);
  github.seesPrivate = repos.private.private = true;
  repos.untopiced.topics = [];
  Object.assign(repos.lagging, { topics: [], staleTopics: ['d6e-app'] });
  repos.replaced.push(appFiles('replaced/successor'));
  repos.unindexed.missingFrom = ['topic', 'count', 'search'];
  repos['shut-out'].owner.ipAllowList = true;
  const run = await discover();

  expect(registry.ids()).toEqual(['replaced/successor', 'shut-out/app', 'unindexed/app']);
  expect(run.outputs).toMatchObject({ added: '1', removed: '5' });
  expect(Object.keys(registry.files()).filter((path) => path.endsWith('/app.yaml'))).toEqual([
    'shut-out/app.yaml',
    'unindexed/app.yaml',
  ]);
  expect(registry.verdicts()).toMatchObject({
    'deleted/app': 'removed: repo-gone',
    'private/app': 'removed: repo-gone',
    'untopiced/app': 'removed: topic-removed',
    'lagging/app': 'removed: topic-removed',
    'shut-out/app': expect.stringContaining('unreadable'),
  });
  expect((await discover()).outputs).toMatchObject({ changed: 'false', removed: '0' });
});

test('an app that comes back gets its history, edits and badge back', async () => {
  const { github, registry, discover, setList, edit } = await operate();
  const [hidden, untopiced] = ['acme/hidden', 'acme/untopiced'].map((id) => publishApp(github, id));
  setList({ apps: [entry('acme/hidden'), entry('acme/untopiced')] });
  await discover();
  for (const repo of [hidden, untopiced]) release(repo, repo.fullName, 'v2.0.0');
  edit('acme/hidden.yaml', (detail) => {
    detail.icon = 'star';
    detail.versions[0].changelog = 'Curated.';
  });
  await discover();
  const [hiddenBefore, untopicedBefore] = ['acme/hidden', 'acme/untopiced'].map(registry.detail);

  edit('acme/untopiced.yaml', (detail) => (detail.readme = 'Edited just before it left.'));
  hidden.private = true;
  untopiced.topics = [];
  await discover();
  expect(registry.ids()).toEqual([]);

  hidden.private = false;
  untopiced.topics = ['d6e-app'];
  expect((await discover()).outputs.added).toBe('2');
  expect(registry.detail('acme/hidden')).toEqual({ ...hiddenBefore, tier: 'verified', icon: 'star' });
  expect(registry.detail('acme/untopiced')).toEqual({
    ...untopicedBefore,
    readme: 'Edited just before it left.',
  });
  expect(registry.verdicts()).toEqual({});
});

test('past the limit nothing is removed, the rest is published, and the run says how to go on', async () => {
  const { github, registry, action, discover, setList } = await operate();
  const repos = numbered(129).map((id) => publishApp(github, id));
  await discover();

  for (const repo of repos.slice(0, 13)) github.delete(repo);
  publishApp(github, 'acme/newcomer');
  setList({ blocked: [{ repo: 'acme/app-0100', reason: 'Spam.' }] });
  const guarded = await action();
  expect([guarded.code, guarded.errors]).toEqual([1, [expect.stringMatching(/max-removals/)]]);
  expect(guarded.outputs).toMatchObject({ added: '1', removed: '1', listed: '129' });
  expect(registry.ids()).toEqual(expect.arrayContaining(['acme/app-0000', 'acme/app-0012', 'acme/newcomer']));
  expect(registry.row('acme/app-0100')).toBeUndefined();
  expect(registry.detail('acme/app-0000')).toBeDefined();

  expect((await action()).code).toBe(1);
  expect((await discover({ 'max-removals': 13 })).outputs).toMatchObject({ removed: '13', listed: '116' });

  // A tenth of 116, rounded down.
  for (const repo of repos.slice(13, 24)) github.delete(repo);
  expect((await action({ 'max-removals': 0 })).outputs.removed).toBe('0');
  expect((await discover()).outputs.removed).toBe('11');
});

test('a small registry may lose ten apps in a run, but not eleven', async () => {
  const { github, action, discover } = await operate();
  const repos = numbered(12).map((id) => publishApp(github, id));
  await discover();

  for (const repo of repos.slice(0, 11)) repo.topics = [];
  expect(await action()).toMatchObject({ code: 1, outputs: { removed: '0' } });
  repos[0].topics = ['d6e-app'];
  expect((await discover()).outputs.removed).toBe('10');
});
