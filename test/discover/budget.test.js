import { expect, test } from 'vitest';
import { publishApp, release } from '../support/apps.js';
import { faults, secondaryLimit } from '../support/github/faults.js';
import { entry, isRead, numbered, operate } from '../support/operator.js';

/** Lets the next run spend only `points`, out of a limit too small to hold any back. */
function allow(github, points) {
  github.budgets.graphql.limit = points;
  github.refillBudgets();
}

test('a budget that is spent at the start, or a limit that lasts an hour, is a warning', async () => {
  const { github, remote, registry, discover } = await operate();
  const repo = publishApp(github, 'acme/tool');
  await discover();
  const head = remote.head();
  release(repo, 'acme/tool', 'v2.0.0');

  github.budgets.graphql.remaining = 0;
  expect((await discover()).warnings).toEqual([expect.stringMatching(/budget|limit/)]);
  expect(remote.head()).toBe(head);

  github.refillBudgets();
  for (const fault of [faults.rateLimit, secondaryLimit({ status: 429, retryAfter: 3600 })]) {
    github.intercept = (request) => (isRead(request) ? fault : undefined);
    expect((await discover()).warnings).toContainEqual(expect.stringMatching(/budget|limit/));
    expect(registry.row('acme/tool').latestVersion).toBe('v1.0.0');
  }

  github.intercept = () => undefined;
  await discover();
  expect(registry.row('acme/tool').latestVersion).toBe('v2.0.0');
});

test('a short budget goes to verified apps, then listed ones, then newcomers', async () => {
  const { github, registry, discover, setList } = await operate();
  const newcomers = numbered(60, 'acme/new').map((id) => publishApp(github, id, { topics: [] }));
  const listed = numbered(120, 'acme/listed').map((id) => publishApp(github, id));
  const verified = numbered(5, 'acme/verified').map((id) => publishApp(github, id));
  setList({ apps: verified.map((repo) => entry(repo.fullName)) });
  await discover();
  for (const repo of [...listed, ...verified]) release(repo, repo.fullName, 'v2.0.0');
  for (const repo of newcomers) repo.topics = ['d6e-app'];
  const progress = () => {
    const rows = registry
      .rows()
      .filter((row) => row.latestVersion === 'v2.0.0' || row.name.startsWith('new'));
    const count = (prefix) => rows.filter((row) => row.name.startsWith(prefix)).length;
    return { verified: count('verified'), listed: count('listed'), newcomers: count('new') };
  };

  allow(github, 7);
  const run = await discover();
  const first = progress();
  expect(run.outputs.removed).toBe('0');
  expect(run.warnings).not.toEqual([]);
  expect(first.verified).toBe(5);
  expect(first.listed).toBeGreaterThan(first.newcomers);
  expect(first.listed).toBeLessThan(120);
  expect(registry.status('acme/new-0059').state).toBe('pending');

  allow(github, 1000);
  await discover();
  expect(progress()).toEqual({ verified: 5, listed: 120, newcomers: 60 });
  expect(registry.verdicts()).toEqual({});
});

test('nobody starves behind apps that change before every run', async () => {
  const { github, registry, discover } = await operate();
  const busy = numbered(100).map((id) => publishApp(github, id));
  await discover();
  publishApp(github, 'acme/newcomer');
  const served = () =>
    registry.rows().filter(({ name, latestVersion }) => name === 'newcomer' || latestVersion !== 'v1.0.0');

  const counts = [];
  for (let minor = 1; minor <= 6 && counts.at(-1) !== 101; minor++) {
    for (const repo of busy) release(repo, repo.fullName, `v1.${minor}.0`);
    allow(github, 6);
    await discover();
    counts.push(served().length);
  }

  expect(counts[0]).toBeLessThan(100);
  expect(counts.at(-1)).toBe(101);
});

test('a run leaves a share of the limit for pull-request checks', async () => {
  const { github, discover } = await operate();
  for (const id of numbered(150)) publishApp(github, id);
  github.budgets.graphql.remaining = 105;

  const { outputs } = await discover();

  expect(Number(outputs.listed)).toBeGreaterThan(0);
  expect(Number(outputs.listed)).toBeLessThan(150);
  expect(github.budgets.graphql.remaining).toBeGreaterThan(95);
});
