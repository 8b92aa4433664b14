import { describe, expect, test } from 'vitest';
import { d6e } from '../../src/ecosystems/d6e/index.ts';
import { githubToken } from '../support/credentials.js';
import { HEAD, brief, findingsIn, inspect, naming, treeOf, withStf } from './app.js';

const LFS = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 12\n`;
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const padded = (bytes) => `${HEAD}#`.padEnd(bytes, 'x');

async function expectOnly(inspecting, finding, words = '') {
  const inspection = await inspecting;
  expect(brief(inspection)).toEqual([finding]);
  expect(findingsIn(inspection)[0].message).toContain(words);
}

describe('the manifest itself', () => {
  test.each([
    ['absent', null, {}, 'manifest-missing 1:1', 'init'],
    ['.yml', null, { 'template.yml': HEAD }, 'manifest-missing template.yml:1:1', 'Rename'],
    ['capitalised', null, { 'Template.yaml': HEAD }, 'manifest-missing Template.yaml:1:1', 'Rename'],
    ['misspelt', null, { 'tempalte.yaml': HEAD }, 'manifest-missing tempalte.yaml:1:1', 'Rename'],
    ['a link', { symlink: 'real.yaml' }, { 'real.yaml': HEAD }, 'file-not-regular 1:1', 'link'],
    ['a folder', null, { 'template.yaml/a': '' }, 'file-not-regular 1:1', 'folder'],
    ['in LFS', LFS, {}, 'file-not-regular 1:1', 'LFS'],
    ['too large', padded(500_001), {}, 'too-large 1:1', '500,001'],
    ['Latin-1', Buffer.from(HEAD.replace('Works', 'café'), 'latin1'), {}, 'encoding 4:1', 'UTF-8'],
    ['UTF-16', utf16(HEAD), {}, 'utf16 1:1', 'UTF-8'],
    ['without a README', HEAD, { 'README.md': null }, 'readme-missing 1:1', 'README.md'],
  ])('%s', (_, manifest, files, finding, words) => expectOnly(inspect(manifest, files), finding, words));

  test('may be just at the size limit', async () => {
    expect(brief(await inspect(padded(500_000)))).toEqual([]);
  });
});

describe('paths', () => {
  test.each([
    '/a',
    'C:\\a',
    '//example.com/a',
    'https://example.com/a',
    'a:b',
    '../a',
    'a/../../main/a',
    'a\\b',
    'a#b',
    'a?b',
    '%2e%2e/a',
    ' a',
    'a\tb',
    'a//b',
    'a/',
    '.',
    'a'.repeat(301),
  ])('%j is unsafe', (path) => expectOnly(inspect(naming(path)), 'path-unsafe 8:11'));

  test.each(['./a/b c.txt', 'x/../a/b c.txt', '資料/表.csv', '..a', '__proto__'])(
    '%j is fine',
    async (path) => {
      const files = { 'a/b c.txt': '', '資料/表.csv': '', '..a': '', ['__proto__']: '' };
      expect(brief(await inspect(naming(path), files))).toEqual([]);
    },
  );
});

describe('named files', () => {
  test.each([
    ['a/b.csv', {}, 'file-missing 8:11', 'Commit'],
    ['a/b.csv', { a: 'a file' }, 'file-missing 8:11', 'Commit'],
    ['files/data.csv', { 'Files/DATA.csv': '' }, 'file-missing 8:11', '"Files/DATA.csv"'],
    ['files/rate.csv', { 'files/rates.csv': '' }, 'file-missing 8:11', '"files/rates.csv"'],
    ['a', { 'a/b': '' }, 'file-not-regular 8:11', 'folder'],
    ['a', { a: { symlink: 'README.md' } }, 'file-not-regular 8:11', 'link'],
    ['a/b', { a: { symlink: 'real' }, 'real/b': '' }, 'file-not-regular 8:11', '"a" is a symbolic link'],
    ['a.png', { 'a.png': LFS }, 'file-not-regular 8:11', 'LFS'],
    ['a.csv', { 'a.csv': `a\r\nb,${githubToken}` }, 'secret a.csv:2:3', 'Revoke'],
    ['a.csv', { 'a.csv': utf16(githubToken) }, 'secret a.csv:1:1', 'Revoke'],
    ['a.csv', { 'a.csv': Buffer.from(`é\n${githubToken}`, 'latin1') }, 'secret a.csv:2:1', 'Revoke'],
    ['a.csv', { 'a.csv': 'a'.repeat(500_001) }, 'file-unscanned 8:11', '500,000 bytes'],
  ])('%#: %s', (path, files, finding, words) => expectOnly(inspect(naming(path), files), finding, words));

  test('a submodule on the way is named', async () => {
    const tree = treeOf(naming('lib/a.csv'));
    const root = [...(await tree.list('')), { name: 'lib', kind: 'submodule', oid: '1' }];
    const list = async (folder) => (folder === '' ? root : undefined);
    await expectOnly(d6e.inspect({ list, read: tree.read.bind(tree) }), 'file-not-regular 8:11', 'submodule');
  });

  test('a large binary file needs no scan', async () => {
    expect(brief(await inspect(naming('a.pdf'), { 'a.pdf': Buffer.alloc(600_000) }))).toEqual([]);
  });

  const many = (count, content) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}.txt`, content]));
  const inspectAll = (files) => inspect(naming(...Object.keys(files)), files);

  test('500 are allowed, and a large one among them is still scanned', async () => {
    const files = { ...many(500, 'a'), '499.txt': `${'a'.repeat(400_000)}\n${githubToken}` };
    await expectOnly(inspectAll(files), 'secret 499.txt:2:1');
  });

  test('501 are not', () => expectOnly(inspectAll(many(501, 'a')), 'too-large 1508:11'));

  test('scanning stops at the limit for one app', () =>
    expectOnly(inspectAll(many(11, 'a'.repeat(500_000))), 'file-unscanned 38:11', 'together'));
});

describe('scripts', () => {
  const inspectScript = (code) => inspect(withStf('js', 'source: run.js'), { 'run.js': code });

  test.each([
    'return { ok: await sql("select 1") };',
    'import { PDFDocument } from "@d6e-ai/pdf-lib";\nreturn { text: "export default" };',
    'function main() {}\nreturn main();',
    String.raw`return /[/\]]\/(?<a>'")/gu.test($input.text) / 2;`,
    'for await (const row of $input.rows) if (row) return row;',
    'return later(1);\nfunction later({ a = 1, ...b }, [c]) { try { return a + b + c; } catch (d) { return d; } }',
    'total = 0;\nouter: for (const a of [1]) { total += a; break outer; }\nreturn { total, b: $input.c.d };',
    'return typeof process === "undefined" ? new TextEncoder().encode($caller) : process.pid;',
    'class A { static b = class B { c = B; }; }\nreturn [A, function d() { return d; }];',
  ])('%j runs', async (code) => expect(brief(await inspectScript(code))).toEqual([]));

  test.each([
    ['// April\nexport default function (input) {}', '2:1', 'export'],
    ['const a = 1;\nexport { a, b };', '2:1', 'export'],
    ['module.exports = () => 1;', '1:1', 'export'],
    ['import fs from "node:fs";\nreturn {};', '1:16', '"node:fs"'],
    ['const a: number = 1;', '1:8', 'cannot be read as JavaScript'],
    ['return /[/;', '1:9', 'Unterminated'],
    ['let a;\nlet a;', '2:5', 'already been declared'],
    ['function main(input) { return input; }', '1:1', 'calls none'],
    ['', '1:1', 'no code'],
    ['const run = () => { return 1; };\nrun();', '2:1', 'no "return"'],
    ['return input.amount;', '1:8', 'Write $input.'],
    ['return require("fs");', '1:8', 'Use "import"'],
    ['return await fetch($input.url);', '1:14', 'no network'],
    ['return XLSX.read($input.a);', '1:8', 'Import it'],
    ['function a(b) { return b; }\nreturn a(b);', '2:10', '"b" is not defined'],
  ])('%# does not run', (code, place, words) =>
    expectOnly(inspectScript(code), `stf-syntax run.js:${place}`, words),
  );

  test('endless nesting is a finding, not a crash', async () => {
    expect(findingsIn(await inspectScript('('.repeat(400_000)))).toMatchObject([{ rule: 'stf-syntax' }]);
  });

  test('UTF-16 is read, with a warning', () =>
    expectOnly(inspectScript(utf16('return {};')), 'utf16 run.js:1:1'));

  test("the parser's message does not repeat a credential", async () => {
    const inspection = await inspectScript(`let ${githubToken}, ${githubToken};`);
    expect(brief(inspection)).toContain('stf-syntax run.js:1:47');
    expect(JSON.stringify(inspection)).not.toContain('ghp_');
  });
});
