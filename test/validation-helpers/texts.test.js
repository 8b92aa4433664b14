import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FolderTree } from '../../src/sources/folder/tree.ts';
import {
  MAX_CHANGELOG_LENGTH,
  MAX_README_LENGTH,
  changelogOf,
  readReadme,
  readmeOf,
} from '../../src/ecosystems/common/texts.ts';
import { scratchFolder } from '../support/folder.js';
import { githubToken } from '../support/credentials.js';

describe('README', () => {
  const readme = async (files, folder) =>
    readmeOf(await readReadme(new FolderTree(scratchFolder(files)), folder), 'manifest');

  test.each(['README.md', 'readme.md', 'Readme.markdown', 'README', 'README.txt'])(
    '%s is found',
    async (name) => {
      expect(await readme({ [`app/${name}`]: '\uFEFFHi\r\n' }, 'app')).toEqual({
        text: 'Hi\n',
        path: `app/${name}`,
        findings: [],
      });
    },
  );

  test.each([
    [['docs/readme.md'], '', 'docs/readme.md'],
    [['.github/README.md', 'README.md', 'docs/README.md'], '', 'README.md'],
    [['.github/README.md', 'docs/README.md'], '', '.github/README.md'],
    [['.github/CODEOWNERS', 'docs/README.md'], '', 'docs/README.md'],
    [['README.md', 'app/docs/README.md'], 'app', undefined],
  ])('of %j, in "%s", is %s', async (paths, folder, expected) => {
    const found = await readme(Object.fromEntries(paths.map((path) => [path, path])), folder);
    expect([found.path, found.text]).toEqual([expected, expected]);
  });

  test.each([
    [{}, 'manifest', /no README/],
    [{ 'README.md': { symlink: 'other.md' }, 'other.md': 'Hi' }, 'manifest', /not a link/],
    [{ 'README.md': ' \n' }, 'README.md', /empty/],
    [{ 'README.md': Buffer.from('café', 'latin1') }, 'README.md', /UTF-8/],
    [{ 'README.md': 'a'.repeat(5_000_001) }, 'README.md', /5,000,000 bytes/],
  ])('says why there is none (%#)', async (files, file, message) => {
    expect(await readme(files)).toMatchObject({
      findings: [{ rule: 'readme-missing', file, message: expect.stringMatching(message) }],
    });
  });

  test('is cut, with no part of a credential left at the cut', async () => {
    const { text } = await readme({
      'README.md': `${'a'.repeat(MAX_README_LENGTH - 30)} ${githubToken} and more`,
    });
    expect(text).toMatch(/a \[credential removed\]…$/);
  });
});

describe('changelog', () => {
  const section = (text) => changelogOf({ text }, 'v1.2.0');

  test.each([
    ['## v1.2.0\nA\n## v1.1.0\nB', 'A'],
    ['## [1.2.0] - 2026-04-01\n\n### Added\nA\n\n[1.2.0]: https://example.com', '### Added\nA'],
    ['## [1.3.0](https://example.com/v1.2.0...v1.3.0)\nB\n## Version 1.2.0\nA', 'A'],
    ['## 11.2.0\nB\n## 1.2.0-rc.1\nB\n## 1.2.01\nB', ''],
    ['# 1.2.0\nA\n## 1.1.1\nB', 'A'],
    ['## 1.2.0\n```\n# comment\n```\n## Older', '```\n# comment\n```'],
    ['1.2.0\n-----\nA\n\n1.1.0\n-----\nB', 'A'],
    [`## 1.2.0\n${githubToken}`, '[credential removed]'],
  ])('finds the section (%#)', (text, expected) => expect(section(text)).toBe(expected));

  test('is bounded for any text', () => {
    const unit = fc.constantFrom('## ', '1.2.0', '\n', '```', '---', '](', 'a'.repeat(900));
    const check = (text) => {
      expect(section(text).length).toBeLessThanOrEqual(MAX_CHANGELOG_LENGTH);
    };
    fc.assert(
      fc.property(
        fc.string({ unit }).map((text) => `## 1.2.0\n${text}`),
        check,
      ),
      { seed: 1, numRuns: 500 },
    );
  });
});
