import { expect, test } from 'vitest';
import { numericId } from '../../src/sources/github/ids.ts';
import { githubLinks } from '../../src/sources/github/links.ts';
import { UserError } from '../../src/support/errors.ts';
import { faults } from '../support/github/faults.js';
import { startGitHub } from './api.js';

test.each(['newest', 'older'])(
  'every kind of query fits the %s schema, with ids of any size',
  async (schema) => {
    const { github, api, find } = await startGitHub();
    github.schema = schema;
    const ids = [7000, 2 ** 31 + 5, 2 ** 40 + 1];
    github.account('acme').id = 2 ** 33;
    const files = { 'docs/a.md': 'A' };
    const [repo] = ids.map((id) =>
      github.create(`acme/r${id}`, { id, topics: ['a', 'b'], files, tag: 'v1' }),
    );
    const untagged = repo.push({ 'docs/a.md': 'B' });
    for (let n = 0; n < 31; n++) repo.tag(`later-${n}`, { at: repo.push({ n: String(n) }), annotated: true });
    const idsIn = async (search) =>
      (await find(search)).repositories.map(({ id }) => id).sort((a, b) => a - b);

    for (const search of [{ topics: ['a', 'b'] }, { owners: ['acme'] }, { owners: ['acme'], private: true }])
      expect(await idsIn(search)).toEqual(ids);
    const source = api();
    expect(await source.findAccount('acme')).toEqual({ id: 2 ** 33, login: 'acme' });
    expect(await source.findRepository(`acme/r${ids[2]}`)).toMatchObject({ repository: { id: ids[2] } });
    const history = source.open((await source.lookUp(repo.nodeId)).repository);
    expect(await history.tag('v1')).toMatchObject({ oid: repo.tags.get('v1') });
    expect(await history.ref('main')).toMatchObject({ oid: repo.head });
    expect([await history.has(untagged), await history.has('1'.repeat(40))]).toEqual([true, false]);
    expect(await history.tree(untagged).read('docs/a.md', { maxBytes: 9 })).toMatchObject({ size: 1 });
    // Failing lists bring out the search and the probe.
    github.intercept = ({ body }) => (body.includes('topic(') ? faults.badGateway : undefined);
    expect(await idsIn()).toEqual(ids);

    expect(github.requests.some(({ body }) => body.includes('rateLimit'))).toBe(true);
    expect(github.requests.flatMap(({ invalid }) => invalid ?? [])).toEqual([]);
  },
);

test('a node id of an unknown form gives no id rather than a wrong one', () => {
  for (const id of ['MDEwOlJlcG9zaXRvcnkx', 'R_kwDOAAAAAc4AAAAB', 'R_kgDPf_________8', ''])
    expect(numericId({ id, databaseId: null })).toBeUndefined();
});

test("a commit that is the head or a tag's is known to be there without asking", async () => {
  const { github, api } = await startGitHub();
  const repo = github.create('acme/app', { files: { a: '1' }, tag: 'v1' });
  repo.push({ a: '2' });
  const source = api();
  const history = source.open((await source.lookUp(repo.nodeId)).repository);
  await history.tagNames();
  const before = github.requests.length;

  expect(await Promise.all([repo.head, repo.tags.get('v1')].map((oid) => history.has(oid)))).toEqual([
    true,
    true,
  ]);
  expect(github.requests).toHaveLength(before);
});

test("the tags come in the same request as the head's first files", async () => {
  const { github, api } = await startGitHub();
  const repo = github.create('acme/app', { files: { a: '1' }, tag: 'v1' });
  const source = api();
  const history = source.open((await source.lookUp(repo.nodeId)).repository);
  const before = github.requests.length;

  await history.tree(repo.head).read('a', { maxBytes: 9 });

  expect(await history.tag('v1')).toMatchObject({ oid: repo.head });
  expect(github.requests).toHaveLength(before + 1);
});

test.each([
  [
    200,
    {
      errors: [{ path: ['query'], extensions: { code: 'argumentNotAccepted' }, message: 'No such argument' }],
    },
  ],
  [200, { errors: [{ type: 'INSUFFICIENT_SCOPES', message: 'Your token lacks read:org.' }] }],
  [403, { message: 'Your account was suspended' }],
  [404, { message: 'Not Found' }],
])("an answer that no retry can mend ends the run at once, in GitHub's words (%i)", async (status, body) => {
  const { github, find } = await startGitHub();
  github.intercept = () => () => ({ status, body });

  const error = await find().catch((thrown) => thrown);

  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toContain(body.message ?? body.errors[0].message);
  expect(github.requests).toHaveLength(1);
});

test("a refusal that a stranger's file name can cause is only that repository's fault", async () => {
  const { github, api } = await startGitHub();
  const repo = github.create('acme/app', { files: { a: '1' } });
  const message = 'Variable $v0 of type String! was provided invalid value';
  for (const reply of [{ body: { errors: [{ message, locations: [] }] } }, { status: 400, body: {} }]) {
    github.intercept = ({ body }) => (body.includes('odd-name') ? () => reply : undefined);
    const source = api();
    const history = source.open((await source.lookUp(repo.nodeId)).repository);
    const reading = history.tree(repo.head).read('odd-name', { maxBytes: 9 });
    await expect(reading).rejects.toMatchObject({ scope: 'repository' });
  }
});

test.each([
  ['https://github.com', 'https://raw.githubusercontent.com/a/b/c0/x%20y'],
  ['https://octo-corp.ghe.com', 'https://raw.octo-corp.ghe.com/a/b/c0/x%20y'],
  ['https://git.example.com', 'https://git.example.com/a/b/raw/c0/x%20y'],
])('%s serves a raw file at %s', (server, url) => {
  expect(githubLinks(server).file('a/b', 'c0', 'x y')).toBe(url);
});
