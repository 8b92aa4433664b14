import { expect, test } from 'vitest';
import { schemaChecker } from '../../src/parse/schema.ts';
import { parseYaml } from '../../src/parse/yaml.ts';
import { githubToken } from '../support/credentials.js';

const checker = schemaChecker({
  type: 'object',
  required: ['title'],
  additionalProperties: false,
  properties: {
    title: { type: 'string', maxLength: 5, examples: ['Hello'] },
    colour: { enum: ['red', 'green'] },
    code: { type: 'string', pattern: '^[a-z]+$', maxLength: 3, patternErrorMessage: 'Use letters.' },
    count: { type: 'integer', minimum: 1 },
    parts: { type: 'array', items: { $ref: '#/definitions/part' } },
    either: { anyOf: [{ required: ['a'] }, { required: ['b'] }], patternErrorMessage: 'Give a or b.' },
  },
  definitions: {
    part: { type: 'object', required: ['id'], properties: { id: { type: ['string', 'null'] } } },
  },
});

const check = (text) =>
  checker(parseYaml(text, 'file.yaml')).map(
    ({ rule, line, column, message }) => `${rule} ${line}:${column} ${message}`,
  );

test.each([
  ['', 'schema 1:1 The file is empty. Write "key: value" lines, starting with title.'],
  ['count: 1', 'schema 1:1 The file has no "title". Add it, for example "Hello".'],
  ['count: 1\ntitle:', 'schema 2:1 "title" is empty. Give it a value, for example "Hello".'],
  ['count: 1\ntitel: a', 'schema 2:1 The file has no "title". Rename "titel" to "title".'],
  ['title: 1.10', 'schema 1:8 "title" must be text, but is a number. Put it in quotes.'],
  ['title: 😀😀😀😀😀😀', 'schema 1:8 "title" has 6 characters. Shorten it to 5.'],
  ['title: a\ncolour: Gren', 'schema 2:9 "colour" cannot be "Gren". Did you mean "green"?'],
  ['title: a\ncolour: blue', 'schema 2:9 "colour" cannot be "blue". Use red or green.'],
  ['title: a\ncode: 1', 'schema 2:7 "code" must be text, but is a number. Use letters.'],
  ['title: a\ncode: true', 'schema 2:7 "code" must be text, but is true. Put it in quotes.'],
  ['title: a\ncode: A', 'schema 2:7 "code" cannot be "A". Use letters.'],
  ['title: a\ncode: AAAA', 'schema 2:7 "code" has 4 characters. Shorten it to 3.'],
  ['title: a\ncount: 0', 'schema 2:8 "count" is too small. Use 1 or more.'],
  ['title: a\nparts:\n  - x: 1', 'schema 3:5 "parts[0]" has no "id". Add it.'],
  ['title: a\neither: {}', 'schema 2:9 "either" does not have the right form. Give a or b.'],
  [
    'title: a\ncolor: red',
    'unknown-key 2:1 The key "color" is unknown, and is ignored. Did you mean "colour"?',
  ],
])('%j', (text, finding) => expect(check(text)).toEqual([finding]));

test('an empty key is absent, unless its type allows null', () => {
  expect(check('title: a\nparts:\ncount:')).toEqual([]);
  expect(check('title: a\nparts:\n  - id:')).toEqual([]);
});

test('keys of Object.prototype are unknown keys', () => {
  expect(check('title: a\n__proto__: 1\nconstructor: 1')).toHaveLength(2);
});

test('findings are bounded, and warnings do not crowd out an error', () => {
  const keys = Array.from({ length: 200 }, (_, i) => `unknown${i}: 1\n`).join('');
  const findings = check(`${keys}title: a\nparts: [${'1,'.repeat(30_000)}]`);
  expect(findings.filter((finding) => finding.startsWith('schema'))).toHaveLength(50);
  expect(findings).toHaveLength(100);
});

test('no message repeats a credential, even one that a quotation would cut', () => {
  const findings = check(`title: a\ncolour: ${'x '.repeat(30)}${githubToken}\n${githubToken}: 1`);
  expect(findings).toHaveLength(2);
  expect(findings.join()).not.toContain('ghp_');
});
