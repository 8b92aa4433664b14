import { describe, expect, test } from 'vitest';
import { dataScripts } from '../../src/site/data-scripts.ts';
import { COMMIT } from '../site/registries.js';
import { APP_REGISTRY, INSTALL, PLUGIN_REGISTRY } from './samples.js';
import { useSites } from './visit.js';

const visit = useSites({ apps: APP_REGISTRY, plugins: PLUGIN_REGISTRY });

const eventually = (read) => expect.poll(read, { timeout: 20_000 });
const cards = (page) =>
  eventually(() =>
    page
      .locator('.card h3 a')
      .evaluateAll((links) => links.map(({ href }) => /([^/]+\/[^/]+)\.html$/.exec(href)[1])),
  );
const shown = (page, selector) => eventually(() => page.locator(selector).first().innerText());
const choose = (page, name) => page.getByRole('radio', { name }).check();
const hrefOf = (page, name) => page.getByRole('link', { name, exact: true }).getAttribute('href');

describe('browsing', () => {
  test.each([false, true])(
    'search narrows the cards, asking no other host (from disk: %s)',
    async (fromDisk) => {
      const { page, errors, foreign } = await visit('apps', 'index.html', { fromDisk });
      await page.getByRole('searchbox').fill('helper-69');
      await cards(page).toEqual(['tools/helper-69']);
      await page.getByRole('searchbox').fill('領収書');
      await cards(page).toEqual(['acme/expenses']);
      expect({ errors, foreign }).toEqual({ errors: [], foreign: [] });
    },
  );

  test('filters combine, count, and live in the address', async () => {
    const { page } = await visit('apps');
    await choose(page, /^Verified/);
    await cards(page).toEqual(['acme/expenses', 'acme/sales']);
    await choose(page, /^Analytics/);
    await cards(page).toEqual(['acme/sales']);
    await page.reload();
    await cards(page).toEqual(['acme/sales']);
    await shown(page, 'label:has([value=unverified]) .count').toBe('0');

    await choose(page, /^Unverified/);
    await page.getByRole('button', { name: 'Clear search and filters' }).click();
    await shown(page, '#total').toMatch(/^64 apps$/i);
    expect(new URL(page.url()).search).toBe('');
  });

  test('plugins are filtered by tool', async () => {
    const { page } = await visit('plugins');
    await choose(page, /^Gemini CLI/);
    await cards(page).toEqual(['acme/review']);
  });

  test('plugins are ordered by stars, release or name, and found by what their authors call them', async () => {
    const { page } = await visit('plugins');
    await cards(page).toEqual(['acme/review', 'zeta/atlas', 'acme/notes']);
    await page.getByRole('combobox', { name: 'Order' }).selectOption('newest');
    await cards(page).toEqual(['acme/notes', 'acme/review', 'zeta/atlas']);
    await page.getByRole('combobox', { name: 'Order' }).selectOption('name');
    await page.goto(page.url());
    await cards(page).toEqual(['zeta/atlas', 'acme/review', 'acme/notes']);
    await page.getByRole('searchbox').fill('critique');
    await cards(page).toEqual(['acme/review']);
    await shown(page, '.card h3').toBe('acme/review\nBranch Review');
  });

  test('the keyboard alone searches, filters, shows more and opens an app', async () => {
    const { page, base } = await visit('apps');
    await page.locator('[data-ready]').waitFor();
    await page.getByRole('button', { name: 'Show more' }).press('Enter');
    await cards(page).toHaveLength(48);
    await shown(page, ':focus').toContain('helper-30');

    await page.keyboard.type('/sales');
    for (const key of ['Tab', 'ArrowDown', 'Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await page.waitForURL(`${base}apps/acme/sales.html`);
    await page.goBack();
    await cards(page).toEqual(['acme/sales']);
  });

  test('search data is loaded part by part, and a part that cannot be is reported', async () => {
    const { page, base } = await visit('apps', 'rules.html');
    const rows = ['a/one', 'a/two'].map((id) => ({
      id,
      description: [],
      tier: 'unverified',
      category: 'ai',
      icon: '',
      tools: [],
    }));
    for (const [path, render] of dataScripts('apps', rows, 1)) {
      await page.route(base + path, (route) =>
        route.fulfill({ contentType: 'text/javascript', body: render() }),
      );
    }
    await page.getByRole('link', { name: 'Browse' }).click();
    await shown(page, '#total').toMatch(/^2 apps$/i);
    await page.route('**/apps-2.js', (route) => route.abort());
    await page.reload();
    await shown(page, '#total').toMatch(/could not be loaded/i);
  });
});

describe('language', () => {
  test('the switch changes cards and our own words, and is remembered on app pages', async () => {
    const { page } = await visit('apps');
    await shown(page, '.card .description').toContain('Turns receipts');
    await page.getByRole('combobox', { name: 'Language' }).selectOption({ label: '日本語' });
    await page.getByRole('searchbox', { name: 'アプリを検索' }).fill('expenses');
    await cards(page).toEqual(['acme/expenses']);
    await shown(page, '.card .description').toBe('領収書から経費精算書を作成します。');
    await shown(page, '#total').toBe('1 件のアプリ');
    expect(await page.title()).toBe('d6e アプリレジストリ');
    await page.locator('.card a').click();
    await shown(page, '.prose').toMatch(/^経費精算/);
    await shown(page, '.panel h2').toBe('インストール');
    await page.getByRole('combobox', { name: '言語' }).selectOption({ label: 'English' });
    await shown(page, '.panel h2').toMatch(/^Install$/i);
  });

  test("the browser's language is the default", async () => {
    const { page } = await visit('apps', '', { locale: 'ja-JP' });
    await shown(page, '.card .description').toContain('領収書');
  });

  test('a language that we have no words in gets English', async () => {
    const { page } = await visit('plugins', '', { locale: 'de-DE' });
    await shown(page, 'h1').toBe('Plugins for your coding agent');
  });
});

describe("an app's page", () => {
  const permissions = ['clipboard-read', 'clipboard-write'];

  async function copy(page, title) {
    const button = page.getByRole('button', { name: `Copy: ${title}` });
    await button.click();
    await eventually(() => button.innerText()).toContain('Copied');
    return page.evaluate(() => navigator.clipboard.readText());
  }

  test('is reached and read without JavaScript, in every language', async () => {
    const { page, foreign } = await visit('apps', '', { javaScriptEnabled: false });
    await page.getByRole('link', { name: 'See all' }).click();
    await page.getByRole('link', { name: 'acme/expenses' }).click();
    await page.waitForURL('**/expenses.html');
    const text = await page.locator('main').innerText();
    const parts = [
      'Verified',
      'From a photo',
      '経費精算',
      'any currency',
      'v1.0.0',
      'api.ledger.example',
      'LEDGER_KEY',
    ];
    for (const part of parts) expect(text).toContain(part);
    expect(await page.getByRole('button').count()).toBe(0);
    expect(await hrefOf(page, 'Policy')).toBe(
      `https://github.com/acme/expenses/blob/${COMMIT}/docs/policy.md`,
    );
    await eventually(() => foreign).toEqual([
      `https://raw.githubusercontent.com/acme/expenses/${COMMIT}/docs/logo.png`,
    ]);
  });

  test('copies the manifest address, and a badge for wherever the site is', async () => {
    const { page, base } = await visit('apps', 'apps/acme/sales.html', { permissions });
    expect(await copy(page, 'Manifest')).toBe(
      `https://raw.githubusercontent.com/acme/sales/${COMMIT}/template.yaml`,
    );
    expect(await copy(page, 'Markdown')).toBe(
      `[![d6e app](${base}apps/acme/sales.svg)](${base}apps/acme/sales.html)`,
    );
  });

  test("copies a plugin's commands", async () => {
    const { page } = await visit('plugins', 'apps/acme/review.html', { permissions });
    expect(await copy(page, 'Claude Code')).toBe(INSTALL.join('\n'));
  });
});

describe('the look-up', () => {
  test('links each finding to its line and its rule', async () => {
    const { page } = await visit('apps', 'status.html?repo=acme/payroll');
    await shown(page, '.verdict h2').toBe('Not listed');
    expect(await hrefOf(page, 'template.yaml:3')).toBe(
      'https://github.com/acme/payroll/blob/HEAD/template.yaml#L3',
    );
    await page.getByRole('link', { name: 'schema' }).click();
    await shown(page, ':target').toContain('A field is missing');
  });

  test.each([
    ['https://github.com/ACME/sales.git', /^Listed\n[^]*No findings/],
    ['kaigi/minutes', /^Listed at an older version[^]*yaml-syntax/],
    ['acme/unheard-of', /^Not seen yet[^]*acme\/payroll/],
  ])('answers for %s', async (typed, answer) => {
    const { page } = await visit('apps', 'status.html');
    await page.getByRole('searchbox').fill(typed);
    await page.keyboard.press('Enter');
    await shown(page, '#answer').toMatch(answer);
  });
});
