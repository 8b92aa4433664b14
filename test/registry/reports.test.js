import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { toJson } from '../../src/report/inert.ts';
import { toMarkdown } from '../../src/report/markdown.ts';
import { toText } from '../../src/report/terminal.ts';

const PIECES = [
  ...'\n\r |`*_#-<>[]()\\&!\u001b',
  '```',
  '::error::',
  '##[group]',
  '<img src=x>',
  'https://example.com',
  '1.',
  'word',
];
const hostile = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 8 }).map((text) => `${text}x`);

const reportOf = (text) => [
  { kind: 'title', text },
  { kind: 'paragraph', text },
  { kind: 'list', items: [text] },
  { kind: 'table', head: ['a', 'b'], rows: [[text, text]] },
  { kind: 'verbatim', text },
  { kind: 'paragraph', text: 'The end.' },
];

const tagsOf = (text) => new MarkdownIt({ html: true }).render(toMarkdown(reportOf(text))).match(/<\/?\w+/g);

test("a stranger's text makes no markup in a summary, and no command in a log", () => {
  const property = (text) => {
    expect(tagsOf(text)).toEqual(tagsOf('plain'));
    for (const output of [toText(reportOf(text)), toJson({ text })]) {
      expect(output).not.toMatch(/^\s*::|##\[|\r/m);
      expect(output).not.toContain('\u001b');
    }
    expect(JSON.parse(toJson({ text }))).toEqual({ text });
  };
  fc.assert(fc.property(hostile, property), { seed: 20261221, numRuns: 500 });
});

test('a summary past what a runner accepts is cut between parts, and says so', () => {
  const summary = toMarkdown(
    Array.from({ length: 5 }, () => ({ kind: 'verbatim', text: '請'.repeat(100_000) })),
  );
  expect(Buffer.byteLength(summary)).toBeLessThan(1024 * 1024);
  expect(summary).toMatch(/```\n\n> \[!CAUTION\]\n> This summary is too long/);
});
