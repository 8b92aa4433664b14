import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { publishApp } from '../support/apps.js';
import { git } from '../support/git.js';
import { createWorld } from '../support/world.js';

/** Serves the remote as GitHub would: anyone may fetch, and only `token` may push. */
async function serveGit(remote, token) {
  const server = createServer(async (request, response) => {
    const { pathname, search } = new URL(request.url, 'http://127.0.0.1');
    const given = request.headersDistinct.authorization;
    if (
      request.url.includes('git-receive-pack') &&
      given?.join() !== `Basic ${btoa(`x-access-token:${token}`)}`
    ) {
      return response.writeHead(403).end();
    }
    const env = {
      PATH: process.env.PATH,
      GIT_PROJECT_ROOT: dirname(remote.folder),
      GIT_HTTP_EXPORT_ALL: '1',
      REMOTE_USER: 'bot',
      REQUEST_METHOD: request.method,
      PATH_INFO: pathname,
      QUERY_STRING: search.slice(1),
      CONTENT_TYPE: request.headers['content-type'] ?? '',
    };
    const { stdout } = spawnSync('git', ['http-backend'], { env, input: await buffer(request) });
    const end = stdout.indexOf('\r\n\r\n');
    const headers = stdout
      .toString('latin1', 0, end)
      .split('\r\n')
      .map((line) => line.split(': '));
    response.writeHead(200, Object.fromEntries(headers)).end(stdout.subarray(end + 4));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

async function runAgainst(writer, checkoutToken) {
  const { github, remote, action, registry } = await createWorld();
  publishApp(github, 'acme/tool');
  const url = await serveGit(remote, writer ?? github.token);
  const prepare = (workspace) => {
    git(workspace, 'remote', 'set-url', 'origin', `${url}/remote.git`);
    if (checkoutToken)
      git(
        workspace,
        'config',
        `http.${url}/.extraheader`,
        `AUTHORIZATION: Basic ${btoa(`x-access-token:${checkoutToken}`)}`,
      );
  };
  return { ...(await action({}, { prepare, env: { GITHUB_SERVER_URL: url } })), ids: registry.ids() };
}

test('the token input pushes when the checkout kept no credentials', async () => {
  expect(await runAgainst()).toMatchObject({ code: 0, ids: ['acme/tool'] });
});

test("a checkout's own credentials come first, and are not sent twice", async () => {
  expect(await runAgainst('app-token', 'app-token')).toMatchObject({ code: 0, ids: ['acme/tool'] });
});

test('a token that may not write names the permission', async () => {
  expect(await runAgainst('someone-else')).toMatchObject({
    code: 1,
    ids: [],
    errors: [expect.stringContaining('contents: write')],
  });
});
