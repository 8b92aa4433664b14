import { describe, expect, it } from 'vitest';
import { agentPlugins } from '../../src/ecosystems/agent-plugins/index.ts';
import {
  CODEX,
  CURSOR,
  CURSOR_MARKETPLACE,
  MARKETPLACE,
  manifest,
  marketplace,
  memoryTree,
  monorepo,
  pluginFiles,
  skill,
  token,
  under,
  verdictOn,
} from './plugins.js';

const within = (files, scope) => agentPlugins.inspect(memoryTree(files), scope);
const placed = ({ offers }) =>
  offers.map(({ name, release }) => `${name} in ${release.contents.path ?? '.'}`);

describe("an operator's source", () => {
  const files = {
    ...monorepo(['a', 'b']),
    ...under('tools/notes', pluginFiles('notes')),
    'tools/bare/skills/go/SKILL.md': skill('go'),
  };

  it.each([
    [{ path: 'plugins/b' }, 'b in plugins/b'],
    [{ name: 'A' }, 'a in plugins/a'],
    [{ path: 'tools/notes' }, 'notes in tools/notes'],
    [{ path: 'tools/notes', name: 'memo' }, 'memo in tools/notes'],
    [{ path: 'tools/bare' }, 'bare in tools/bare'],
    [{ path: 'tools/bare', name: 'runner' }, 'runner in tools/bare'],
  ])('narrows a repository to %j, at the head and at a tag alike', async (scope, expected) => {
    const result = await within(files, { ...scope, named: true });
    expect([placed(result), result.findings]).toEqual([[expected], []]);
    const again = await within(files, { ...scope, named: true, name: result.offers[0].name });
    expect(again.offers[0].release).toEqual(result.offers[0].release);
  });

  it('leaves Codex the name in the manifest, as it installs under no other', async () => {
    const { offers } = await within(pluginFiles('real'), { path: '', name: 'alias', named: true });
    const { codex, 'claude-code': claude } = offers[0].release.contents.facts.tools;
    expect([offers[0].name, claude.name, codex.name]).toEqual(['alias', undefined, 'real']);
  });

  it.each([
    [{ path: 'tools/absent' }, /no folder "tools\/absent"/],
    [{ name: 'absent' }, /no plugin called "absent"/],
  ])('says what is wrong with %j', async (scope, message) => {
    expect(await within(files, { ...scope, named: true })).toMatchObject({
      offers: [],
      findings: [{ severity: 'error', message: expect.stringMatching(message) }],
    });
  });
});

it('follows an entry that names its own repository, or only a path', async () => {
  const subdir = (url, path, ref) => ({ name: path, source: { source: 'git-subdir', url, path, ref } });
  const result = await within(
    {
      ...Object.assign({}, ...['a', 'b', 'c', 'far'].map((name) => under(name, pluginFiles(name)))),
      ...under('d', pluginFiles('d', {}, [CURSOR])),
      [MARKETPLACE]: marketplace([
        subdir('https://github.com/Acme/Kit.git', 'a'),
        subdir('acme/kit', 'b', 'v1.0.0'),
        subdir('git@github.com:acme/kit.git', 'c'),
        subdir('acme/kit', 'built', 'dist'),
        subdir('https://github.com/acme/kit-fork.git', 'far'),
      ]),
      [CURSOR_MARKETPLACE]: marketplace([{ name: 'd', source: { path: 'd' } }]),
    },
    { address: 'https://github.com/acme/kit' },
  );
  expect([placed(result), result.findings]).toEqual([['a in a', 'b in b', 'c in c', 'd in d'], []]);
});

describe('what is published of a plugin', () => {
  it("has the author's details from every manifest, and the names of its components", async () => {
    const { texts } = await verdictOn({
      ...pluginFiles('a', {
        author: { name: 'Acme\u001B[2J' },
        homepage: 'javascript:alert(1)',
        keywords: ['memo'],
      }),
      [CODEX]: manifest('a', {
        license: 'MIT',
        keywords: ['memo', 'notes'],
        interface: {
          displayName: 'Acme Notes',
          category: 'Productivity',
          websiteURL: 'https://example.com/a',
        },
      }),
      'commands/ship.md': 'Ship it.',
      'agents/x.md': skill('reviewer'),
    });
    expect(texts.about).toEqual({
      displayName: 'Acme Notes',
      author: 'Acme [2J',
      license: 'MIT',
      homepage: 'https://example.com/a',
      keywords: ['memo', 'notes'],
      category: 'Productivity',
      components: { skills: ['work'], commands: ['ship'], agents: ['reviewer'] },
    });
  });

  it('has no credential that an escape hid from the scan', async () => {
    const text = manifest('a', { license: token(), homepage: `https://example.com/?t=${token()}` });
    const { texts } = await verdictOn({
      ...pluginFiles('a', {}, []),
      [CODEX]: text.replaceAll('ghp', '\\u0067hp'),
    });
    expect(JSON.stringify(texts.about)).not.toContain(token());
  });

  it.each(['plugins/a/readme.md', 'README.md', '.github/README.md', 'docs/README.md'])(
    'has the README at %s',
    async (path) => {
      const verdict = await verdictOn({
        ...monorepo(['a']),
        'plugins/a/README.md': null,
        [path]: '# Found\n',
      });
      expect(verdict).toMatchObject({ findings: [], texts: { readme: '# Found\n', readmePath: path } });
    },
  );
});
