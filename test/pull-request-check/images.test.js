import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { checkImage, parseImage } from '../../src/pull-request-check/images.ts';

const DIGEST = `sha256:${'a'.repeat(64)}`;

test.each([
  ['python', { host: 'docker.io', path: 'library/python', reference: 'latest' }],
  ['acme/ocr:1.2', { host: 'docker.io', path: 'acme/ocr', reference: '1.2' }],
  [`ghcr.io/acme/ocr:1@${DIGEST}`, { host: 'ghcr.io', path: 'acme/ocr', reference: DIGEST }],
  ['localhost:5000/ocr', { host: 'localhost:5000', path: 'ocr', reference: 'latest' }],
  ['ghcr.io/../token', undefined],
  ['Acme/OCR', undefined],
])('%s is read as Docker reads it', (image, expected) => {
  expect(parseImage(image)).toEqual(expected);
});

async function listen(handle) {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push(request.url);
    handle(request, response, `http://${request.headers.host}`);
    response.end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  return { seen, api: `http://127.0.0.1:${server.address().port}` };
}

test('an anonymous token opens a public image, and not a private one', async () => {
  const { api } = await listen(({ url, headers }, response, origin) => {
    const scope = new URL(url, origin).searchParams.get('scope');
    if (scope) response.write(JSON.stringify({ token: scope }));
    else if (headers.authorization !== 'Bearer repository:acme/open:pull') {
      response.writeHead(401, { 'www-authenticate': `Bearer realm="${origin}/token",service="test"` });
    }
  });
  const registries = new Map([['images.test', { api }]]);
  expect((await checkImage('images.test/acme/open:1', registries)).verdict).toBe('public');
  expect((await checkImage('images.test/acme/closed:1', registries)).verdict).toBe('unavailable');
});

test('no other host is contacted: not by name, by redirect or as a token service', async () => {
  const other = await listen(() => undefined);
  const { api } = await listen(({ url }, response) => {
    if (url.includes('moved')) response.writeHead(307, { location: other.api });
    else if (url.includes('busy')) response.writeHead(429);
    else response.writeHead(401, { 'www-authenticate': `Bearer realm="${other.api}/token"` });
  });
  const images = [
    `${new URL(other.api).host}/ocr`,
    'images.test/moved',
    'images.test/lure',
    'images.test/busy',
  ];
  for (const image of images) {
    expect((await checkImage(image, new Map([['images.test', { api }]]))).verdict).toBe('unchecked');
  }
  expect(other.seen).toEqual([]);
});
