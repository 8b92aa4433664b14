import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { GitHubClient } from '../../src/sources/github/client.ts';
import { Wire } from '../../src/sources/github/wire.ts';
import { faults } from '../support/github/faults.js';
import { connectionTo, startGitHub } from './api.js';

/** A client whose GitHub is `handle`, which gets each request with its body. */
async function clientOf(handle) {
  const server = createServer(async (request, response) => handle(request, await text(request), response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}`;
  return new GitHubClient({
    token: 'a',
    serverUrl: url,
    apiUrl: url,
    graphqlUrl: `${url}/graphql`,
    reserve: 0,
  });
}

test('a query goes as JSON of a stated length, and its answer may come compressed', async () => {
  const client = await clientOf(({ headers }, body, response) =>
    response
      .writeHead(200, { 'content-encoding': 'gzip' })
      .end(
        gzipSync(JSON.stringify({ data: { headers, length: Buffer.byteLength(body), ...JSON.parse(body) } })),
      ),
  );
  const { data } = await client.query('query { a }', { path: '請求.md' });
  expect(data).toMatchObject({ query: 'query { a }', variables: { path: '請求.md' } });
  expect(data.headers).toMatchObject({
    authorization: 'token a',
    'accept-encoding': 'gzip',
    'content-type': 'application/json; charset=utf-8',
    'content-length': String(data.length),
    'user-agent': expect.stringContaining('d6e-app-registry'),
  });
});

test("a renamed repository's redirect is followed, with the method, the body and the token", async () => {
  const client = await clientOf(({ url, method, headers }, body, response) =>
    url === '/repos/acme/old/pulls'
      ? response.writeHead(307, { location: '/repositories/1/pulls' }).end()
      : response.end(JSON.stringify({ url, method, body, token: headers.authorization })),
  );
  expect(await client.rest('acme/old', 'POST /pulls', { title: 'a' })).toEqual({
    url: '/repositories/1/pulls',
    method: 'POST',
    body: '{"title":"a"}',
    token: 'token a',
  });
});

test.each([
  ['hang', 'heavy'],
  ['stall', 'heavy'],
  ['reset', 'flaky'],
  ['cutOff', 'flaky'],
  ['emptyBody', 'flaky'],
  ['htmlInside200', 'flaky'],
])('the fault %s gives no answer, and counts as %s', async (fault, kind) => {
  const { github } = await startGitHub();
  github.intercept = () => faults[fault];
  const request = { query: 'query { rateLimit { remaining } }', variables: {} };
  const timeoutMs = kind === 'heavy' ? 300 : 60_000;
  expect(await new Wire(connectionTo(github)).exchange(request, timeoutMs)).toMatchObject({ kind });
});
