import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { UserError } from '../../src/support/errors.ts';
import { scratchFolder } from '../support/folder.js';
import { faults, partialData, secondaryLimit } from '../support/github/faults.js';
import { histories } from './history.js';
import { Coverage, onNewStage, registryOf, sampling } from './in-process.js';

const FIELDS = [
  ...[
    'Query.topic',
    'Query.node',
    'Topic.repositories',
    'RepositoryConnection.nodes',
    'Organization.databaseId',
  ],
  ...['nameWithOwner', 'databaseId', 'pushedAt', 'defaultBranchRef', 'object', 'refs'].map(
    (name) => `Repository.${name}`,
  ),
  ...[
    'RepositoryTopicConnection.nodes',
    'RepositoryTopic.topic',
    'RefConnection.nodes',
    'Ref.target',
    'Tag.target',
  ],
  ...['Tree.entries', 'Blob.text', 'Blob.byteSize', 'Query.repository', 'Query.repositoryOwner'],
];

const SHAPES = {
  ...faults,
  secondary403: secondaryLimit({ retryAfter: 30 }),
  secondary200: secondaryLimit({ status: 200 }),
};

const SITUATIONS = [
  ...Object.keys(SHAPES),
  'partial data',
  'a run fails',
  'a run publishes only part',
  'a listed app is unreadable',
  'a newcomer is pending',
  'an app is removed among faults',
  'a download fails',
];

/** Makes a request's time-out fire when `expire` is called, instead of after many real seconds. */
function manualTimeouts() {
  let controller;
  const spy = vi
    .spyOn(AbortSignal, 'timeout')
    .mockImplementation(() => (controller = new AbortController()).signal);
  onTestFinished(() => spy.mockRestore());
  return () =>
    setTimeout(controller.abort.bind(controller), 2, new DOMException('Timed out', 'TimeoutError'));
}

/** Sets up one bad run. `roll(n)` gives a random whole number below `n`. */
function disturb(github, roll, { expire, reached }) {
  const oneOf = (items) => items[roll(items.length)];
  const repos = [...github.repositories.values()];
  for (const repo of repos) {
    repo.missingFrom = ['topic', 'count', 'search'].filter(() => roll(5) === 0);
    repo.owner.ipAllowList = roll(12) === 0;
  }
  if (roll(4) === 0) github.budgets.graphql.remaining = 100 + roll(6);

  const rate = oneOf([10, 30, 60, 90]);
  const jinxed = roll(3) === 0 ? oneOf(repos) : undefined;
  github.intercept = ({ kind, body }) => {
    if (roll(100) >= rate)
      return jinxed && partialData((field, repo) => repo === jinxed && field === 'Blob.text');
    if (kind === 'rest') reached('a download fails');
    if (roll(2) === 0) {
      reached('partial data');
      const asked = FIELDS.filter((field) => body.includes(field.split('.')[1]));
      const [broken, victim] = [[oneOf(asked), oneOf(asked)], roll(2) === 0 && oneOf(repos)];
      const matches = (field, repo) => broken.includes(field) && (!victim || !repo || repo === victim);
      return partialData(matches, roll(2) === 0 ? { type: null } : {});
    }
    const name = oneOf(Object.keys(SHAPES));
    reached(name);
    if (name === 'hang' || name === 'stall') expire();
    return SHAPES[name];
  };
}

function calm(github) {
  github.intercept = () => undefined;
  github.refillBudgets();
  for (const repo of github.repositories.values()) {
    repo.missingFrom = [];
    repo.owner.ipAllowList = false;
  }
}

const repoOf = (id, registry) => registry.row(id) && new URL(registry.detail(id).repo).pathname.slice(1);
const sourceOf = (commit, stage) => [...stage.offers.keys()].find((repo) => repo.objects.get(commit));

/** Each listed name, and the repository that holds it. */
const holdings = (registry, stage) =>
  new Map(registry.ids().map((id) => [id, sourceOf(Object.values(registry.pins(id)).at(-1), stage)]));

/** Each listed version, with the repository that it comes from. */
function listings(registry, stage) {
  return registry
    .ids()
    .flatMap((id) =>
      Object.entries(registry.pins(id)).map(
        ([version, commit]) => `${id} ${version} from ${sourceOf(commit, stage).id}`,
      ),
    );
}

async function runAmongFaults(registry, stage, expected, reached) {
  const [files, ids, before] = [registry.files(), registry.ids(), listings(registry, stage)];
  const sources = new Map(ids.map((id) => [id, repoOf(id, registry)]));
  try {
    await registry.run();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    reached('a run fails');
    expect(registry.files(), 'a run that fails changes nothing').toEqual(files);
    return;
  }
  const after = listings(registry, stage);
  // A block acts on the last known owner, also when a fault hides a transfer.
  const isBlocked = (id) => registry.verdicts()[sources.get(id)]?.includes('blocked');
  const lost = before.filter((listing) => !after.includes(listing) && !isBlocked(listing.split(' ')[0]));
  expect(
    lost.filter((listing) => expected.includes(listing)),
    'lost to a fault',
  ).toEqual([]);

  if (ids.some((id) => !registry.row(id))) reached('an app is removed among faults');
  if (String(after) !== String(before) && String(after) !== String(expected))
    reached('a run publishes only part');
  for (const verdict of Object.values(registry.verdicts())) {
    if (/^(listed|stale):.*unreadable/.test(verdict)) reached('a listed app is unreadable');
    if (verdict.startsWith('pending')) reached('a newcomer is pending');
  }
}

/**
 * The one trace that has to stay. When two newcomers claim a free name and only the younger can be read, it gets
 * the name, and to take that back would let a name be stolen.
 */
function wasOutrun(id, exposed, sheltered) {
  const older = repoOf(id, sheltered);
  return older && older !== repoOf(id, exposed) && exposed.verdicts()[older].startsWith('rejected');
}

test('faults lose no listed app, and one clean run undoes all trace of them', { timeout: 0 }, async () => {
  const folder = scratchFolder();
  const coverage = new Coverage();
  const [expire, { reached }] = [manualTimeouts(), coverage];
  const dice = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat())));

  const property = fc.asyncProperty(histories(10), dice, (history, rolls) =>
    onNewStage(async (stage) => {
      const roll = (sides) => rolls.next().value % sides;
      const [sheltered, exposed] = [registryOf(stage, folder), registryOf(stage, folder)];
      await exposed.run();
      for (const round of history) {
        for (const step of round) stage.play(step);
        await sheltered.run();
        const held = holdings(exposed, stage);
        for (let runs = 1 + roll(2); runs > 0; runs--) {
          disturb(stage.github, roll, { expire, reached });
          await runAmongFaults(exposed, stage, listings(sheltered, stage), reached);
          calm(stage.github);
        }
        const givenAmongFaults = [...holdings(exposed, stage)].filter(([id, repo]) => held.get(id) !== repo);
        await exposed.run();
        if (givenAmongFaults.some(([id]) => wasOutrun(id, exposed, sheltered))) return;
        expect(exposed.files()).toEqual(sheltered.files());
      }
    }),
  );
  await fc.assert(property, sampling(60));

  expect(coverage.missing(SITUATIONS)).toEqual([]);
});
