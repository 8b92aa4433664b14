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

  const isForeign = (url) => url.protocol !== 'file:' && !url.href.startsWith(host.url);

  // Starting a tab costs more than most tests do, so those that follow with the same options share one.
  let tab;
  async function tabWith(options) {
    const key = JSON.stringify(options);
    if (tab?.key === key) return tab.page;
    await tab?.page.close();
    tab = { key, page: await browser.newPage({ locale: 'en-US', ...options }) };
    await tab.page.context().route(isForeign, (route) => route.abort());
    return tab.page;
  }

  return async function visit(name, path = '', { fromDisk, ...options } = {}) {
    const page = await tabWith(options);
    const [errors, foreign] = [[], []];
    const listeners = Object.entries({
      request: (request) => isForeign(new URL(request.url())) && foreign.push(request.url()),
      pageerror: (error) => errors.push(error.message),
      console: (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()),
    });
    for (const [event, listener] of listeners) page.on(event, listener);
    onTestFinished(async () => {
      for (const [event, listener] of listeners) page.off(event, listener);
      await page.unrouteAll();
      await page.evaluate(() => localStorage.clear());
    });
    const base = `${fromDisk ? `${pathToFileURL(root)}/` : host.url}${name}/site/`;
    await page.goto(base + path);
    return { page, base, errors, foreign };
  };
}
