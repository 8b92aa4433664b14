import { expect, test } from 'vitest';
import { parseVerifiedList } from '../../src/registry/verified-list.ts';

const ENTRY = 'apps:\n  - namespace: acme\n    name: notes\n';
const SOURCE = 'sources:\n  - repo: vendor/kit\n';
const ELSEWHERE = 'sources:\n  - namespace: team\n    url: ';

const read = (text) => parseVerifiedList(Buffer.from(text), 'verified-apps.yaml');

const WHOLE = `${ENTRY}    version: 1.4.0
    updates: same-reach
${SOURCE}    path: ./tools/notes/
    ref: refs/heads/stable
  - url: https://gitlab.example.com/group/team/ledger.git
    namespace: Team
yanked:
  - { namespace: Acme, name: notes, version: 1.5.0, reason: データが消えます。 }
`;

test.each([
  ['UTF-8', Buffer.from(WHOLE)],
  ['a BOM and CRLF', Buffer.from(`\uFEFF${WHOLE.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\uFEFF${WHOLE}`, 'utf16le')],
])('updates, sources and yanks are read from %s', (_, bytes) => {
  expect(parseVerifiedList(bytes, 'verified-apps.yaml')).toMatchObject({
    findings: [],
    list: {
      entries: [{ id: 'acme/notes', version: '1.4.0', updates: 'same-reach' }],
      sources: [
        { repo: 'vendor/kit', path: 'tools/notes', ref: 'stable' },
        {
          repo: 'gitlab.example.com/group/team/ledger',
          namespace: 'team',
          raw: 'https://gitlab.example.com/group/team/ledger/-/raw/{commit}/{path}',
        },
      ],
      yanks: [{ id: 'acme/notes', version: '1.5.0', reason: 'データが消えます。' }],
    },
  });
});

test.each([
  [`${ENTRY}\u00A0\u00A0\u00A0\u00A0version: 1.0.0\n`, 4, 'Indent with plain spaces'],
  [`${ENTRY}    verison: 1.0.0\n`, 4, 'Did you mean "version"?'],
  [`${ENTRY}    yanked: 1.0.0\n`, 4, 'Move it to the top level'],
  [`${ENTRY}    updates: same-reach\n`, 4, 'Add "version"'],
  [`${ENTRY}    version: 1.0.0\n    update: same-reach\n`, 5, 'Did you mean "updates"?'],
  [`${ENTRY}    version: 1.0.0\n    updates: ｓａｍｅ-ｒｅａｃｈ\n`, 5, 'Did you mean "same-reach"?'],
  [`${ENTRY}source:\n  - repo: vendor/kit\n`, 4, 'Did you mean "sources"?'],
  [`${SOURCE}    branch: stable\n`, 3, 'Write "ref"'],
  [`${SOURCE}    folder: notes\n`, 3, 'Write "path"'],
  [`${SOURCE}    sha: abc1234\n`, 3, 'an entry with a "version"'],
  [`${SOURCE}    ref: ${'a'.repeat(40)}\n`, 3, 'an entry with a "version"'],
  [`${SOURCE}    path: ../up\n`, 3, 'not a folder inside'],
  [`${SOURCE}    namespace: team\n`, 3, 'only for a source with a "url"'],
  ['sources:\n  - path: notes\n', 2, 'names no repository'],
  ['sources:\n  - repo: vendor/kit/tools/notes\n', 2, 'A folder goes under "path"'],
  ['sources:\n  - repo: ../..\n', 2, 'owner/name alone'],
  ['sources:\n  - url: https://git.example.com/team/kit\n', 2, 'has no "namespace"'],
  [`${ELSEWHERE}git@git.example.com:team/kit.git\n`, 3, 'not a plain https address'],
  [`${ELSEWHERE}https://me:word@git.example.com/team/kit\n`, 3, 'no user name or token'],
  [`${ELSEWHERE}https://git.example.com/team/kit/-/tree/main/notes\n`, 3, 'a page inside'],
  [`${ELSEWHERE}https://git.example.com/team/kit/src/branch/main\n`, 3, 'a page inside'],
  [`${ELSEWHERE}https://github.com/team/kit/tree/main\n`, 3, 'a page inside'],
])('%j is refused on its line', (text, line, words) => {
  expect(read(text)).toEqual({
    list: undefined,
    findings: [expect.objectContaining({ severity: 'error', line, message: expect.stringContaining(words) })],
  });
});

test.each([`${ENTRY}    updated: 2026-04-01\n`, `${ENTRY}source: the wiki\n`, `${SOURCE}    ticket: T-12\n`])(
  'the note in %j stops nothing',
  (text) => {
    const { list, findings } = read(text);
    expect(list).toBeDefined();
    expect(findings).toMatchObject([{ rule: 'unknown-key', severity: 'warning' }]);
  },
);

test.each([
  ['Bad/App.git', 'bad/app'],
  ['github.com/bad/app', 'bad/app'],
  ['github.com/team/kit.git', 'github.com/team/kit'],
  ['git.example.com:8443/team/kit', 'git.example.com:8443/team/kit'],
])('a block of %s names %s', (written, name) => {
  const { list } = read(`${ELSEWHERE}https://github.com/team/kit\nblocked:\n  - repo: ${written}\n`);
  expect(list.blocks).toMatchObject([{ kind: 'repo', name }]);
});
