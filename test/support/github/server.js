import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { GitServer } from './git-http.js';
import { answerGraphql } from './graphql.js';
import { answerRaw, answerRest } from './rest.js';

function send(response, { status = 200, headers = {}, body = '', connection }) {
  if (connection === 'hang') return;
  if (connection === 'reset') return response.socket.resetAndDestroy();
  const isJson = typeof body === 'object' && !Buffer.isBuffer(body);
  const bytes = Buffer.from(isJson ? JSON.stringify(body) : body);
  response.writeHead(status, {
    'content-type': isJson ? 'application/json; charset=utf-8' : 'text/html',
    'content-length': bytes.length,
    ...headers,
  });
  const half = bytes.subarray(0, bytes.length >> 1);
  if (connection === 'cut') response.write(half, () => response.socket.destroy());
  else if (connection === 'stall') response.write(half);
  else response.end(bytes);
}

async function answerApi(github, incoming) {
  const path = incoming.url.slice('/api'.length);
  const kind = path === '/graphql' ? 'graphql' : 'rest';
  const body = await text(incoming);
  // `touched` gathers the repositories that the answer names, and `read` those whose files it opens.
  const request = {
    kind,
    method: incoming.method,
    path,
    body,
    points: 0,
    touched: new Set(),
    read: new Set(),
  };
  github.requests.push(request);

  const answer = (options) => {
    if (incoming.headers.authorization?.split(' ')[1] !== github.token) {
      return { status: 401, body: { message: 'Bad credentials' } };
    }
    return kind === 'graphql' ? answerGraphql(github, request, options) : answerRest(github, request);
  };
  const fault = await github.intercept(request);
  const reply = fault ? fault({ answer, request, github }) : answer();
  request.status = reply.connection ?? reply.status ?? 200;
  return reply;
}

export async function listen(github) {
  const git = new GitServer(github);
  // An exception here is a bug in the fake or a test's hook. Left unhandled, it fails the test run.
  const server = createServer(async (incoming, response) => {
    if (incoming.url.startsWith('/api/')) send(response, await answerApi(github, incoming));
    else send(response, (await git.answer(incoming)) ?? answerRaw(github, incoming.url));
  });
  // Tests block this process while git runs, so an idle time-out could race with the next request.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    stop() {
      server.close();
      server.closeAllConnections();
      git.stop();
    },
  };
}
