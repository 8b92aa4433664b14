// The fake is the yardstick of the other tests, so it is held against real git and GitHub's worked examples.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { publishApp } from './apps.js';
import { scratchFolder } from './folder.js';
import { git } from './git.js';
import { partialData } from './github/faults.js';
import { createWorld } from './world.js';

async function ask(github, query) {
  const response = await fetch(github.env.GITHUB_GRAPHQL_URL, {
    method: 'POST',
    headers: { authorization: `bearer ${github.token}` },
    body: JSON.stringify({ query }),
  });
  return response.ok ? response.json() : response.status;
}

test('git accepts an exported repository, under the same ids', async () => {
  const { github } = await createWorld();
  const files = { 'a.b': 'x', 'a/b': Buffer.from([0, 255]), link: { symlink: 'a.b' }, '日本語.md': 'y' };
  const repo = publishApp(github, 'acme/tool', {
    files: { ...files, module: { submodule: 'a'.repeat(40) } },
  });
  const first = repo.head;
  const lost = repo.push({ 'a.b': null });
  repo.forcePush();
  repo.tag('nested', { at: repo.tag('inner', { annotated: true }), annotated: true });

  const folder = repo.exportTo(join(scratchFolder(), 'tool.git'));
  git(folder, 'fsck', '--strict');
  expect(git(folder, 'rev-parse', 'main', 'v1.0.0', 'nested^{}', 'main:a/b').trim().split('\n')).toEqual([
    repo.head,
    first,
    repo.head,
    repo.resolve('HEAD:a/b').oid,
  ]);
  expect(repo.resolve(lost)).toBeUndefined();
});

test('queries are checked against the schema, priced, capped and timed out', async () => {
  const { github } = await createWorld();
  for (let n = 0; n < 1001; n++) publishApp(github, `acme/app-${n}`);
  const page = (fields) =>
    ask(
      github,
      `{ rateLimit { cost } topic(name: "d6e-app") { repositories(first: 100) { nodes { ${fields} } } } }`,
    );
  const refs = 'refs(refPrefix: "refs/tags/", first: 100) { nodes { name target { oid } } }';

  expect((await page('colour')).errors[0].message).toContain('colour');
  expect((await page(refs)).data.rateLimit.cost).toBe(1);
  expect((await page(`${refs} repositoryTopics(first: 20) { totalCount }`)).data.rateLimit.cost).toBe(2);
  const blobs = [...'abc'].map(
    (alias) => `${alias}: object(expression: "HEAD:README.md") { ... on Blob { text } }`,
  );
  expect(await page(blobs.join(' '))).toBe(502);

  const lastPage = `search(type: REPOSITORY, query: "topic:d6e-app", first: 100, after: "${btoa(900)}")`;
  const { data } = await ask(github, `{ ${lastPage} { repositoryCount pageInfo { hasNextPage } } }`);
  expect(data.search).toEqual({ repositoryCount: 1001, pageInfo: { hasNextPage: false } });
});

test('a missing, forbidden or half-read repository is null beside its siblings', async () => {
  const { github } = await createWorld();
  const repos = ['a/ok', 'a/gone', 'b/shut', 'a/half'].map((id) => publishApp(github, id));
  github.delete(repos[1]);
  github.account('b').ipAllowList = true;
  github.intercept = () => partialData((field, repo) => field === 'Repository.name' && repo === repos[3]);

  const ids = JSON.stringify(repos.map((repo) => repo.nodeId));
  const { data, errors } = await ask(github, `{ nodes(ids: ${ids}) { ... on Repository { name } } }`);
  expect(data.nodes).toEqual([{ name: 'ok' }, null, null, null]);
  expect(errors.map(({ type, path }) => [type, ...path])).toEqual([
    ['NOT_FOUND', 'nodes', 1],
    ['FORBIDDEN', 'nodes', 2],
    ['RESOURCE_LIMITS_EXCEEDED', 'nodes', 3, 'name'],
  ]);
});
