import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { contentId } from '../../src/registry/files.ts';
import { readLock } from '../../src/registry/lock-file/read.ts';
import { renderLock } from '../../src/registry/lock-file/write.ts';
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

function lockOf(count) {
  const lock = emptyLock('d6e', 'github');
  for (let id = 1; id <= count; id++) {
    const name = `tool-${id}`;
    lock.repositories.set(id, { nodeId: `R_${id}`, name: `acme/${name}`, owner: 3, createdAt: '2026-01-01' });
    const pins = [{ version: 'v1', contents: { digest: 'd'.repeat(200) } }];
    lock.apps.set(`acme/${name}`, { namespace: 'acme', name, repository: id, current: 'v1', pins });
  }
  return lock;
}

const open = (texts) =>
  readLock({
    pathOf: (file) => file,
    text: (file) => texts.get(file),
    hasId: (file, id) => contentId(texts.get(file)) === id,
  });

test.each(['lock.json', '_lock/all.json'])(
  'a mangled %s opens whole, or stops the run with a name',
  (file) => {
    const lock = lockOf(1);
    const sound = renderLock(lock);
    expect(open(sound).lock).toEqual(lock);

    const property = (mangled) => {
      let opened;
      try {
        opened = open(new Map([...sound, [file, mangled]])).lock;
      } catch (error) {
        return error instanceof UserError && /^(lock\.json|_lock\/\w+\.json)/.test(error.message);
      }
      expect([opened.apps, opened.repositories]).toEqual([lock.apps, lock.repositories]);
    };
    fc.assert(fc.property(mutationsOf(sound.get(file)), property), RUNS);
  },
);

test('a large lock is many small parts, and a change to one app rewrites one of them', () => {
  const texts = renderLock(lockOf(3000));
  expect(texts.size).toBe(17);
  for (const text of texts.values()) expect(text.length).toBeLessThan(260_000);

  const { lock, stored } = open(texts);
  expect(lock).toEqual(lockOf(3000));
  lock.apps.set('acme/tool-7', { ...lock.apps.get('acme/tool-7'), current: 'v2' });
  const rewritten = [...renderLock(lock, stored)].filter(([, text]) => text !== undefined);
  expect(rewritten.map(([file]) => file)).toEqual([expect.stringMatching(/^_lock\/.\.json$/), 'lock.json']);
  expect(new Map([...texts, ...rewritten])).toEqual(renderLock(lock));
});
