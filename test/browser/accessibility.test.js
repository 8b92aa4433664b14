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
  ['apps', `apps/${LONG_ID}.html`, '.prose'],
  ['apps', 'status.html?repo=acme/payroll', '.verdict'],
  ['apps', 'status.html?repo=acme/unheard-of', '.verdict'],
  ['apps', 'rules.html#schema', '.rules'],
  ['apps', 'all.html', '.letter'],
  ['plugins', 'apps/acme/review.html', '.copyable'],
  ['plugins', 'index.html', '[data-ready]'],
  ['plugins', 'status.html?repo=acme/review', '.verdict'],
  ['empty', 'index.html', '.steps'],
];

/** Runs in the page: English that is shown, and is neither an app's own text nor a name. */
function englishWords() {
  const theirs =
    'x-text, code, bdi, .namespace, .version, .tools, .subject, .place, .rule, .pills, .letter ul, .release h3, .about dd, #language, option, main [lang=en]';
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) {
    const { parentElement, data } = walker.currentNode;
    if (parentElement.checkVisibility() && !parentElement.closest(`x-ja, ${theirs}`)) texts.push(data);
  }
  for (const element of document.querySelectorAll('[aria-label], [placeholder], [label]')) {
    const values = ['aria-label', 'placeholder', 'label'].map((name) => element.getAttribute(name) ?? '');
    texts.push(...values.filter((value) => !/[\u3041-\u9FFF]/.test(value)));
  }
  return (
    texts
      .join(' ')
      .replace(/Claude Code|Codex|Copilot|Cursor|Gemini|CLI|Markdown|README|AI/g, '')
      .match(/[a-z]{2,}/gi) ?? []
  );
}

async function expectSound(page, width) {
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  const { violations } = await page.evaluate(() =>
    window.axe.run({ preload: false, resultTypes: ['violations'] }),
  );
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

// Axe is slow, so it sees each page once in each language. Both languages must fit both widths.
describe.each([
  ['light', 1280, 'en', 'ja'],
  ['dark', 320, 'ja', 'en'],
])('in %s, %i pixels wide, in %s', (colorScheme, width, locale, other) => {
  test.each(PAGES)('%s %s passes axe, fits and is translated', async (name, path, complete) => {
    const { page, errors } = await visit(name, path, {
      colorScheme,
      locale,
      viewport: { width, height: 800 },
    });
    await page.locator(complete).first().waitFor();
    expect(errors).toEqual([]);
    await page.evaluate(axe.source);
    await expectSound(page, width);
    if (locale === 'ja') expect(await page.evaluate(englishWords)).toEqual([]);

    await page.locator('#language').evaluate((select, language) => {
      select.selectedIndex = [...select.options].findIndex(({ value }) => value.startsWith(language));
      select.dispatchEvent(new Event('change'));
    }, other);
    const root = await page.evaluate(() => [
      document.documentElement.lang,
      document.documentElement.scrollWidth,
    ]);
    expect(root).toEqual([other, width]);
  });
});
