import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLUES } from '../../src/plan/curation/category-clues.ts';
import { readDetail, readIndex } from '../../src/registry/published.ts';
import { phrase, plainText, say, sayIn } from '../../src/site/shared/say.ts';
import { LANGUAGES, WORDS } from '../../src/site/shared/words.ts';
import { scratchFolder } from '../support/folder.js';
import { projectFile, runNode } from '../support/process.js';

const rows = Object.entries(WORDS);
const keysWhere = (test) => rows.filter(([, texts]) => test(texts)).map(([key]) => key);

test('every word is in every language, with the same values, code and links', () => {
  const marks = (text) => (text.match(/\{\w+\}|`[^`]+`|\[/g) ?? []).sort().join();
  expect(keysWhere((texts) => texts.filter(Boolean).length !== LANGUAGES.length)).toEqual([]);
  expect(keysWhere(([en, ja]) => marks(en) !== marks(ja))).toEqual([]);
  expect(keysWhere(([, ja]) => !/[\u3041-\u9FFF]/.test(ja))).toEqual(['d6e.manifest', 'category.ai']);
});

test('every category has a word, and every word a use', () => {
  for (const category of [...Object.keys(CLUES), 'other'])
    expect(WORDS).toHaveProperty([`category.${category}`]);

  const folder = projectFile('src/site');
  const source = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('words.ts'))
    .map((file) => readFileSync(join(folder, file), 'utf8'))
    .join();
  // Keys with a dot are put together from a family and a value.
  const unused = Object.keys(WORDS).filter((key) => !key.includes('.') && !source.includes(`'${key}'`));
  expect(unused).toEqual([]);
});

test.each([
  ['d6e', 'apps'],
  ['agent-plugins', 'plugins', '--marketplace-name', 'trial'],
])('every kind of reach and resource that a %s run writes has a word', async (ecosystem, folder, ...rest) => {
  const cwd = scratchFolder({});
  const args = ['discover', '--ecosystem', ecosystem, '--from', projectFile(`examples/${folder}`), ...rest];
  expect(await runNode(projectFile('dist/cli.js'), args, { cwd, env: {} })).toMatchObject({ code: 0 });
  const [{ namespace, name }] = readIndex(join(cwd, 'registry')).rows;
  const [{ capabilities, resources }] = readDetail(join(cwd, 'registry'), `${namespace}/${name}`).data
    .versions;
  const needed = [
    ...Object.keys(capabilities).map((kind) => `reach.${kind}`),
    ...Object.keys(resources).map((kind) => `resource.${kind}`),
  ];
  expect(Object.keys(WORDS)).toEqual(expect.arrayContaining(needed));
});

test("a value is escaped, and never read as one of the table's marks", () => {
  const name = '<b>{href}`x`[y]';
  const shown = '&lt;b&gt;{href}`x`[y]';
  expect(say('keptIn', { name, href: '"' }).text).toBe(
    `<x-en>The list is kept in <a href="&quot;">${shown}</a>.</x-en>` +
      `<x-ja>この一覧は <a href="&quot;">${shown}</a> で管理されています。</x-ja>`,
  );
  expect(sayIn('label', phrase('copyThis', { title: '">' })).text).toMatch(
    /^label="[^">]+" data-label="[^">]+"$/,
  );
  expect(plainText(phrase('search', { noun: phrase('plugins.noun') }), 'ja')).toBe('プラグインを検索');
});
