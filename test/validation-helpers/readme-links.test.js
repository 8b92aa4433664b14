import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { withAbsoluteLinks } from '../../src/ecosystems/common/readme-links.ts';

const RAW = 'https://raw.test/';
const PAGE = 'https://page.test/';
const ADDRESSES = { raw: (path) => RAW + encodeURI(path), page: (path) => PAGE + encodeURI(path) };

const absolute = (markdown) => withAbsoluteLinks(markdown, 'docs/README.md', ADDRESSES);

test.each([
  ['[a](b.md) ![c](./d.png "Title")', `[a](${PAGE}docs/b.md) ![c](${RAW}docs/d.png "Title")`],
  ['[![a](b.svg)](../LICENSE)', `[![a](${RAW}docs/b.svg)](${PAGE}LICENSE)`],
  ['[a](/src/) [b](..) [c](d.md#e)', `[a](${PAGE}src) [b](${PAGE}) [c](${PAGE}docs/d.md#e)`],
  ['![a](<b (1).png>) ![c](d%20e.png)', `![a](<${RAW}docs/b%20%281%29.png>) ![c](${RAW}docs/d%20e.png)`],
  ['[説明](使い方.md)', `[説明](${PAGE}docs/${encodeURI('使い方')}.md)`],
  ['![a][B] [c]\n\n[b]: b.png\n[c]: c.md', `![a][B] [c]\n\n[b]: ${RAW}docs/b.png\n[c]: ${PAGE}docs/c.md`],
  ['<p>\n<img src="a.png"> <a href=b.md>', `<p>\n<img src="${RAW}docs/a.png"> <a href=${PAGE}docs/b.md>`],
  ['<source srcset="a.png 1x, b.png 2x">', `<source srcset="${RAW}docs/a.png 1x, ${RAW}docs/b.png 2x">`],
  ['> - a\r\n>   [b](c)\r\n\r\n| [d](e) |', `> - a\r\n>   [b](${PAGE}docs/c)\r\n\r\n| [d](${PAGE}docs/e) |`],
])('%j is made absolute', (written, expected) => expect(absolute(written)).toBe(expected));

test.each([
  '[a](https://example.com/b) [c](#d) [e](mailto:f@example.com) [g](//example.com) [h]()',
  '`[a](b)` and ``![c](`d`)``',
  '```md\n[a](b)\n```\n\n    <img src="c.png">\n\n- d\n  ~~~\n  [e]: f\n  ~~~',
  '<!-- [a](b) <img src="c"> -->',
  '\\[a](b) and rows[0](two words)',
  '[^1]: Footnote',
  '[issues](../../../issues)',
])('%j stays as it is', (written) => expect(absolute(written)).toBe(written));

test('a README of nothing but links grows by a bounded amount', () => {
  const written = '[](a)'.repeat(10_000);
  expect(absolute(written).length).toBeLessThan(written.length + 61_000);
});

test('any text renders as before, with every address absolute', () => {
  const renderer = new MarkdownIt('commonmark');
  const unit = fc.constantFrom(
    ...['[a](b)', '![a](b)', '[a][r]', '\n\n[r]: b\n\n', '<img src="b">'],
    ...['`', '\n```\n', '\n', '\n\n', '    ', '> ', '- ', '# ', '*', ' a '],
  );
  const check = (markdown) => {
    const expected = renderer
      .render(markdown)
      .replaceAll('<a href="b"', `<a href="${PAGE}docs/b"`)
      .replaceAll('<img src="b"', `<img src="${RAW}docs/b"`);
    expect(renderer.render(absolute(markdown))).toBe(expected);
  };
  fc.assert(fc.property(fc.string({ unit }), check), { seed: 1, numRuns: 1000 });
});
