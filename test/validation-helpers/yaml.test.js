import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseYaml } from '../../src/parse/yaml.ts';
import { readQuickly } from '../../src/parse/yaml-quick.ts';
import { composeDocument } from '../../src/parse/yaml-syntax.ts';
import { expand } from '../../src/parse/yaml-values.ts';
import { githubToken } from '../support/credentials.js';

const parse = (text) => parseYaml(text, 'file.yaml');
const at = ({ line, column }) => `${line}:${column}`;

describe('values', () => {
  test.each([
    ['', null],
    ['a: no\nb: 2026-01-01\nc: 1.10', { a: 'no', b: '2026-01-01', c: 1.1 }],
    ['%YAML 1.1\n---\na: no', { a: 'no' }],
    ['a: &x 1\nb: &y [*x]\nc: &x 2\nd: *y', { a: 1, b: [1], c: 2, d: [1] }],
    [
      '- &a {x: 1, y: 1}\n- &b {x: 2, z: 2}\n- {y: 3, <<: [*a, *b]}',
      [
        { x: 1, y: 1 },
        { x: 2, z: 2 },
        { x: 1, y: 3, z: 2 },
      ],
    ],
    ['"<<": 1', { '<<': 1 }],
  ])('%j', (text, value) => expect(parse(text).value).toEqual(value));

  test('__proto__ is a key like any other', () => {
    const { value } = parse('__proto__: {polluted: 1}');
    expect(Object.keys(value)).toEqual(['__proto__']);
    expect(value.polluted).toBeUndefined();
  });

  test('any JSON value reads back', () => {
    const roundTrip = (value) => {
      expect(JSON.stringify(parse(JSON.stringify(value)).value)).toBe(JSON.stringify(value));
    };
    fc.assert(fc.property(fc.jsonValue(), roundTrip), { seed: 1 });
  });

  test('a list of 10,000 entries is within the limits', () => {
    const apps = Array.from({ length: 10_000 }, (_, i) => `  - namespace: a\n    name: b${i}\n`);
    // The anchor keeps it from the quick reader, whose limits are lower.
    expect(parse(`apps: &all\n${apps.join('')}`).value.apps).toHaveLength(10_000);
  });
});

describe('locate', () => {
  const document = parse('base: &base\n  x: 1\nlist:\n  - <<: *base\n    y: 2\n  - *base\nempty:\n');
  test.each([
    [['base', 'x'], 'value', '2:6'],
    [['base', 'x'], 'key', '2:3'],
    [['list', 0, 'x'], 'value', '2:6'],
    [['list', 0, 'y'], 'value', '5:8'],
    [['list', 1], 'value', '6:5'],
    [['list', 1, 'x'], 'key', '2:3'],
    [['list', 0, 'absent', 'deeper'], 'value', '4:5'],
    [['empty'], 'value', '7:1'],
    [['constructor'], 'value', '1:1'],
  ])('%j %s', (path, part, place) => expect(at(document.locate(path, part))).toBe(place));
});

describe('problems', () => {
  test.each([
    ['a: 1\nb: c: d', '2:4', /colon and a space/],
    ['a: 1\n  b: 2', '2:3', /line up/],
    ['a:\n  - b: 1\n   c: 2', '3:4', /line up/],
    ['a:\n\t- b', '2:1', /tab/],
    ['a: 1\nb:2\nc: 3', '2:1', /not a "key: value"/],
    ['a: [b\n', '1:4', /never closed/],
    ['a: "b\nc: d\n', '1:4', /never closed/],
    ['a: "C:\\dir"', '1:7', /backslash/],
    ['```yaml\na: 1\n```', '1:1', /code fence/],
    ['a:\u00A01\nb: 2', '1:3', /no-break/],
    ['a: 1\nb：2', '2:2', /full-width/],
    ['a: "b" c', '1:8', /after its closing quote/],
    ['a: @b', '1:4', /cannot start/],
    ['a: *b', '1:4', /alias/],
    ['a: !b c', '1:4', /tag/],
    ['a: {{b}}', '1:5', /used as a key/],
    ['a: \x1b', '1:4', /control/],
    ['a: 1\nb: 2\n"a": 3', '3:1', /"a" appears twice/],
    ['a: 1\n---\nb: 2', '2:1', /second/],
    ['<<: 1', '1:1', /only maps/],
    ['a: &a [*a]', '1:8', /holds itself/],
    ['a: &a {<<: *a}', '1:12', /holds itself/],
  ])('%j', (text, place, problem) => {
    expect(parse(text).problem).toMatch(problem);
    expect(at(parse(text).place)).toBe(place);
  });

  const laughs = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`).join('\n');
  test.each([
    ['doubling aliases', `a0: &a0 x\n${laughs}`, /too large/],
    ['one long text, aliased', `a: &a ${'x'.repeat(400_000)}\nb: [*a, *a, *a]`, /too large/],
    [
      'merges within merges',
      `${'{<<: '.repeat(60)}{${Array.from({ length: 3000 }, (_, i) => `k${i}`)}${'}'.repeat(61)}`,
      /too large/,
    ],
    ['brackets', '['.repeat(500_000), /nested/],
    ['dashes', '- '.repeat(250_000), /nested/],
    ['tiny items', `[${'a,'.repeat(249_000)}]`, /too many/],
  ])('refuses %s', (_, text, problem) => expect(parse(text).problem).toMatch(problem));

  test('nesting is allowed up to the limit', () => {
    const nested = (depth) => parse(`${'['.repeat(depth)}1${']'.repeat(depth)}`);
    expect(nested(64).problem).toBeUndefined();
    expect(nested(65).problem).toMatch(/64 levels/);
  });

  test('a repeated key that is a credential is not repeated', () => {
    expect(parse(`${githubToken}: 1\n${githubToken}: 2`).problem).not.toContain('ghp_');
  });
});

test('any text gives a value or a placed problem', () => {
  const piece = fc.constantFrom(
    ...'a b: - ? [ ] { } , &a *a <<: !!str !!set !x | >+ " \' # --- ... %YAML \\ : é'.split(' '),
    ' ',
    '\n',
    '\n  ',
    '\t',
  );
  const check = (pieces) => {
    const result = parse(pieces.join(''));
    const place = result.place ?? result.locate(['a', 0]);
    expect(Math.min(place.line, place.column)).toBeGreaterThan(0);
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), check), { seed: 1, numRuns: 5000 });
});

test('the quick reader gives the values and places that the thorough one gives, or nothing', () => {
  const samples = readdirSync('examples/apps').map((app) =>
    readFileSync(`examples/apps/${app}/template.yaml`, 'utf8'),
  );
  for (const sample of samples) expect(readQuickly(sample)).toBeDefined();

  const outline = ({ value, offset, keyOffset, children }) => ({
    keyOffset,
    offset: value === null ? undefined : offset,
    children: children && [...children].map(([key, child]) => [key, outline(child)]),
  });
  const piece = fc.constantFrom(
    ...'a : - ? [ ] { } , &a *a <<: !x | >- |2 " \' # --- \\ é 0x1F 1.0 ~ True'.split(' '),
    ...['', ' ', ': ', '- ', '\n', '\n  ', '\t', '\u00A0', ' # | >\n'],
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), piece), { minLength: 1, maxLength: 2 });
  const check = (text, changes) => {
    for (const [position, deleted, inserted] of changes) {
      const start = position % text.length;
      text = text.slice(0, start) + inserted + text.slice(start + deleted);
    }
    const quick = readQuickly(text);
    if (!quick) return;
    const thorough = expand(composeDocument(text));
    expect(JSON.stringify([quick.value, outline(quick)])).toBe(
      JSON.stringify([thorough.value, outline(thorough)]),
    );
  };
  fc.assert(fc.property(fc.constantFrom(...samples), edits, check), { seed: 1, numRuns: 400 });
});
