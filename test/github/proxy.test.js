import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { checkImage } from '../../src/pull-request-check/images.ts';
import { proxyFor } from '../../src/support/proxy.ts';
import { startGitHub } from './api.js';

afterEach(() => vi.unstubAllEnvs());

/** Tunnels only to the fake, and only for the login `ops:p@ss`. */
async function startProxy(github) {
  const tunnels = [];
  const server = createServer().on('connect', (request, socket) => {
    if (request.headers['proxy-authorization'] !== `Basic ${btoa('ops:p@ss')}`)
      return socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    tunnels.push(request.url);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    const upstream = connect(Number(new URL(github.url).port), '127.0.0.1');
    for (const end of [socket, upstream]) end.on('error', () => {});
    socket.pipe(upstream).pipe(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return { tunnels, host: `127.0.0.1:${server.address().port}` };
}

test('the API and the image check go through the proxy', async () => {
  const { github, find } = await startGitHub();
  github.create('acme/app', { topics: ['a'] });
  const { tunnels, host } = await startProxy(github);
  // Loopback, in a spelling that is not exempt from proxies.
  const origin = github.url.replace('127.0.0.1', '[::ffff:7f00:1]');
  const connection = { graphqlUrl: `${origin}/api/graphql` };
  for (const name of ['no_proxy', 'NO_PROXY']) vi.stubEnv(name, '');

  vi.stubEnv('http_proxy', `http://ops:wrong@${host}`);
  const { message } = await find({}, connection).catch((error) => error);
  expect(message).toMatch(new RegExp(`through the proxy ${host}.*407`));
  expect(message).not.toContain('wrong');
  const registries = new Map([['ghcr.io', { api: origin }]]);
  expect(await checkImage('ghcr.io/acme/app', registries)).toMatchObject({ verdict: 'unchecked' });

  vi.stubEnv('http_proxy', `http://ops:p%40ss@${host}`);
  expect((await find({}, connection)).names).toEqual(['acme/app']);
  expect(await checkImage('ghcr.io/acme/app', registries)).toMatchObject({ verdict: 'unavailable' });
  expect(tunnels.length).toBeGreaterThan(0);
});

test('the variables are read as a runner reads them', () => {
  vi.stubEnv('https_proxy', 'proxy.example.com:3128');
  vi.stubEnv('no_proxy', 'other.example, .corp.example');
  expect(proxyFor('https://api.github.com').href).toBe('http://proxy.example.com:3128/');
  expect(proxyFor('https://git.corp.example/api/v3')).toBeUndefined();

  for (const value of [
    'socks5://proxy.example.com',
    'not a proxy',
    'http://',
    'http://proxy.example.com:port',
  ]) {
    vi.stubEnv('https_proxy', value);
    expect(() => proxyFor('https://api.github.com'), value).toThrow(/https_proxy is not the address/);
  }
});
