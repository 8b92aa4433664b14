import fc from 'fast-check';
import { Parser } from 'htmlparser2';
import { describe, expect, test } from 'vitest';
import { KEPT } from '../../src/site/markdown/elements.ts';
import { linkBaseOf } from '../../src/site/markdown/links.ts';
import { renderMarkdown } from '../../src/site/markdown/render.ts';
import { HOSTILE_MARKDOWN } from './hostile.js';
import { COMMIT } from './registries.js';

const REPO = 'https://github.com/acme/kit';
const BLOB = `${REPO}/blob/${COMMIT}`;
const RAW = `https://raw.githubusercontent.com/acme/kit/${COMMIT}`;

const PINNED = {
  commit: COMMIT,
  path: 'plugins/a',
  manifestUrl: `${RAW}/plugins/a/.claude-plugin/plugin.json`,
};

const render = (text, version = PINNED) =>
  renderMarkdown(text, { base: linkBaseOf(REPO, version), idPrefix: 'readme-', topHeading: 3 }).text;

function elementsOf(html) {
  const elements = [];
  new Parser({ onopentag: (tag, attributes) => elements.push({ tag, ...attributes }) }).end(html);
  return elements;
}

const first = (tag, text, version) => elementsOf(render(text, version)).find((each) => each.tag === tag);

describe('links and images', () => {
  test.each([
    ['docs/use.md#start', `${BLOB}/plugins/a/docs/use.md#start`],
    ['./使い方.md', `${BLOB}/plugins/a/${encodeURI('使い方')}.md`],
    ['../b/README.md', `${BLOB}/plugins/b/README.md`],
    ['/LICENSE', `${BLOB}/LICENSE`],
    ['../../../../../other/repo', `${BLOB}/other/repo`],
    ['%2e%2e/%2e%2e/%2e%2e/x', `${BLOB}/x`],
    ['//example.com/a', 'https://example.com/a'],
    ['http://example.com/a', 'http://example.com/a'],
    ['mailto:team@example.com', 'mailto:team@example.com'],
    ['#Set-up', '#readme-set-up'],
  ])('%s leads to %s', (target, href) => {
    expect(first('a', `[text](${target})`).href).toBe(href);
    expect(first('a', `<a href="${target}">text</a>`).href).toBe(href);
  });

  test.each([
    ['logo.png', `${RAW}/plugins/a/logo.png`],
    ['https://example.com/a.png', 'https://example.com/a.png'],
    [`${REPO}/blob/main/a.png`, `${REPO}/raw/main/a.png`],
    ['data:image/png;base64,AAAA', 'data:image/png;base64,AAAA'],
    ['http://example.com/a.png', undefined],
  ])('the image %s is loaded from %s', (target, src) => {
    expect(first('img', `![alt](${target})`)?.src).toBe(src);
  });

  test.each([
    [
      'a tag on GitHub',
      'https://raw.githubusercontent.com/acme/kit/v1/app/template.yaml',
      `${REPO}/blob/v1/app/a.md`,
    ],
    ['a web server', 'http://apps.example/kit/template.yaml', 'http://apps.example/kit/a.md'],
    ['a plugin folder', 'http://apps.example/kit/.claude-plugin/plugin.json', 'http://apps.example/kit/a.md'],
    ['nowhere', undefined, undefined],
  ])('with no commit, links follow a manifest in %s', (_, manifestUrl, href) => {
    expect(first('a', '[text](a.md)', { path: '', manifestUrl }).href).toBe(href);
  });

  test('bare addresses become links, and file names do not', () => {
    const links = elementsOf(render('Run setup.py, then see https://example.com/docs.')).slice(1);
    expect(links).toEqual([{ tag: 'a', href: 'https://example.com/docs', rel: 'nofollow ugc' }]);
  });
});

describe('what READMEs commonly hold', () => {
  test("headings get GitHub's anchors, below the page's own", () => {
    expect(elementsOf(render('# Set-up & use\n## 使い方\n## 使い方'))).toEqual([
      { tag: 'h3', id: 'readme-set-up--use', class: 'h1' },
      { tag: 'h4', id: 'readme-使い方', class: 'h2' },
      { tag: 'h4', id: 'readme-使い方-1', class: 'h2' },
    ]);
  });

  test.each([
    ['<p align="center"><b>Kit</b><br></p>', '<p align="center"><b>Kit</b><br></p>'],
    [
      '<details open><summary>More</summary>x</details>',
      '<details open=""><summary>More</summary>x</details>',
    ],
    ['| a |\n| -: |', '<th align="right">a</th>'],
    ['- [x] done\n- [ ] not yet', '<li>☑ done</li>\n<li>☐ not yet</li>'],
    ['> [!WARNING]\n> Careful', '<strong>Warning:</strong>\nCareful'],
    ['<center>kept</center><!-- note --><style>p{}</style>!', 'kept!'],
    ['`<b>` &amp; &copy;', '<code>&lt;b&gt;</code> &amp; ©'],
    ['![Build status](ftp://example.com/a.png)', '<p>Build status</p>'],
  ])('%j', (text, html) => expect(render(text)).toContain(html));

  test('a picture keeps its dark variant', () => {
    const text = '<picture><source media="(prefers-color-scheme: dark)" srcset="/dark.png 2x"></picture>';
    expect(first('source', text)).toMatchObject({
      media: '(prefers-color-scheme: dark)',
      srcset: `${RAW}/dark.png`,
    });
  });
});

describe('hostile text', () => {
  const ATTRIBUTES = {
    href: /^(https?:\/\/[^@/]+\/|mailto:|#readme-)/,
    src: /^https:\/\//,
    srcset: /^https:\/\/[^\s,]+$/,
    id: /^readme-/,
    class: /^h\d$/,
  };
  const HARMLESS = ['alt', 'aria-label', 'loading', 'open', 'rel', 'tabindex', 'title'];

  function expectHarmless(text) {
    const html = render(text);
    for (const { tag, ...attributes } of elementsOf(html)) {
      expect(KEPT).toContain(tag);
      for (const [name, value] of Object.entries(attributes)) {
        if (!HARMLESS.includes(name)) expect(`${value}`, name).toMatch(ATTRIBUTES[name] ?? /^never$/);
      }
    }
    const opened = html.match(/<(?!\/|br|hr|img|source|wbr)/g) ?? [];
    expect(html.match(/<\//g) ?? []).toHaveLength(opened.length);
  }

  test.each(HOSTILE_MARKDOWN)('%j is made harmless', expectHarmless);

  test('so is any splice of those', () => {
    const piece = fc
      .tuple(fc.constantFrom(...HOSTILE_MARKDOWN), fc.nat(40), fc.nat(120), fc.constantFrom('', '\n\n', '> '))
      .map(([text, from, length, gap]) => text.slice(from, from + length) + gap);
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => expectHarmless(pieces.join(''))),
      { seed: 6, numRuns: 1500 },
    );
  });

  test.each([
    ['deep nesting', '<div>'.repeat(20_000)],
    ['a reused long link', `[a]: /x "${'t'.repeat(40_000)}"\n\n${'[a] '.repeat(15_000)}`],
    ['sparse tables', `${'|a'.repeat(250)}\n${'|-'.repeat(250)}\n${'b\n'.repeat(250)}\n`.repeat(60)],
  ])('%s is shown as typed, not multiplied', (_, text) => {
    const html = render(text);
    expect(html.slice(0, 4)).toBe('<pre');
    expect(html.length).toBeLessThan(text.length * 3);
  });
});
