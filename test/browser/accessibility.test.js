import axe from 'axe-core';
import { describe, expect, test } from 'vitest';
import { registryFiles } from '../site/registries.js';
import { APP_REGISTRY, LONG_ID, PLUGIN_REGISTRY } from './samples.js';
import { useSites } from './visit.js';

const visit = useSites({ apps: APP_REGISTRY, plugins: PLUGIN_REGISTRY, empty: registryFiles([]) });

// The site, the page, and what shows once it is complete.
const PAGES = [
  ['apps', 'index.html', '[data-ready]'],
  ['apps', 'index.html?q=nothing-like-it', '#nothing'],
  ['apps', 'apps/acme/expenses.html', '.prose'],
  ['apps', 'apps/kaigi/minutes.html', '.notice'],
  ['apps', `apps/${LONG_ID}.html`, '.prose'],
  ['apps', 'status.html?repo=acme/payroll', '.verdict'],
  ['apps', 'status.html?repo=acme/unheard-of', '.verdict'],
  ['apps', 'rules.html#schema', '.rules'],
  ['apps', 'all.html', '.letter'],
  ['plugins', 'apps/acme/review.html', '.copyable'],
  ['empty', 'index.html', '.steps'],
];

describe.each([
  ['light', 1280],
  ['dark', 320],
])('in %s, %i pixels wide', (colorScheme, width) => {
  test.each(PAGES)('%s %s passes axe and fits', async (name, path, complete) => {
    const { page, errors } = await visit(name, path, { colorScheme, viewport: { width, height: 800 } });
    await page.locator(complete).first().waitFor();
    expect(errors).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);

    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  });
});
