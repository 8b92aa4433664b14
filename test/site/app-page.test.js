import { join } from 'node:path';
import { DomUtils, parseDocument } from 'htmlparser2';
import { describe, expect, test } from 'vitest';
import { readCatalog } from '../../src/site/catalog/catalog.ts';
import { readListing } from '../../src/site/catalog/listing.ts';
import { KEPT } from '../../src/site/markdown/elements.ts';
import { appPage } from '../../src/site/pages/app.ts';
import { siteOf } from '../../src/site/site.ts';
import { scratchFolder } from '../support/folder.js';
import { COMMIT, detail, inEnglish, registryFiles, statusRow } from './registries.js';

function pageOf(fields, others) {
  const registry = join(scratchFolder(registryFiles([detail('acme/kit', fields)], others)), 'registry');
  const site = siteOf(readCatalog(registry, expect.unreachable), {});
  return inEnglish(appPage(site, readListing(registry, site.apps.get('acme/kit'), expect.unreachable)));
}

const textOf = (markup) =>
  markup
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();

const part = (page, start) => textOf(page.slice(page.indexOf(start)).split('</section>', 1)[0]);

describe('reach', () => {
  const DECLARED = { hosts: [], images: [], env: [], hooks: [], servers: [] };
  const READ = { ...DECLARED, packages: [], connectors: [], paths: [], unread: [] };

  /** The panel, and what is said under the last version. */
  function shown(...history) {
    const [row] = detail('acme/kit').versions;
    const versions = history.map((capabilities, i) => ({ ...row, version: `v${i + 1}`, capabilities }));
    const page = pageOf({ versions });
    return { panel: part(page, '<h2>What it can reach'), release: part(page, '<section class="release"') };
  }

  test('names every kind that was found, and marks what the latest version gained', () => {
    const before = { ...READ, hosts: ['a.example'], env: ['DROPPED'] };
    const now = {
      ...READ,
      hosts: ['a.example', 'b.example'],
      packages: ['npm:tool@1.0.0'],
      connectors: ['drive'],
      paths: ['~/.ssh'],
      constructor: ['odd'],
    };
    const { panel, release } = shown(before, now);
    expect(panel).toContain(
      'Hosts New b.example a.example Packages New npm:tool@1.0.0 Connectors New drive Credential stores New ~/.ssh',
    );
    expect(panel).toContain('None found in what was read Docker images · Environment keys · Hooks · Servers');
    expect(shown(before).panel).not.toContain('may reach more');
    expect(release).toMatch(/New reach since v1 Hosts b.example Packages npm:tool@1.0.0 .* Constructor odd$/);
    expect(shown(now, now).release).toMatch(/First release.$/);
    expect(shown(now).panel).not.toContain('New');
  });

  test('warns of files that were not read', () => {
    expect(shown({ ...READ, unread: ['bin/tool'] }).panel).toMatch(/may reach more.*Code not read bin\/tool/);
  });

  test.each(['images', 'packages'])('does not pass its %s off as read', (kind) =>
    expect(shown({ ...READ, [kind]: ['tool'] }).panel).toContain('images and packages hold was not read'),
  );

  test('names hosts before those that are computed, and says what that means', () => {
    const { panel } = shown({ ...READ, hosts: ['(computed in a.js)', 'b.example'] });
    expect(panel).toMatch(/Hosts b.example \(computed in a.js\) .* worked out only when the code runs/);
    expect(shown(READ).panel).not.toContain('computed');
  });

  test.each([
    [DECLARED, 'scripts were not read'],
    [undefined, 'Not recorded'],
  ])('%j is never shown as reaching nothing, nor as the base of a gain', (earlier, warning) => {
    const alone = shown(earlier).panel;
    expect(alone).toContain(warning);
    expect(alone).not.toMatch(/none|found/i);

    const { panel, release } = shown(earlier, { ...READ, hosts: ['script.example'], paths: ['~/.aws'] });
    expect(panel).toContain('Hosts script.example');
    expect(panel + release).not.toContain('New');
    expect(release).toContain('not compared with v1');
  });

  test('of two versions that were read alike is compared, however few are shown', () => {
    const history = [...Array(100).fill({ ...DECLARED, hosts: ['a.example'] })];
    expect(shown(DECLARED, history[0]).release).toContain('New reach since v1 Hosts a.example');
    const [row] = detail('acme/kit').versions;
    const versions = [DECLARED, ...history].map((capabilities, i) => ({
      ...row,
      version: `v${i}`,
      capabilities,
    }));
    expect(pageOf({ versions }).match(/New reach since \w+/g)).toEqual(['New reach since v0']);
  });
});

test("shows the author's own facts, with the whole id above a display name", () => {
  const about = {
    displayName: 'The <Kit>',
    author: 'Acme tools',
    license: 'MIT',
    keywords: ['a&b'],
    stars: 1234,
  };
  const page = pageOf({ ...about, homepage: 'https://kit.example/' });
  expect(textOf(/<h1>[^]*<\/h1>/.exec(page)[0])).toBe('acme/kit The &lt;Kit&gt;');
  expect(part(page, '<h2>About')).toContain(
    'Repository github.com/acme/kit Homepage kit.example Author Acme tools License MIT Stars 1,234 when listed',
  );
  expect(page).toContain('href="../../index.html?q=a%26b"');
  expect(pageOf({ homepage: 'javascript:alert(1)' })).not.toContain('Homepage');
});

test('names skills, commands and agents, and counts those that the file does not name', () => {
  const components = { skills: ['plan', 'ship'], agents: ['critic'] };
  const page = pageOf({ components, latest: { resources: { skills: 5, agents: 1, hooks: 2 } } });
  expect(part(page, '<h2>What it adds')).toBe('What it adds Skills 5 plan ship 3 more Agents 1 critic');
  expect(part(page, '<h2>About')).toMatch(/2026-04-09 Hooks 2$/);
});

test.each([
  ['yanked', 'tools/kit/plugin.json', true],
  ['too-new', undefined, true],
  ['awaiting-review', 'tools/kit-two/plugin.json', false],
  ['unknown-key', 'tools/kit/plugin.json', false],
])('the finding %s in %s tells of a version that is kept back: %s', (rule, file, isTold) => {
  const status = [statusRow('acme/kit', 'listed', { rule, file, severity: 'warning', message: 'Why.' })];
  const page = pageOf({ latest: { path: 'tools/kit' } }, { status });
  expect(page.includes('keeping back a version')).toBe(isTold);
});

test.each([true, undefined])(
  'with `private: %s`, readers are told to sign in and crawlers to stay out',
  (value) => {
    const page = pageOf({ install: { codex: ['codex plugin add kit'] } }, { lock: { private: value } });
    expect([page.includes('must be signed in'), page.includes('noindex')]).toEqual([!!value, !!value]);
  },
);

test("a stranger's markup stands only in elements that it has no end tag for", () => {
  const page = parseDocument(pageOf({ readme: '<kbd>a</kbd>', latest: { changelog: '<kbd>b</kbd>' } }));
  const around = ({ parent }) => (parent ? [parent.name, ...around(parent)] : []);
  const paragraphs = DomUtils.getElementsByTagName('kbd', page).map(({ parent }) => parent);
  expect(paragraphs.map((each) => around(each).filter((name) => KEPT.has(name)))).toEqual([[], []]);
});

test.each([
  [{ latest: { path: '../a b/kit' } }, `https://github.com/acme/kit/tree/${COMMIT}/a%20b/kit`],
  [{ latest: { commit: undefined } }, 'https://github.com/acme/kit'],
  [{ repo: 'file:///apps/kit' }, undefined],
])('an unverified app with %j points to its source at %s', (fields, href) => {
  const [, linked] = /Not verified\. (?:<a href="([^"]*)">)?Read its source/.exec(pageOf(fields));
  expect(linked).toBe(href);
});

describe('on another git host', () => {
  const repo = 'https://git.example/group/kit';
  const linksOf = (manifestUrl) =>
    pageOf({ repo, tier: 'verified', readme: '[a](a.md)', latest: { manifestUrl } })
      .match(/(?<=href=")https:[^"]+/g)
      .filter((href) => ![repo, manifestUrl].includes(href));

  test.each([
    ['-/raw', '-/blob', '-/tree'],
    ['raw/commit', 'src/commit', 'src/commit'],
    ['raw', 'blob', 'tree'],
  ])('raw files at %s mean pages at %s and %s', (raw, file, folder) =>
    expect(linksOf(`${repo}/${raw}/${COMMIT}/template.yaml`)).toEqual([
      `${repo}/${file}/${COMMIT}/a.md`,
      `${repo}/${folder}/${COMMIT}`,
    ]),
  );

  test('no address is made up for a host that is not known', () => {
    expect(linksOf(`https://raw.example/${COMMIT}/template.yaml`)).toEqual([
      `https://raw.example/${COMMIT}/a.md`,
    ]);
    expect(linksOf(repo)).toEqual([]);
  });
});
