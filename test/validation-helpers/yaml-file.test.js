import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseYamlFile, renderYamlFile } from '../../src/registry/yaml-file.ts';
import { dumpYaml } from '../../src/registry/yaml-render.ts';

test('any file is written as the library would write it', () => {
  const unit = fc.constantFrom(
    ...'a a a b _ 1 0 . e x no null ~ = << 2026-01-01 請求 😀 é --- ...'.split(' '),
    ...'\n\n\n   ::#-?,[{&*!|>\'"%@`\\\t\r\x85\xA0\u2028\u3000\uFEFF\uD800',
  );
  const text = fc.string({ unit, maxLength: 5 });
  const key = fc.oneof({ arbitrary: fc.constantFrom('a', 'b', 'en-US'), weight: 9 }, text);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: text, weight: 4 },
      fc.constantFrom(null, undefined, true, 0, -0, -7, 1.5, 1e21, new Date(0)),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(key, tie('value'), { maxKeys: 2, noNullPrototype: true }),
    ),
  }));
  const check = (file) => renderYamlFile(file) === dumpYaml(file);
  const file = fc.dictionary(key, value, { minKeys: 1, maxKeys: 2, noNullPrototype: true });
  fc.assert(fc.property(file, check), {
    seed: 1,
    numRuns: 5000,
    examples: [[{}], [{ ['k'.repeat(1100)]: 1 }]],
  });
});

test.each([
  ['```yaml\nname: tool\ntier: verified\n```\n', 1, 'code fence'],
  ['name: tool\ntier: verified\n```\n', 3, 'code fence'],
  ['name: tool\nicon:\u00A0star\ntier: verified\n', 2, 'no-break'],
  ['name: tool\nicon：star\n', 2, 'full-width'],
  ['name: tool\nscreenshots:\n\t- a.png\n', 3, 'Indent with spaces'],
  ['name: tool\ndescription: Invoices: fast\n', 2, 'in quotes'],
  ['name: tool\nicon: a\nicon: b\n', 3, '"icon" appears twice'],
  ['name: tool\n---\nicon: a\n', 2, 'second YAML document'],
  ['name: tool\n<<<<<<< HEAD\nicon: a\n=======\nicon: b\n>>>>>>> main\n', 2, 'merge conflict'],
  ['name: tool\ndescription:\n\u00A0\u00A0en-US: Works.\n', 3, 'no-break'],
  ['name: tool\nicon: \x80\n', 2, 'control character'],
  ['# Nothing yet\n', undefined, 'not a map'],
])('a hand edit of %j is explained', (text, line, words) => {
  const parse = () => parseYamlFile(text, 'acme/tool.yaml');
  expect(parse).toThrow(`acme/tool.yaml is damaged${line ? ` at line ${line}.` : ':'}`);
  expect(parse).toThrow(words);
});

test('a text may start its lines with a wide space', () => {
  const text = 'readme: |\n  \u3000Note: fast.\n';
  expect(parseYamlFile(text, 'acme/tool.yaml')).toEqual({ readme: '\u3000Note: fast.\n' });
});
