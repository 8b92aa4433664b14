import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { load } from 'js-yaml';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serve } from '../../src/serve/index.ts';
import { LiveRegistry } from '../../src/serve/live-registry.ts';
import { pageReply } from '../../src/serve/pages.ts';
import { writeSite } from '../../src/site/index.ts';
import { PATHS } from '../../src/site/shared/paths.ts';
import { UserError } from '../../src/support/errors.ts';
import { scratchFolder, writeFiles } from '../support/folder.js';
import { detail, registryFiles } from './registries.js';

const ONE = detail('acme/one', { description: { ja: '経費', en: 'Expenses' } });
const FILES = registryFiles([ONE]);

async function start(files = FILES) {
  const root = scratchFolder(files);
  const warnings = [];
  const options = { registryPath: join(root, 'registry'), port: 0, host: '127.0.0.1' };
  const server = await serve({ ...options, onWarning: (message) => warnings.push(message) });
  onTestFinished(server.close);
  const ask = (path, init) => fetch(server.url + path, init);
  return { root, options, warnings, url: server.url, ask, text: async (path) => (await ask(path)).text() };
}

describe('the API', () => {
  test.each([
    ['api/registry', 'registry/index.yaml'],
    ['api/registry/', 'registry/index.yaml'],
    ['api/registry/acme/one', 'registry/acme/one.yaml'],
    ['registry/index.yaml', 'registry/index.yaml'],
    ['registry/acme/one.yaml', 'registry/acme/one.yaml'],
  ])('%s is %s, as YAML or JSON', async (route, file) => {
    const { ask } = await start();
    const [yaml, json] = [await ask(route), await ask(`${route}?format=json`)];
    expect(yaml.headers.get('content-type')).toBe('text/yaml; charset=utf-8');
    expect(await yaml.text()).toBe(FILES[file]);
    expect(json.headers.get('content-type')).toBe('application/json; charset=utf-8');
    expect(await json.json()).toEqual(load(FILES[file]));
  });

  test('an ETag holds until the content changes', async () => {
    const { ask, root } = await start();
    const etag = (await ask('api/registry', { method: 'HEAD' })).headers.get('etag');
    const status = async (path, tags) => (await ask(path, { headers: { 'if-none-match': tags } })).status;
    expect(await status('api/registry', etag)).toBe(304);
    expect(await status('api/registry', `"other", W/${etag}`)).toBe(304);
    expect(await status('api/registry?format=json', etag)).toBe(200);
    writeFiles(root, registryFiles([]));
    expect(await status('api/registry', etag)).toBe(200);
  });

  test.each([
    ['api/registry/acme/two', 'GET', 404, 'acme/two is not listed'],
    ['api/registry/acme', 'GET', 404, 'No such route'],
    ['api/registry?format=xml', 'GET', 400, 'yaml or json'],
    ['api/registry', 'POST', 405, 'read-only'],
  ])('%s by %s is a clear %i', async (path, method, status, words) => {
    const response = await (await start()).ask(path, { method });
    expect([response.status, await response.json()]).toEqual([
      status,
      { error: expect.stringContaining(words) },
    ]);
  });
});

test('pages are the bytes of the static site', async () => {
  const { root, options, text, ask } = await start();
  await writeSite({ ...options, sitePath: join(root, 'site') });
  const paths = [
    ...Object.values(PATHS).filter((path) => path !== PATHS.notFound),
    'apps/acme/one.html',
    'apps/acme/one.svg',
    'registry/acme/one.yaml',
  ];
  for (const path of paths) expect(await text(path)).toBe(readFileSync(join(root, 'site', path), 'utf8'));
  expect(await text('')).toBe(await text('index.html'));

  const missing = await ask('apps/acme/two.html');
  expect([missing.status, await missing.text()]).toEqual([
    404,
    expect.stringContaining('"../../assets/site.css"'),
  ]);
});

test('the server gets a turn while every detail file is being read', async () => {
  const apps = Array.from({ length: 250 }, (_, i) => detail(`acme/n${i}`));
  const registry = new LiveRegistry({ registryPath: join(scratchFolder(registryFiles(apps)), 'registry') });
  const turn = setImmediate('turn');
  const reply = pageReply(registry, PATHS.apps);
  expect(await Promise.race([reply, turn])).toBe('turn');
  expect((await reply).body).toContain('acme/n249');
});

test('nothing is served but what the index lists, from inside the registry', async () => {
  const secret = 'readme: private words';
  const { url } = await start({
    ...registryFiles([ONE, detail('acme/link')]),
    'registry/acme/link.yaml': { symlink: '../../outside.yaml' },
    'registry/acme/unlisted.yaml': secret,
    'registry/_lock/00.json': secret,
    'outside.yaml': secret,
  });
  const paths = [
    '/../outside.yaml',
    '/api/registry/../outside',
    '/api/registry/%2e%2e/outside',
    '/api/registry/acme/..%2f..%2foutside',
    '/api/registry/acme/unlisted',
    '/api/registry/acme/link',
    '/apps/acme/link.html',
    '/apps/../outside.html',
    '/acme/unlisted.yaml',
    '/registry/acme/unlisted.yaml',
    '/registry/acme/link.yaml',
    '/registry/_lock/00.json',
    '/registry/../outside.yaml',
    '//%',
  ];
  for (const path of paths) {
    // Unlike `fetch`, this sends the path as it is.
    const [response] = await once(get(url, { path }), 'response');
    expect((await response.toArray()).join(''), path).not.toContain('private words');
    expect(response.statusCode).not.toBe(500);
  }
});

test('a new run and a hand edit show without a restart', async () => {
  const { root, text } = await start();
  expect(await text('feed.xml')).not.toContain('acme/two');
  writeFiles(root, registryFiles([ONE, detail('acme/two')]));
  for (const path of ['', 'feed.xml', 'assets/repositories.js'])
    expect(await text(path)).toContain('acme/two');

  const edited = registryFiles([detail('acme/two', { latest: { changelog: 'Reworded.' } })]);
  writeFiles(root, { 'registry/acme/two.yaml': edited['registry/acme/two.yaml'] });
  for (const path of ['apps/acme/two.html', 'feed.xml']) expect(await text(path)).toContain('Reworded.');

  writeFiles(root, {
    'registry/index.yaml': 'apps: [{ namespace: acme, name: two, description: Renewed. }]',
  });
  expect(await text('assets/apps.js')).toContain('Renewed.');
});

test.each([
  ['cut off', { 'registry/index.yaml': 'apps: [{ name', 'registry/acme/one.yaml': 'name: "on' }],
  ['empty', { 'registry/index.yaml': '', 'registry/acme/one.yaml': '' }],
  ['gone', { registry: null }],
])('while its files are %s, the last good index stands', async (_, damage) => {
  const { root, ask, text, warnings } = await start();
  writeFiles(root, damage);
  expect(await text('api/registry')).toBe(FILES['registry/index.yaml']);
  expect((await ask('api/registry/acme/one')).status).toBe(503);
  expect((await ask('registry/acme/one.yaml')).status).toBe(503);
  expect((await ask('feed.xml')).status).toBe(200);
  expect(warnings).toEqual([expect.stringContaining('index.yaml'), expect.stringContaining('one.yaml')]);

  writeFiles(root, registryFiles([ONE, detail('acme/two')]));
  expect((await ask('api/registry/acme/two')).status).toBe(200);
});

test('a port in use, a bad port and a missing registry are errors that name the fix', async () => {
  const { options, url, root } = await start();
  const refusal = (changes) =>
    serve({ ...options, ...changes }).catch((error) => error instanceof UserError && error.message);
  expect(await refusal({ port: Number(new URL(url).port) })).toMatch(/in use.*--port/);
  expect(await refusal({ port: 70_000 })).toContain('--port');
  expect(await refusal({ registryPath: root })).toContain('Run `discover` first');
});
