import { expect, test } from 'vitest';
import { BREAKOUT, HOSTILE_MARKDOWN, HOSTILE_URLS } from '../site/hostile.js';
import { detail, registryFiles } from '../site/registries.js';
import { useSites } from './visit.js';

const everywhere = (url, i) =>
  detail(`fields/app-${i}`, {
    description: { en: BREAKOUT, [BREAKOUT]: BREAKOUT, ja: BREAKOUT },
    category: BREAKOUT,
    icon: BREAKOUT,
    repo: url,
    homepage: url,
    displayName: BREAKOUT,
    author: BREAKOUT,
    license: BREAKOUT,
    keywords: [BREAKOUT],
    stars: BREAKOUT,
    components: { [BREAKOUT]: [BREAKOUT] },
    screenshots: [url, { url }],
    tools: [BREAKOUT],
    install: i % 2 ? { [BREAKOUT]: [BREAKOUT] } : undefined,
    latest: {
      version: BREAKOUT,
      releaseDate: '2027-01-01',
      manifestUrl: url,
      path: BREAKOUT,
      changelog: `${BREAKOUT}\n\n[a](b) ![c](d)`,
      resources: { [BREAKOUT]: 1 },
      capabilities: { [BREAKOUT]: [BREAKOUT] },
    },
  });

const READMES = HOSTILE_MARKDOWN.map((readme, i) =>
  detail(`readme/app-${i}`, { readme, latest: { changelog: readme } }),
);
const FIELDS = HOSTILE_URLS.map(everywhere);

const status = HOSTILE_URLS.map((url, i) => ({
  repo: `bad/repo-${i}`,
  url,
  state: BREAKOUT,
  findings: [
    { rule: BREAKOUT, severity: BREAKOUT, file: BREAKOUT, line: BREAKOUT, message: `\`${BREAKOUT}\`` },
  ],
}));

const visit = useSites({
  hostile: registryFiles([...FIELDS, ...READMES], { status, lock: { topics: [BREAKOUT] } }),
});

/** Runs in the page: whatever could act, now or on a click, or has left the place that it was given. */
function threats() {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const found = [
    ...all(
      'body :is(script, style, iframe, object, embed, meta, base, link, [style]), .prose :is(form, input, svg)',
    ),
    ...all('*').filter((element) => element.getAttributeNames().some((name) => name.startsWith('on'))),
    ...all('a[href]').filter((link) => !/^https?:$/.test(link.protocol) || link.username),
    ...all('p').filter((p) => p.textContent === 'outside' && !p.closest('.prose x-text')),
  ];
  const intact = document.querySelector('body > main + footer');
  return [...found.map((element) => element.outerHTML), window.hacked && 'ran', !intact && 'layout'].filter(
    Boolean,
  );
}

// The policy is switched off, so that these test the filter and the escaping alone.
test('hostile READMEs and fields run nothing, even with no content security policy', async () => {
  const { page, base, errors } = await visit('hostile', '', { bypassCSP: true });
  for (const { namespace, name } of [...READMES, ...FIELDS]) {
    await page.goto(`${base}apps/${namespace}/${name}.html`);
    expect(await page.evaluate(threats), `${namespace}/${name}`).toEqual([]);
    expect(await page.locator('.app-body > section').count()).toBe(3);
  }
  expect(errors).toEqual([]);
});

test('nor do search results, findings or what is in the address', async () => {
  const { page, base, errors } = await visit('hostile', '?q=fields', { bypassCSP: true });
  await page.locator('[data-ready]').waitFor();
  expect(await page.locator('.card').count()).toBe(FIELDS.length);
  expect(await page.evaluate(threats)).toEqual([]);
  for (const repo of [...status.map((row) => row.repo), `${BREAKOUT.replaceAll('/', '')}/x`]) {
    await page.goto(`${base}status.html?${new URLSearchParams({ repo })}`);
    await page.locator('.verdict').waitFor();
    expect(await page.evaluate(threats), repo).toEqual([]);
  }
  expect(errors).toEqual([]);
});

test('with neither defence, the same text does run', async () => {
  const { page } = await visit('hostile', 'apps/readme/app-0.html', { bypassCSP: true });
  await page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), BREAKOUT);
  await expect.poll(() => page.evaluate(threats), { timeout: 20_000 }).toContain('ran');
});

test('the policy stops a script that did get into a page', async () => {
  const { page, errors } = await visit('hostile', 'apps/readme/app-0.html');
  await page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), BREAKOUT);
  await expect.poll(() => errors.join(), { timeout: 20_000 }).toContain('script-src');
  expect(await page.evaluate(() => window.hacked)).toBeUndefined();
});

test.each([
  ['feed.xml', 'author category content entry feed id link name summary title updated'],
  ['apps/fields/app-0.svg', 'path rect svg text title'],
])('%s is well-formed XML of our own elements', async (path, names) => {
  const { page, base } = await visit('hostile');
  const found = await page.evaluate(
    (text) =>
      [...new DOMParser().parseFromString(text, 'text/xml').querySelectorAll('*')].map(
        (node) => node.localName,
      ),
    await (await fetch(base + path)).text(),
  );
  expect([...new Set(found)].sort().join(' ')).toBe(names);
});
