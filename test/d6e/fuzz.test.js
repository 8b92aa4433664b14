import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { checkScript } from '../../src/ecosystems/d6e/validate/script.ts';
import { d6e } from '../../src/ecosystems/d6e/index.ts';
import { Field } from '../../src/ecosystems/d6e/read/field.ts';
import { namedFilesOf } from '../../src/ecosystems/d6e/validate/paths.ts';
import { FolderTree } from '../../src/sources/folder/tree.ts';
import { githubToken } from '../support/credentials.js';
import { findingsIn } from './app.js';

const SETTINGS = { seed: 1, numRuns: 600 };

const example = fc.constantFrom(
  ...readdirSync('examples/apps').map((name) => {
    const text = readFileSync(`examples/apps/${name}/template.yaml`, 'utf8');
    return { tree: new FolderTree(`examples/apps/${name}`), text, data: parse(text) };
  }),
);

/** Inspects an example with another manifest, and holds the result to what the pipeline relies on. */
async function expectSound(tree, manifest) {
  const bytes = Buffer.from(manifest);
  const inspection = await d6e.inspect({
    list: (folder) => tree.list(folder),
    read: async (path, options) =>
      path === 'template.yaml' ? { oid: '1', size: bytes.length, bytes } : tree.read(path, options),
  });
  const findings = findingsIn(inspection);
  expect(findings.some(({ severity }) => severity === 'error')).toBe(!inspection.offers[0]?.release);
  for (const { file, line, column } of findings) expect(file && line > 0 && column > 0).toBe(true);
  expect(JSON.stringify(inspection)).not.toContain(githubToken.slice(0, 12));
}

const slotsOf = (parent) =>
  parent && typeof parent === 'object'
    ? Object.keys(parent).flatMap((key) => [{ parent, key }, ...slotsOf(parent[key])])
    : [];

test('any value in any field', async () => {
  const awkward = fc.constantFrom(
    undefined,
    null,
    '',
    githubToken,
    { [githubToken]: 1 },
    [null],
    JSON.parse('{"__proto__":1}'),
    'docker',
    'File',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(awkward, fc.jsonValue({ maxDepth: 2 }))), {
    minLength: 1,
    maxLength: 3,
  });
  const check = ({ tree, data }, changes) => {
    const manifest = structuredClone(data);
    const slots = slotsOf(manifest);
    for (const [index, value] of changes) {
      const { parent, key } = slots[index % slots.length];
      parent[key] = value;
    }
    return expectSound(tree, JSON.stringify(manifest));
  };
  await fc.assert(fc.asyncProperty(example, edits, check), SETTINGS);
});

test('any slip of the keyboard', async () => {
  const typed = fc.oneof(
    fc.constantFrom(...':-"\'[{#&*!|\n\t '),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const check = ({ tree, text }, position, deleted, inserted) => {
    const at = position % text.length;
    return expectSound(tree, text.slice(0, at) + inserted + text.slice(at + deleted));
  };
  await fc.assert(fc.asyncProperty(example, fc.nat(), fc.nat(5), typed, check), SETTINGS);
});

test('a path that passes means the same file in a URL as in git', () => {
  const base = 'https://example.com/owner/repo/commit/';
  const unit = fc.constantFrom(
    'a',
    'a',
    'é',
    '.',
    '..',
    '/',
    '/',
    ' ',
    ':',
    '\\',
    '%2e',
    '?',
    '\t',
    '|',
    ';',
  );
  const check = (written) => {
    const manifest = new Field({
      value: { files: [{ path: written }] },
      locate: () => ({ file: 'template.yaml' }),
    });
    for (const { path } of namedFilesOf(manifest, '').files) {
      expect(decodeURIComponent(new URL(written, `${base}template.yaml`).href)).toBe(base + path);
    }
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 6 }), check), { ...SETTINGS, numRuns: 3000 });
});

test('any script gives a few placed warnings at most', () => {
  const unit = fc.constantFrom(
    ...'import export default return await function let a { } ( ) ; "a" from * / ` ${ \n'
      .split(' ')
      .map((word) => `${word} `),
  );
  const check = (code) => {
    const { findings } = checkScript(code, 'a.js');
    expect(findings.length).toBeLessThanOrEqual(3);
    for (const { line, column, message } of findings) {
      expect(Math.min(line, column)).toBeGreaterThan(0);
      expect(message).not.toMatch(/is not a function|Cannot read/);
    }
  };
  fc.assert(fc.property(fc.string({ unit }), check), { ...SETTINGS, numRuns: 3000 });
});
