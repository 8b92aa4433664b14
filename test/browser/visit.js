import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { hostFolder } from '../site/static-host.js';
import { writeFiles } from '../support/folder.js';
import { projectFile, runNode } from '../support/process.js';
import { launchChromium } from './chromium.js';

/**
 * Builds a site from each registry with the committed bundle, and hosts it under the sub-path `NAME/site/`.
 * The result opens a page of one, and records its errors and what it asks of other hosts, which is refused.
 */
export function useSites(registries) {
  let root, host, browser;
  beforeAll(async () => {
    root = mkdtempSync(join(tmpdir(), 'registry-browser-'));
    for (const [name, files] of Object.entries(registries)) {
      const cwd = writeFiles(join(root, name), files);
      const { code, log } = await runNode(projectFile('dist/cli.js'), ['site'], { cwd, env: {} });
      if (code !== 0) throw new Error(log);
    }
    [host, browser] = [await hostFolder(root), await launchChromium()];
  });
  afterAll(async () => {
    await browser?.close();
    host?.close();
    rmSync(root, { recursive: true, force: true });
  });

  return async function visit(name, path = '', { fromDisk, ...options } = {}) {
    const context = await browser.newContext({ locale: 'en-US', ...options });
    onTestFinished(() => context.close());
    const [errors, foreign] = [[], []];
    await context.route(
      (url) => url.protocol !== 'file:' && !url.href.startsWith(host.url),
      (route) => foreign.push(route.request().url()) && route.abort(),
    );
    const page = await context.newPage();
    page.on('pageerror', (error) => errors.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()),
    );
    const base = `${fromDisk ? `${pathToFileURL(root)}/` : host.url}${name}/site/`;
    await page.goto(base + path);
    return { page, base, errors, foreign };
  };
}
