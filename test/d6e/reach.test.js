import { describe, expect, test } from 'vitest';
import { d6e } from '../../src/ecosystems/d6e/index.ts';
import { digest } from '../../src/support/data.ts';
import { HEAD, brief, inspect, naming, treeOf, withStf } from './app.js';

const NOTHING = { hosts: [], images: [], env: [], commands: [], workspace: [], unread: [] };
const contentsOf = async (manifest, files) => (await inspect(manifest, files)).offers[0].release.contents;
const script = (code) => contentsOf(withStf('js', 'source: run.js'), { 'run.js': code });

describe('what a script reaches', () => {
  test.each([
    '// sql("drop table a")\nreturn { text: "sql(1)", query: $input.sql };',
    'class A { b() { return this.c + this.constructor.name; } }\nreturn new A().b();',
    'const self = {}, window = 7;\nreturn [self, window, globalThis.Math];',
  ])('%j reaches nothing', async (code) => {
    const { capabilities, opaque } = await script(code);
    expect([capabilities, opaque]).toEqual([NOTHING, undefined]);
  });

  test.each([
    'return sql("select 1");',
    'const run = sql;\nreturn run($input.query);',
    'return { sql };',
    'return globalThis["sql"]("select 1");',
    'function run() { return this.sql("select 1"); }\nreturn run();',
  ])('%j reaches the database', async (code) => {
    expect((await script(code)).capabilities).toEqual({ ...NOTHING, workspace: ['sql'] });
  });

  test.each([
    'return eval($input.code);',
    'return new Function($input.code)();',
    'return (() => {}).constructor($input.code)();',
    'return globalThis[$input.name]();',
    'return this[$input.name]();',
    'return self[$input.name]();',
    'return import($input.name);',
    'const a: number = 1;',
  ])('%j is unread, so that any change to it is new reach', async (code) => {
    const [first, second] = await Promise.all([script(code), script(`${code}\n`)]);
    expect(first.capabilities).toEqual({ ...NOTHING, unread: ['run.js'] });
    expect(second.opaque['run.js']).not.toBe(first.opaque['run.js']);
  });

  test('wasm and a script past the limit are unread, and data is not', async () => {
    const wasm = await contentsOf(withStf('wasm', 'source: a.wasm'), { 'a.wasm': '\0asm' });
    expect(Object.keys(wasm.opaque)).toEqual(['a.wasm']);
    expect(Object.keys((await script(' '.repeat(500_001))).opaque)).toEqual(['run.js']);
    expect((await contentsOf(naming('a.png'), { 'a.png': '\0' })).opaque).toBeUndefined();
  });
});

test("a container's command, and an address among its defaults, are reach", async () => {
  const lines = [
    'image: tool:1',
    'command: [sh, -c, "a b"]',
    'env: { API: "https://api.example.com/v1", MODE: fast }',
  ];
  expect((await contentsOf(withStf('docker', ...lines))).capabilities).toEqual({
    ...NOTHING,
    hosts: ['api.example.com'],
    images: ['tool:1'],
    env: ['API', 'MODE'],
    commands: ['tool:1 sh -c "a b"'],
  });
});

test("a root app's digest has the form that released registries hold", async () => {
  const { contents, review } = (await inspect(naming('./b.txt', 'a.txt'), { 'a.txt': '1', 'b.txt': '2' }))
    .offers[0].release;
  const [manifest, b, a] = ['template.yaml', 'b.txt', 'a.txt'].map((path) => review.files[path]);
  expect(contents.digest).toBe(digest(`{"template.yaml":"${manifest}","b.txt":"${b}","a.txt":"${a}"}`));
  expect(contents).not.toHaveProperty('path');
});

describe('an app in a folder', () => {
  const inspectFolder = (files) => d6e.inspect(treeOf(HEAD, files), { path: 'apps/tool' });

  test("is read from there, and gives its paths from the repository's root", async () => {
    const { offers } = await inspectFolder({
      'apps/tool/template.yaml': naming('a.txt', '../shared.txt'),
      'apps/tool/README.md': 'Its own.',
      'apps/tool/CHANGELOG.md': '## v1.0.0\nFirst.',
      'apps/tool/a.txt': '',
      'apps/shared.txt': '',
    });
    const [{ findings, places, release }] = offers;
    expect([findings, places.name.file]).toEqual([[], 'apps/tool/template.yaml']);
    expect(release).toMatchObject({
      contents: { path: 'apps/tool', manifestPath: 'apps/tool/template.yaml' },
      texts: { readme: 'Its own.', readmePath: 'apps/tool/README.md', changelog: 'First.' },
      namedFiles: ['apps/tool/a.txt', 'apps/shared.txt'],
    });
  });

  test.each([
    [{}, 'manifest-missing apps/tool/template.yaml:1:1'],
    [{ 'apps/tool/template.yml': HEAD }, 'manifest-missing apps/tool/template.yml:1:1'],
    [
      { 'apps/tool/template.yaml': naming('a.txt'), 'a.txt': '' },
      'file-missing apps/tool/template.yaml:8:11',
    ],
    [{ 'apps/tool/template.yaml': naming('../../../a.txt') }, 'path-unsafe apps/tool/template.yaml:8:11'],
  ])('says what is wrong (%#)', async (files, finding) => {
    expect(brief(await inspectFolder(files))).toContain(finding);
  });
});
