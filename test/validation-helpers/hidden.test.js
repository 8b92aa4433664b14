import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findHidden, revealHidden } from '../../src/scan/hidden.ts';

const tags = (text) => String.fromCodePoint(...Array.from(text, (letter) => 0xe0000 + letter.codePointAt(0)));

test.each([
  ['a\u202Eb', 'a⟨U+202E⟩b'],
  ['a\u200Bb\u200Dc', 'a⟨U+200B⟩b⟨U+200D⟩c'],
  [`a${tags('hi')}`, 'a⟨U+E0068⟩⟨U+E0069⟩'],
  [`🏴${tags('hi\x7F')}`, '🏴⟨U+E0068⟩⟨U+E0069⟩⟨U+E007F⟩'],
  ['😀\uFE0F\uFE0F\uFE01', '😀\uFE0F⟨U+FE0F⟩⟨U+FE01⟩'],
  ['\x1B[8m\u3164', '⟨U+001B⟩[8m⟨U+3164⟩'],
])('reveals %j', (text, shown) => expect(revealHidden(text)).toBe(shown));

test('gives the offset and code of each', () => {
  expect(findHidden('😀 \u2066')).toEqual([{ index: 3, code: 'U+2066' }]);
});

test.each([
  ['emoji', `👨\u200D👩\u200D👧 👩🏽\u200D💻 ❤\uFE0F\u200D🔥 1\uFE0F\u20E3 🏴${tags('gbsct\x7F')}`],
  ['a link to a heading with an emoji', '[Warning](#\uFE0F-warning)'],
  ['Japanese', '葛\u{E0100}飾区\u3000です。\n\t'],
  ['Persian', 'می\u200Cخواهم'],
  ['Hindi', 'क्\u200Dष'],
  ['Hebrew', 'שלום!\u200F'],
])('%s is not hidden text', (_, text) => {
  expect(findHidden(text)).toEqual([]);
  expect(revealHidden(text)).toBe(text);
});

test('all that is found is revealed', () => {
  const unit = fc.constantFrom(
    'a',
    '😀',
    '葛',
    'م',
    '\u200C',
    '\u200D',
    '\u200F',
    '\uFE0F',
    '\u202E',
    '\uD800',
  );
  const check = (text) => {
    expect(revealHidden(text).split('⟨')).toHaveLength(findHidden(text).length + 1);
  };
  fc.assert(fc.property(fc.string({ unit }), check), { seed: 1, numRuns: 1000 });
});
