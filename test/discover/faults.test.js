// Runs that wait in real time (a back-off, a hang, an outage) share a test, so that they wait side by side.
import { expect, test } from 'vitest';
import { manifest, publishApp, release } from '../support/apps.js';
import { faults, firstTimes, partialData, secondaryLimit } from '../support/github/faults.js';
import { isListing, isRead, isSearch, numbered, operate, readBy } from '../support/operator.js';

const resettingNow = (fault) => (exchange) => {
  const reply = fault(exchange);
  return { ...reply, headers: { ...reply.headers, 'x-ratelimit-reset': Math.floor(Date.now() / 1000) } };
};

const SHAPES = {
  ...faults,
  rateLimited: resettingNow(faults.rateLimited),
  rateLimit: resettingNow(faults.rateLimit),
  secondary403: secondaryLimit({ retryAfter: 1 }),
  secondary200: secondaryLimit({ status: 200, retryAfter: 1 }),
  nulledFields: partialData((field) =>
    ['Blob.text', 'Repository.defaultBranchRef', 'Ref.target'].includes(field),
  ),
  nulledParents: partialData((field) => ['Repository.nameWithOwner', 'Blob.byteSize'].includes(field), {
    type: null,
  }),
};

const latest = (registry) => registry.rows().map((row) => row.latestVersion);

/** A registry that lists these apps, each of which has released since. */
async function oneReleaseBehind(ids) {
  const world = await operate();
  const repos = ids.map((id) => publishApp(world.github, id));
  await world.discover();
  for (const repo of repos) release(repo, repo.fullName, 'v2.0.0');
  return { ...world, repos };
}

test('a passing fault of any shape leaves no trace in the registry', async () => {
  async function firstRun(name) {
    const { github, registry, discover } = await operate();
    const needsRest = Buffer.from(`\uFEFF${manifest('acme/two')}`, 'utf16le');
    publishApp(github, 'acme/one');
    publishApp(github, 'acme/two', { files: { 'template.yaml': needsRest } });
    // Silence takes a whole time-out, so it strikes only once.
    const targets = ['hang', 'stall'].includes(name)
      ? [isRead]
      : [isListing, isRead, ({ kind }) => kind === 'rest'];
    const hooks = targets.map((matches) => firstTimes(1, SHAPES[name], matches));
    github.intercept = (request) => hooks.map((hook) => hook(request)).find(Boolean);
    await discover();
    const { 'lock.json': header, '_lock/all.json': lock, ...published } = registry.files();
    expect([header, lock]).toEqual([expect.stringContaining('"all"'), expect.stringContaining('acme/two')]);
    return JSON.parse(JSON.stringify(published).replaceAll(github.url, ''));
  }

  const names = Object.keys(SHAPES);
  const [undisturbed, ...results] = await Promise.all(['none', ...names].map(firstRun));

  expect(Object.keys(undisturbed)).toEqual(['acme/one.yaml', 'acme/two.yaml', 'index.yaml', 'status.yaml']);
  results.forEach((files, n) => expect.soft(files, names[n]).toEqual(undisturbed));
});

test('when GitHub is down, or refuses the token, the run fails and changes nothing', async () => {
  const down = async (fault) => {
    const { github, refusal } = await oneReleaseBehind(['acme/one']);
    github.intercept = () => fault;
    return refusal();
  };
  const wrongToken = async () => (await operate()).refusal({ token: 'expired' });

  const errors = await Promise.all([
    down(faults.unavailable),
    down(faults.reset),
    down(faults.cutOff),
    wrongToken(),
  ]);

  expect(errors).toEqual(
    [/503/, /connection/i, /GitHub/, /token/].map((words) => expect.stringMatching(words)),
  );
});

test('a repository that cannot be read keeps its entry, holds up no other, and is read next run', async () => {
  const { github, registry, discover, repos } = await oneReleaseBehind([
    'acme/a',
    'acme/b',
    'acme/c',
    'acme/d',
  ]);
  const [, timesOut, halfRead] = repos;
  const newcomer = publishApp(github, 'acme/new');
  publishApp(github, 'walled/app').owner.ipAllowList = true;
  const holes = partialData((field, repo) => field === 'Blob.text' && [halfRead, newcomer].includes(repo));
  github.intercept = (request) =>
    isRead(request) && request.body.includes(timesOut.head) ? faults.badGateway : holes;

  const run = await discover();
  expect(latest(registry)).toEqual(['v2.0.0', 'v1.0.0', 'v1.0.0', 'v2.0.0']);
  expect(registry.verdicts()).toEqual({
    'acme/b': expect.stringMatching(/^(listed|stale): unreadable$/),
    'acme/c': expect.stringMatching(/^(listed|stale): unreadable$/),
    'acme/new': 'pending: unreadable',
  });
  expect(run.summary).toMatch(/allow list/i);

  github.intercept = () => undefined;
  expect(readBy(await discover())).toEqual(['acme/b', 'acme/c', 'acme/new']);
  expect(latest(registry)).toEqual(['v2.0.0', 'v2.0.0', 'v2.0.0', 'v2.0.0', 'v1.0.0']);
  expect(registry.verdicts()).toEqual({});
});

test('with both witnesses silent, known repositories are looked up by id', async () => {
  const { github, registry, discover, repos } = await oneReleaseBehind(['acme/a', 'acme/b', 'acme/c']);
  const [, deleted, nulled] = repos;
  github.delete(deleted);
  const holes = partialData((field, repo) => field === 'Repository.createdAt' && repo === nulled);
  github.intercept = (request) => (isListing(request) || isSearch(request) ? faults.timeoutAsJson : holes);

  const run = await discover();

  expect(registry.rows()).toMatchObject([
    { name: 'a', latestVersion: 'v2.0.0' },
    { name: 'c', latestVersion: 'v1.0.0' },
  ]);
  expect(run.warnings).not.toEqual([]);
});

test('search stands in for the listing past its cap, forks included', async () => {
  const { github, discover } = await operate();
  // An empty repository gets its answer without a read, which keeps this quick.
  const topics = ['d6e-app'];
  numbered(2100).forEach((name, n) => github.create(name, { topics, fork: n % 7 === 0 }));
  publishApp(github, 'acme/app');
  github.intercept = (request) => (isListing(request) ? faults.badGateway : undefined);

  const run = await discover();

  expect(run.outputs).toMatchObject({ listed: '1', rejected: '2100' });
  expect(run.requests.filter(({ body }) => body.includes('search(')).length).toBeLessThan(30);
});

test('a listing that falls short of its own count is made up from search', async () => {
  const { github, registry, discover } = await operate();
  const ids = numbered(5);
  ids.forEach((id, n) => publishApp(github, id, { missingFrom: [n % 2 ? 'topic' : 'search'] }));

  await discover();

  expect(registry.ids()).toEqual(ids);
});

test('a batch that times out is split, never repeated, and later ones stay smaller', async () => {
  const { github, registry, discover } = await operate();
  const ids = numbered(200);
  for (const id of ids) publishApp(github, id);
  github.timeLimit = 1500;

  const { requests } = await discover();

  expect(registry.ids()).toEqual(ids);
  const timedOut = requests.filter(({ status }) => status === 502).map(({ body }) => body);
  expect(timedOut.length).toBeGreaterThan(0);
  expect(timedOut.length).toBeLessThan(requests.length / 4);
  for (const body of timedOut) expect(requests.filter((request) => request.body === body)).toHaveLength(1);
});
