import { readFileSync, readdirSync } from 'node:fs';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { d6e } from '../../src/ecosystems/d6e/index.ts';
import { FolderTree } from '../../src/sources/folder/tree.ts';
import { scratchFolder } from '../support/folder.js';
import { HEAD, brief, inspect, naming, treeOf } from './app.js';

const example = (name) => new FolderTree(`examples/apps/${name}`);
const releaseOf = async (inspecting) => (await inspecting).offers[0].release;

test.each(readdirSync('examples/apps'))('the example %s has no finding', async (name) => {
  const inspection = await d6e.inspect(example(name));
  expect(brief(inspection)).toEqual([]);
  expect(inspection.offers[0].release.texts.changelog).not.toBe('');
});

test('the published schema is valid JSON Schema', () => {
  expect(new Ajv().validateSchema(JSON.parse(readFileSync('schema/template.schema.json', 'utf8')))).toBe(
    true,
  );
});

describe('a release', () => {
  test('says what an install creates and calls', async () => {
    const { version, contents, review } = await releaseOf(d6e.inspect(example('stock-alerts')));
    expect(version).toBe('v2.0.1');
    expect(contents.resources).toEqual({ stfs: 1, files: 0, effects: 1, workflows: 1 });
    expect(contents.capabilities).toEqual({
      hosts: ['chat.example.com', 'warehouse.example.com'],
      images: [],
      env: [],
      commands: [],
      workspace: [],
      unread: [],
    });
    expect(review.steps).toEqual([
      'STF find-shortages: js, from stfs/find-shortages.js',
      'Effect post-to-chat: POST https://chat.example.com/hooks/buying',
      'Workflow low-stock-report: GET https://warehouse.example.com/api/stock → STF find-shortages → effect post-to-chat',
      "Prompt: joins the agent's system context",
    ]);
    expect(review.passages.Prompt).toMatch(/^You help buyers[^]*before you run it\.\n$/);
    const path = 'stfs/find-shortages.js';
    const text = readFileSync(`examples/apps/stock-alerts/${path}`, 'utf8');
    expect(review.code).toEqual([{ path, why: 'STF find-shortages', text }]);
    expect(Object.keys(review.files)).toEqual(['template.yaml', 'stfs/find-shortages.js']);
  });

  test('lists images and env keys', async () => {
    expect((await releaseOf(d6e.inspect(example('receipt-reader')))).contents.capabilities).toEqual({
      hosts: [],
      images: ['registry.example.com/northwind/receipt-reader:0.3.0'],
      env: ['RECEIPT_LANGUAGES', 'VISION_API_KEY'],
      commands: [expect.stringMatching(/^registry.example.com\/northwind\/receipt-reader:0.3.0 \w/)],
      workspace: [],
      unread: [],
    });
  });

  test('keeps the description as written, and lets it stand in for a README', async () => {
    const { texts } = await releaseOf(
      inspect(HEAD.replace('Works.', '{ en: " a\\r\\n", ja: 請求, fr: }'), { 'README.md': null }),
    );
    const description = { en: ' a\r\n', ja: '請求' };
    expect(texts).toEqual({ description, readme: description, changelog: '' });
  });

  test('has a digest that follows the manifest and its files, and nothing else', async () => {
    const digest = async (files) =>
      (await releaseOf(inspect(naming('a.txt'), { 'a.txt': '1', ...files }))).contents.digest;
    const first = await digest({});
    expect(await digest({ 'README.md': 'Other', 'b.txt': '' })).toBe(first);
    expect(await digest({ 'a.txt': '2' })).not.toBe(first);
    expect(await digest({ 'template.yaml': `${naming('a.txt')}# Edited\n` })).not.toBe(first);
  });
});

describe('rounds of requests', () => {
  /** Inspects through a tree that answers like a host: in batches, once each, and loosely if allowed. */
  async function roundsFor(tree) {
    const answers = new Map();
    let rounds = 0;
    let round;
    const nextRound = () => new Promise(setImmediate).then(() => ([rounds, round] = [rounds + 1, undefined]));
    const ask = (key, answer) => {
      if (!answers.has(key)) answers.set(key, (round ??= nextRound()).then(answer));
      return answers.get(key);
    };
    const loosened = (file) =>
      file && { ...file, regular: true, bytes: file.bytes?.includes(0) ? undefined : file.bytes };
    const inspection = await d6e.inspect({
      list: (folder) => ask(`list ${folder}`, () => tree.list(folder)),
      read: (path, options) =>
        ask(`read ${path} ${options.loose}`, () =>
          tree.read(path, options).then(options.loose ? loosened : undefined),
        ),
    });
    expect(brief(inspection)).toEqual([]);
    return rounds;
  }

  test.each([
    ['an ordinary app', 2, () => example('expense-check')],
    ['an app that names no file', 1, () => example('receipt-reader')],
    ['a README in docs/', 3, () => treeOf(HEAD, { 'README.md': null, 'docs/README.md': 'Hi' })],
    ['binary files', 2, () => treeOf(naming('a/b/c.png', 'd.dat'), { 'a/b/c.png': '\0', 'd.dat': '\0' })],
    ['a text file in UTF-16', 3, () => treeOf(naming('a.csv'), { 'a.csv': Buffer.from('a,b', 'utf16le') })],
  ])('%s takes %i', async (_, rounds, tree) => expect(await roundsFor(tree())).toBe(rounds));
});

test.each(['my-app', '123', 'no', 'null', '1e3', '0x1f', '2026-01-01'])(
  'the starter named %s has no finding',
  async (name) => {
    const inspection = await d6e.inspect(new FolderTree(scratchFolder(d6e.starter(name, name))));
    expect(inspection.offers).toMatchObject([
      { namespace: name, name, findings: [], release: { version: 'v0.1.0' } },
    ]);
  },
);

test('versions sort by number, with any other text first', () => {
  const sorted = ['draft', '0.9', 'v1.9.0', 'v1.10.0-rc.1', 'v1.10.0', 'v2.0.0'];
  expect(sorted.toReversed().sort(d6e.compareVersions)).toEqual(sorted);
});

test('an untagged version is told how to freeze itself', () => {
  const state = { version: 'v1.2.0', nearTags: [], place: { file: 'template.yaml', line: 3, column: 10 } };
  expect(d6e.pinFindings({ ...state, untagged: false })).toEqual([]);
  expect(d6e.pinFindings({ ...state, untagged: true })).toMatchObject([
    { rule: 'untagged', line: 3, message: expect.stringContaining('git tag v1.2.0') },
  ]);
  const [near] = d6e.pinFindings({ ...state, untagged: true, nearTags: ['ver1.2.0'] });
  expect(near.message).toContain('"ver1.2.0"');
});

test('the plain tag freezes a version before any prefixed one', () => {
  expect(d6e.tagsFor('tool', 'v1.2.0')).toEqual(
    ['', 'tool-', 'tool@', 'tool/', 'release-'].flatMap((prefix) => [`${prefix}v1.2.0`, `${prefix}1.2.0`]),
  );
});

test.each([
  ['template.yaml', true],
  ['template.yml', true],
  ['template.html', false],
  ['action.yml', false],
])('a folder with %s is recognised: %s', (name, expected) => {
  expect(d6e.recognises([{ name, kind: 'file' }])).toBe(expected);
});
