import { expect, test } from 'vitest';
import { publishApp, release } from '../support/apps.js';
import { entry, numbered, operate, readBy } from '../support/operator.js';

test('only what was pushed to is read, unless `full` is set or the rules have changed', async () => {
  const { github, remote, registry, discover, setList, edit } = await operate();
  const repos = numbered(148).map((id) => publishApp(github, id));
  publishApp(github, 'acme/invalid', { files: { 'stfs/main.js': null } });
  publishApp(github, 'acme/stolen', { repo: 'mallory/stolen' });
  await discover();

  const idle = await discover();
  expect([idle.outputs.changed, idle.requests.length, readBy(idle)]).toEqual(['false', 2, []]);

  release(repos[7], 'acme/app-0007', 'v2.0.0');
  repos[8].push({ 'notes.txt': 'Alters no listing.' });
  const base = remote.head();
  expect(readBy(await discover())).toEqual(['acme/app-0007', 'acme/app-0008']);
  expect(remote.git('diff', '--name-only', base, 'main').split('\n')).toEqual(
    ['_lock/all.json', 'acme/app-0007.yaml', 'index.yaml', 'lock.json'].map((name) => `registry/${name}`),
  );

  repos[1].archived = true;
  repos[2].topics.push('analytics');
  setList({ apps: [entry('acme/app-0003')] });
  await discover();
  expect(registry.verdicts()['acme/app-0001']).toBe('listed: archived');
  expect(registry.row('acme/app-0002').category).toBe('analytics');
  expect(registry.ids()[0]).toBe('acme/app-0003');

  const settled = registry.files();
  expect(readBy(await discover({ full: true }))).toHaveLength(150);
  expect(registry.files()).toEqual(settled);

  edit('lock.json', (lock) => {
    expect(lock.rules).toBeTypeOf('string');
    lock.rules = 'an-earlier-release';
  });
  expect(readBy(await discover())).toHaveLength(150);
  expect(registry.files()).toEqual(settled);
});

test('a reading of everything that the budget cuts short carries on where it stopped', async () => {
  const { github, registry, discover, edit } = await operate();
  for (const id of numbered(150)) publishApp(github, id);
  await discover();
  const settled = registry.files();
  edit('lock.json', (lock) => (lock.rules = 'an-earlier-release'));

  github.budgets.graphql.limit = 6;
  github.refillBudgets();
  const first = readBy(await discover());
  github.budgets.graphql.limit = 1000;
  github.refillBudgets();
  const second = readBy(await discover());

  expect(first.length).toBeLessThan(150);
  expect(second.length).toBeLessThan(150);
  expect(new Set([...first, ...second]).size).toBe(150);
  expect(registry.files()).toEqual(settled);
});

test('a push that lands during a run is not half seen, and not missed', async () => {
  const { github, registry, discover } = await operate();
  const repo = publishApp(github, 'acme/tool', { tag: false });
  const first = repo.head;
  github.intercept = () => {
    if (github.requests.length === 2) release(repo, 'acme/tool', 'v2.0.0');
  };

  await discover();
  expect(registry.pins('acme/tool')).toEqual({ 'v1.0.0': first });

  await discover();
  expect(registry.pins('acme/tool')).toEqual({ 'v1.0.0': first, 'v2.0.0': repo.head });
});

test('a registry that has the topic itself does not commit because of its last commit', async () => {
  const { github, registry, discover } = await operate();
  const home = github.create('operator/registry', { topics: ['d6e-app'], files: { 'README.md': 'One' } });
  await discover();
  expect(registry.verdicts()).toEqual({ 'operator/registry': 'rejected: manifest-missing' });

  home.push({ 'README.md': 'Two' });
  expect((await discover()).outputs.changed).toBe('false');
});
