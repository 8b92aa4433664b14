// The catalog's three figures, for a registry on disk. Needs the bundles, and Chromium for the last two.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChromium, launchChromium } from '../test/browser/chromium.js';
import { hostFolder } from '../test/site/static-host.js';
import { projectFile, runNode } from '../test/support/process.js';

async function buildCpuSeconds(registryPath, sitePath, USAGE_FILE) {
  const { code, log } = await runNode(
    projectFile('dist/cli.js'),
    ['site', '--registry-path', registryPath, '--site-path', sitePath],
    { nodeArgs: ['--import', new URL('usage.js', import.meta.url).href], env: { USAGE_FILE } },
  );
  if (code !== 0) throw new Error(`The site was not built: ${log}`);
  return JSON.parse(readFileSync(USAGE_FILE, 'utf8')).nodeSeconds;
}

/** Runs in the page: the uncompressed size of all that it has loaded, apart from the search data. */
const loadedBytes = () =>
  [...performance.getEntriesByType('navigation'), ...performance.getEntriesByType('resource')]
    .filter(({ name }) => !name.endsWith('/assets/apps.js'))
    .reduce((sum, { decodedBodySize }) => sum + decodedBodySize, 0);

/** Runs in the page: times each key from its press to the end of the next frame that is drawn. */
function timeKeys() {
  window.times = [];
  let pressed;
  addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp));
  addEventListener('input', () =>
    requestAnimationFrame(() => setTimeout(() => window.times.push(performance.now() - pressed))),
  );
}

async function measureInBrowser(sitePath) {
  const [host, browser] = [await hostFolder(sitePath), await launchChromium()];
  try {
    const page = await browser.newPage();
    await page.goto(host.url);
    await page.locator('#browse[data-ready]').waitFor();
    const firstPageBytes = await page.evaluate(loadedBytes);

    // Typing the last app's id and rubbing it out passes through every size of result, and redraws the cards.
    const name = await page.evaluate(() => self['catalog:apps'].at(-1).id);
    const keys = [...name, ...Array.from(name, () => 'Backspace')];
    await page.evaluate(timeKeys);
    await page.getByRole('searchbox').focus();
    let times = [];
    for (const key of keys) {
      await page.keyboard.press(key);
      const count = times.length;
      while (times.length === count) times = await page.evaluate(() => window.times);
    }
    times.sort((a, b) => a - b);
    return { firstPageBytes, keystrokeMs: times.at(-1), medianKeystrokeMs: times[times.length >> 1] };
  } finally {
    await browser.close();
    host.close();
  }
}

/**
 * Resolves to `{ cpuSeconds, firstPageBytes, keystrokeMs, medianKeystrokeMs }`, where `keystrokeMs` is the
 * slowest key; or to `{ cpuSeconds, note }` without Chromium.
 */
export async function measureSite(registryPath) {
  const root = mkdtempSync(join(tmpdir(), 'registry-site-'));
  const sitePath = join(root, 'site');
  try {
    const cpuSeconds = await buildCpuSeconds(registryPath, sitePath, join(root, 'usage.json'));
    if (!findChromium())
      return { cpuSeconds, note: 'Chromium is not on PATH, so the page was not measured.' };
    return { cpuSeconds, ...(await measureInBrowser(sitePath)) };
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
