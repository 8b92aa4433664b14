// From app folders to an install, through the committed bundle and over HTTP alone.
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { scratchFolder } from '../support/folder.js';
import { projectFile, runNode } from '../support/process.js';
import { hostFolder } from './static-host.js';

const CLI = projectFile('dist/cli.js');
const APPS = projectFile('examples/apps');

async function download(url) {
  const response = await fetch(url);
  expect(response.status, String(url)).toBe(200);
  return response.text();
}

/** What a d6e instance fetches on Install: the manifest and every file that it names, by address. */
async function install(api, { namespace, name, latestVersion }) {
  const detail = parse(await download(`${api}/${namespace}/${name}`));
  const { manifestUrl } = detail.versions.find(({ version }) => version === latestVersion);
  const manifest = parse(await download(manifestUrl));
  expect(manifest).toMatchObject({ namespace, name, version: latestVersion });

  const paths = [
    ...(manifest.stfs ?? []).map((stf) => stf.source),
    ...(manifest.files ?? []).map((file) => file.path),
  ];
  const urls = paths.filter(Boolean).map((path) => new URL(path, manifestUrl));
  return Promise.all(urls.map(async (url) => [url, await download(url)]));
}

/** Resolves to the address that `serve` prints. */
function startServer(cwd) {
  return new Promise((resolve, reject) => {
    function onSpawn(child) {
      onTestFinished(() => child.kill() && once(child, 'close'));
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (text) => /http:\/\/127\.0\.0\.1:\d+/.exec(text)?.forEach(resolve));
      }
    }
    runNode(CLI, ['serve', '--port', '0'], { cwd, env: {}, onSpawn }).then(({ log }) =>
      reject(new Error(log)),
    );
  });
}

test('an instance installs every example from `serve`', async () => {
  const cwd = scratchFolder();
  const files = await hostFolder(APPS);
  onTestFinished(files.close);
  const run = await runNode(CLI, ['discover', '--from', APPS, '--base-url', files.url], { cwd, env: {} });
  expect(run.code, run.log).toBe(0);

  const api = `${await startServer(cwd)}/api/registry`;
  const { apps } = JSON.parse(await download(`${api}?format=json`));
  expect(apps).toHaveLength(readdirSync(APPS).length);

  const fetched = (await Promise.all(apps.map((app) => install(api, app)))).flat();
  expect(fetched.length).toBeGreaterThanOrEqual(apps.length);
  for (const [url, text] of fetched)
    expect(text).toBe(readFileSync(join(APPS, decodeURI(url.pathname)), 'utf8'));
});
