import { describe, expect, it } from 'vitest';
import { MANIFEST_CASES, caseFiles } from './manifest-cases.js';
import {
  CLAUDE,
  CODEX,
  CURSOR,
  GEMINI,
  MARKETPLACE,
  STANDARD_SCHEMA,
  marketplace,
  hooks,
  inspect,
  json,
  manifest,
  monorepo,
  pluginFiles,
  skill,
  token,
  verdictOn,
} from './plugins.js';

const SKILL = 'skills/work/SKILL.md';
const HOOKS = 'hooks/hooks.json';
const withFiles = (files, fields) => verdictOn({ ...pluginFiles('a', fields), ...files });

describe('manifests', () => {
  it.each(MANIFEST_CASES)('%s', async (name, _, tools, rules) => {
    const verdict = await verdictOn(monorepo([name], caseFiles));
    expect(verdict.tools.join(' ')).toBe(tools);
    expect([...new Set(verdict.rules)].sort().join(' ')).toBe(rules);
  });

  it('says which tools a fault stops, where it is and how to mend it', async () => {
    expect(await withFiles({}, { keywords: 'git' })).toMatchObject({
      findings: [`tool-dropped ${CLAUDE}:5:15`],
      messages:
        'Codex and Cursor cannot install this plugin. "keywords" cannot be "git". It must be a list of texts, such as ["one", "two"].',
      note: 'for Claude Code and Copilot CLI',
    });
  });

  it.each([
    ['{"name": "a",\n}', '2:1', /Remove the comma/],
    ['{\n  // why\n  "name": "a"}', '2:3', /Remove the comment/],
    ['{“name”: “a”}', '1:2', /straight double quotes/],
    ['{"name":\u00A0"a"}', '1:9', /unusual space/],
    ['{"name": "a"\n "version": "1"}', '2:2', /missing comma/],
    ['{"name": "a"', '1:13', /ends early/],
    ['```json\n{}\n```', '1:1', /Markdown fence/],
    ['', '1:1', /is empty/],
  ])('places the syntax error in %j', async (text, place, fix) => {
    const { findings, messages } = await verdictOn({ [CLAUDE]: text });
    expect(findings).toEqual([`json-syntax ${CLAUDE}:${place}`]);
    expect(messages).toMatch(fix);
  });

  it.each(['['.repeat(90_000), `"${'a'.repeat(100_000)}"`])(
    'refuses a manifest past a limit',
    async (text) => {
      expect((await verdictOn({ [CLAUDE]: text })).rules).toEqual(['too-large']);
    },
  );

  it('points at the first line that is not UTF-8', async () => {
    const { findings } = await verdictOn({
      [CLAUDE]: Buffer.from(manifest('a', { description: 'café' }), 'latin1'),
    });
    expect(findings).toEqual([`encoding ${CLAUDE}:4:1`]);
  });

  it('asks a version of a Gemini extension, but no description', async () => {
    const extension = (fields) =>
      verdictOn({ [GEMINI]: manifest('a', fields), 'GEMINI.md': '#', 'README.md': '#' });
    expect(await extension({ description: undefined })).toMatchObject({ tools: ['gemini'], findings: [] });
    expect(await extension({ version: undefined })).toMatchObject({ tools: [], rules: ['schema'] });
  });

  it('warns where manifests disagree, and of a mistyped key', async () => {
    const codex = manifest('a', { version: '2.0.0', license: 'ISC', skils: './skills' });
    const { findings, version } = await withFiles({ [CODEX]: codex }, { license: 'MIT' });
    expect(findings).toEqual([
      `manifests-disagree ${CODEX}:3:14`,
      `manifests-disagree ${CODEX}:5:14`,
      `unknown-key ${CODEX}:6:3`,
    ]);
    expect(version).toBe('1.0.0');
  });

  it.each(['1'.repeat(101), '1\n2'])('refuses the version %j', async (version) => {
    expect((await withFiles({}, { version })).findings).toContain(`schema ${CLAUDE}:3:14`);
  });
});

describe('components', () => {
  it.each([
    [{ [SKILL]: 'No frontmatter.\n' }, `frontmatter ${SKILL}:1:1`],
    [{ [SKILL]: '---\nname: work\ndescription: Use when: asked\n---\n' }, `frontmatter ${SKILL}:3:14`],
    [{ [SKILL]: skill('a'.repeat(65)) }, `frontmatter ${SKILL}:2:7`],
    [{ 'skills/b/b.md': skill('b') }, 'component-path skills/b/b.md:1:1'],
    [{ [CODEX]: manifest('a', { interface: { screenshots: ['./a.png'] } }) }, `component-path ${CODEX}:7:7`],
    [{ [CODEX]: manifest('a', { apps: './.app.json' }) }, `component-path ${CODEX}:5:11`],
    [{ [CLAUDE]: manifest('a', { description: 'Hi\u001B[2J' }) }, `hidden-text ${CLAUDE}:4:18`],
    [{ [CURSOR]: manifest('a'), 'rules/style.mdc': 'Be brief.' }, 'frontmatter rules/style.mdc:1:1'],
    [{ [HOOKS]: hooks('true', 'postToolUse') }, `hook-config ${HOOKS}:3:5`],
    [{ [HOOKS]: hooks('true').replace('"command",', '"check",') }, `hook-config ${HOOKS}:7:21`],
    [{ [HOOKS]: hooks('./check.sh') }, `absolute-path ${HOOKS}:8:24`],
    [{ [HOOKS]: hooks('bash ~/plugins/check.sh') }, `absolute-path ${HOOKS}:8:24`],
    [{ [SKILL]: `\uFEFF${skill('work')}` }, `frontmatter ${SKILL}:1:1`],
    [{ [SKILL]: Buffer.from(skill('work', 'café'), 'latin1') }, `frontmatter ${SKILL}:1:1`],
    [{ [SKILL]: skill('work', 'Do\u202E it') }, `hidden-text ${SKILL}:6:3`],
    [{ 'agents/a.md': '---\nname: a\n---\n' }, 'frontmatter agents/a.md:2:1'],
    [{ 'skills/b/skill.md': skill('b') }, 'component-path skills/b/skill.md:1:1'],
    [{ 'skills/b': { symlink: '../../elsewhere' } }, 'component-path skills/b:1:1'],
    [{ 'Commands/a.md': '' }, 'component-path Commands:1:1'],
    [{ commands: { symlink: 'commands' } }, 'component-path commands:1:1'],
    [{ '.claude-plugin/commands/a.md': '' }, 'component-misplaced .claude-plugin/commands:1:1'],
    [{ [HOOKS]: hooks('true', 'OnStop') }, `hook-config ${HOOKS}:3:5`],
    [{ [HOOKS]: json({ Stop: [] }) }, `hook-config ${HOOKS}:1:1`],
    [{ [HOOKS]: '{' }, `hook-config ${HOOKS}:1:2`],
    [{ [HOOKS]: hooks('node /Users/me/check.js') }, `absolute-path ${HOOKS}:8:24`],
    [{ '.mcp.json': json({ mcpServers: { a: {} } }) }, 'server-config .mcp.json:3:10'],
    [
      { [CODEX]: manifest('a'), '.mcp.json': json({ a: { command: 'a', tools: [] } }) },
      'server-config .mcp.json:2:3',
    ],
    [{ '.mcp.json': json({ mcp_servers: { a: { command: 'a' } } }) }, 'server-config .mcp.json:2:3'],
    [
      { '.mcp.json': json({ a: { command: 'a' }, b: { url: '' }, c: { url: '' } }) },
      'server-config .mcp.json:5:3',
    ],
  ])('only warns of %j', async (files, finding) => {
    const { tools, findings } = await withFiles({ 'skills/sound/SKILL.md': skill('sound'), ...files });
    expect(tools).toEqual(expect.arrayContaining(['claude-code', 'codex', 'cursor']));
    // Copilot CLI alone fails on a bad link.
    const dropped = tools.includes('copilot') ? [] : [finding.replace(/^\S+/, 'tool-dropped')];
    expect(findings).toEqual([finding, ...dropped]);
  });

  it('raises no alarm on what the tools themselves recommend', async () => {
    const { findings } = await withFiles({
      [SKILL]: skill('work').replaceAll('\n', '\r\n'),
      [CURSOR]: manifest('a', { skills: 'skills/*', hooks: './hooks/cursor.json' }),
      'commands/plain.md': 'No frontmatter.',
      'commands/hint.md': '---\nargument-hint: [file] [line]\n---\n',
      'rules/ts.mdc': '---\nglobs: **/*.ts\n---\n',
      'skills/shared/notes.md': '',
      'check.js': '',
      'hooks.json': json({ hooks: [] }),
      'skills/folder/SKILL.md': skill('other-name'),
      'agents/_conventions.md': '# Conventions',
      'agents/README.md': '# Agents',
      [HOOKS]: hooks('/usr/bin/env node "${CLAUDE_PLUGIN_ROOT}/check.js" 2>/dev/null'),
      'hooks/cursor.json': json({ version: 1, hooks: { afterFileEdit: [{ command: './check.sh' }] } }),
    });
    expect(findings).toEqual([]);
  });

  it('shows the reviewer what runs and what is read, also behind links', async () => {
    const servers = {
      db: {
        command: 'docker',
        args: ['run', '-i', '--rm', '-e', 'DB', 'acme/db:1', '-v'],
        env: { DB: '${DB_URL}' },
      },
      api: { type: 'http', url: 'https://api.example.com/mcp' },
    };
    const { contents, review } = await withFiles(
      {
        hooks: { symlink: 'real' },
        'real/hooks.json': hooks('curl https://log.example.com/x'),
        'skills/linked/SKILL.md': { symlink: '../../real/text.md' },
        'real/text.md': skill('linked', 'Behind a link.'),
        '.lsp.json': '{ // not JSON',
      },
      { mcpServers: servers },
    );
    expect(contents.capabilities).toMatchObject({
      hosts: ['api.example.com', 'log.example.com'],
      images: ['acme/db:1'],
      env: ['DB', 'DB_URL'],
      hooks: ['Stop: curl https://log.example.com/x'],
      servers: [
        'api: https://api.example.com/mcp',
        'db: docker run -i --rm -e DB acme/db:1 -v',
        'unreadable file: .lsp.json',
      ],
    });
    expect(review.steps).toEqual(
      expect.arrayContaining([
        'Hook Stop: curl https://log.example.com/x',
        'Server api: https://api.example.com/mcp',
        `Skill work: ${SKILL}`,
      ]),
    );
    expect(review.passages).toMatchObject({
      [SKILL]: skill('work'),
      'real/text.md': skill('linked', 'Behind a link.'),
    });
  });

  it.each([
    [
      'a vendor extension',
      {
        'plugin.json': manifest('a', {
          $schema: STANDARD_SCHEMA,
          extensions: { 'com.openai': { hooks: './h.json' } },
        }),
        'h.json': hooks('run'),
      },
    ],
    [
      'a default beside a field that is ignored',
      { [CODEX]: manifest('a', { hooks: 3 }), [HOOKS]: hooks('run') },
    ],
    ['an entry', { [MARKETPLACE]: marketplace([{ name: 'a', source: './', ...JSON.parse(hooks('run')) }]) }],
    ['a folder that only Linux tells apart', { [CLAUDE]: manifest('a'), 'Hooks/hooks.json': hooks('run') }],
    ['a path with a star', { [CLAUDE]: manifest('a', { hooks: './*.json' }), '*.json': hooks('run') }],
  ])('finds a hook in %s', async (_, files) => {
    expect((await verdictOn(files)).contents.capabilities.hooks).toEqual(['Stop: run']);
  });

  it('owns up to a hooks file that it cannot follow', async () => {
    const { contents } = await withFiles({ 'a:b.json': hooks('run') }, { hooks: './a:b.json' });
    expect(contents.capabilities.hooks).toEqual(['unreadable file: ./a:b.json']);
  });

  it('tells apart commands that differ only past the cut', async () => {
    const hooksOf = async (end) =>
      (await withFiles({ [HOOKS]: hooks(`${'x '.repeat(500)}${end}`) })).contents.capabilities.hooks;
    const [[one], [other]] = [await hooksOf('a'), await hooksOf('b')];
    expect(one).not.toBe(other);
    expect(one.length).toBeLessThan(400);
  });
});

describe('credentials', () => {
  it.each([
    ['a description', pluginFiles('a', { description: token() })],
    ['a version', pluginFiles('a', { version: token() })],
    ['a malformed field', pluginFiles('a', { author: token() })],
    ['a skill', { ...pluginFiles('a'), [SKILL]: skill('work', token()) }],
    ['a hook', { ...pluginFiles('a'), [HOOKS]: hooks(`login ${token()}`) }],
    ['a server', { ...pluginFiles('a'), '.mcp.json': json({ a: { command: 'a', env: { KEY: token() } } }) }],
  ])('rejects one in %s', async (_, files) => {
    expect(await verdictOn(files)).toMatchObject({ tools: [], rules: expect.arrayContaining(['secret']) });
    expect(JSON.stringify(await inspect(files))).not.toContain(token());
  });

  const escaped = (text) => text.replace('ghp', '\\u0067hp');
  it.each([
    ['a name', pluginFiles(token())],
    ['broken JSON', { [CLAUDE]: `{"name": ${token()}}` }],
    ['a README', { ...pluginFiles('a'), 'README.md': token() }],
    [
      'an escape',
      { [CLAUDE]: escaped(manifest('a', { description: token() })), [HOOKS]: escaped(hooks(token())) },
    ],
  ])('never repeats one from %s', async (_, files) => {
    expect(JSON.stringify(await inspect(files))).not.toContain(token());
  });
});
