import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { parseLock, renderLock } from '../../src/registry/lock-file.ts';
import { emptyLock } from '../../src/registry/lock.ts';
import { parseVerifiedList } from '../../src/registry/verified-list.ts';
import { decodeFile, parseYamlFile, renderYamlFile, renderYamlList } from '../../src/registry/yaml-file.ts';
import { UserError } from '../../src/support/errors.ts';

const RUNS = { seed: 20261221, numRuns: 1500 };

const TRICKY = [
  'no',
  'y',
  'N',
  'Off',
  '~',
  '=',
  '<<',
  '1e3',
  '0b11',
  '0o7',
  '017',
  '1_000',
  '1:30',
  '.5',
  '1.',
  '.inf',
  '2026-01-01',
  '2026-1-1 1:00:00',
];
const PIECES = [
  ...TRICKY,
  ...'\n\r\t :#-\'"\\|>\0\x7f\x85\xa0\u2028\uFEFF\uFFFD\uFFFE\uD800',
  '---',
  '\n\n',
  '請求',
];
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 }),
);

test('every string that is written reads back the same, under YAML 1.1 and 1.2', () => {
  const property = (value) => {
    const written = renderYamlFile({ apps: [{ value, map: { [`${value}k`]: value } }] });
    const saved = decodeFile(Buffer.from(written), 'file');
    const readers = [
      parse(saved, { version: '1.1' }),
      parse(saved, { version: '1.2' }),
      parseYamlFile(saved, 'file'),
    ];
    for (const read of readers) expect(read).toEqual({ apps: [{ value, map: { [`${value}k`]: value } }] });
    // The next run tells a hand edit by comparing the file with what it wrote.
    expect(saved).toBe(written);
  };
  fc.assert(fc.property(text, property), { ...RUNS, examples: TRICKY.map((value) => [value]) });
});

test('a long list reads back whole, whatever its pieces end in', () => {
  const rows = Array.from({ length: 450 }, (_, n) => ({ description: `...\nRow ${n}.\n\n` }));
  expect(parse(renderYamlList('apps', rows))).toEqual({ apps: rows });
});

/** `sample` with a few stretches replaced. */
const mutationsOf = (sample) =>
  fc
    .array(
      fc.tuple(
        fc.nat(sample.length),
        fc.nat(12),
        fc.constantFrom('', ...PIECES, 'null', '[]', '{}', '5', '"__proto__"'),
      ),
      { minLength: 1, maxLength: 3 },
    )
    .map((edits) =>
      edits.reduce(
        (result, [at, length, piece]) => result.slice(0, at) + piece + result.slice(at + length),
        sample,
      ),
    );

test('a mangled verified list gives a list or a located error, never both', () => {
  const sample =
    'apps:\n  - namespace: acme\n    name: tool\n    version: v1.0.0\nnamespaces:\n  - namespace: d6e\n    owners: [d6e-ai]\nblocked:\n  - repo: bad/app\n    reason: Spam.\n';
  const property = (mangled) => {
    const { list, findings } = parseVerifiedList(Buffer.from(mangled), 'list.yaml');
    expect(findings.some(({ severity }) => severity === 'error')).toBe(list === undefined);
    for (const { line } of findings) expect(line).toBeGreaterThan(0);
  };
  fc.assert(fc.property(mutationsOf(sample), property), RUNS);
});

test('a mangled lock opens whole, or stops the run with its name', () => {
  const lock = emptyLock('d6e', 'github');
  lock.repositories.set(7, { nodeId: 'R_7', name: 'acme/tool', owner: 3, createdAt: '2026-01-01T00:00:00Z' });
  lock.apps.set('acme/tool', {
    namespace: 'acme',
    name: 'tool',
    repository: 7,
    current: 'v1',
    pins: [{ version: 'v1', contents: {} }],
  });
  const sample = renderLock(lock);
  expect(parseLock(sample, 'lock.json')).toEqual(lock);

  const outcomeOf = (mangled) => {
    try {
      const { apps, repositories } = parseLock(mangled, 'lock.json');
      return [...apps.values()].every((app) => repositories.has(app.repository));
    } catch (error) {
      return error instanceof UserError && error.message.startsWith('lock.json');
    }
  };
  fc.assert(fc.property(mutationsOf(sample), outcomeOf), RUNS);
});
