import { expect, test } from 'vitest';
import { UserError } from '../../src/support/errors.ts';
import { faults, partialData } from '../support/github/faults.js';
import { startGitHub } from './api.js';

test('owners keep strangers out, and private adds only what they own and the token sees', async () => {
  const { github, api, find } = await startGitHub();
  const topics = ['a'];
  github.seesPrivate = true;
  github.create('Acme/open', { topics, stars: 7 });
  github.create('Acme/plain');
  github.create('Acme/secret', { topics, private: true });
  github.create('Acme/inner', { topics, private: true, internal: true });
  github.create('Acme/ungranted', { topics, private: true, granted: false });
  github.create('stranger/open', { topics });
  github.create('stranger/secret', { topics, private: true });
  const everything = ['Acme/inner', 'Acme/open', 'Acme/secret'];

  expect((await find({ private: true })).names).toEqual(['Acme/open', 'stranger/open']);
  expect((await find({ owners: ['acme'] })).repositories).toMatchObject([{ name: 'Acme/open', stars: 7 }]);
  const all = await find({ owners: ['acme'], private: true });
  expect(all).toMatchObject({ names: everything, complete: true, requests: { length: 1 } });
  expect(all.repositories.map((repository) => repository.private)).toEqual([undefined, true, true]);
  expect(await find({ owners: ['acme'], topics: [] })).toMatchObject({ names: [], requests: [] });
  expect(await api().findRepository('acme/inner')).toMatchObject({ kind: 'private', repository: { topics } });
  expect(await api().findRepository('acme/ungranted')).toEqual({ kind: 'gone' });

  const misspelt = await find({ owners: ['acme', 'acne'] }).catch((error) => error);
  expect(misspelt).toBeInstanceOf(UserError);
  expect(misspelt.message).toMatch(/"acne".*"owners"/);

  github.intercept = ({ body }) => (body.includes('repositoryOwner(') ? faults.badGateway : undefined);
  expect(await find({ owners: ['acme'], private: true })).toMatchObject({
    names: everything,
    complete: true,
  });
  expect((await find({ owners: ['acme'] })).names).toEqual(['Acme/open']);
});

test('several topics cost about what their distinct repositories do', async () => {
  const { github, find, createMany } = await startGitHub();
  createMany(300, 'acme/both', { topics: ['a', 'b', 'c'] });
  createMany(20, 'acme/other', { topics: ['d'] });
  const cost = async (topics) => {
    const { names, complete, requests } = await find({ topics });
    return [names.length, complete, requests.reduce((sum, { points }) => sum + points, 0)];
  };

  expect(await cost(['a'])).toEqual([300, true, 3]);
  expect(await cost(['a', 'unused'])).toEqual([300, true, 3]);
  expect(await cost(['a', 'b', 'c'])).toEqual([300, true, 3]);
  expect(await cost(['a', 'd'])).toEqual([320, true, 4]);
  expect(await cost(['0', 'a', 'b', 'c', 'd'])).toEqual([320, true, 6]);

  // A topic whose list always fails takes no other with it.
  github.intercept = ({ body }) =>
    body.includes('topic(') && body.includes('"d"') ? faults.badGateway : undefined;
  expect(await find({ topics: ['a', 'd'] })).toMatchObject({ names: { length: 320 }, complete: true });
});

test.each([9, 40, 99])(
  'a page that runs out after %i repositories is asked again, smaller',
  async (limit) => {
    const { github, find, createMany } = await startGitHub();
    createMany(130, 'acme/app', { missingFrom: ['search'] });
    github.intercept = () => {
      let count = 0;
      return partialData((field) => field === 'Repository.createdAt' && ++count > limit);
    };

    expect(await find()).toMatchObject({ names: { length: 130 }, complete: true });
  },
);

test('one repository that always fails hides no other, and keeps no page small', async () => {
  const { github, find, createMany } = await startGitHub();
  const repos = createMany(400, 'acme/app');
  for (const [bad, most] of [
    [repos[50], 8],
    [repos[99], 14],
  ]) {
    github.intercept = () => partialData((field, repo) => field === 'Repository.createdAt' && repo === bad);
    const { names, complete, requests } = await find();
    expect([names.length, complete]).toEqual([399, false]);
    expect(requests.length).toBeLessThanOrEqual(most);
  }
});
