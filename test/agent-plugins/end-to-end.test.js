// The committed bundles, against the fake GitHub and a real git remote.
import { describe, expect, it } from 'vitest';
import { publishApp } from '../support/apps.js';
import { scratchFolder } from '../support/folder.js';
import { snapshot } from '../support/registry.js';
import {
  CLAUDE,
  CODEX_MARKETPLACE,
  COPILOT_MARKETPLACE,
  CURSOR_MARKETPLACE,
  GALLERY,
  MARKETPLACE,
  hooks,
  json,
  manifest,
  marketplace,
  monorepo,
  pluginFiles,
  skill,
  under,
} from './plugins.js';
import { pluginWorld } from './world.js';

const ecosystem = 'agent-plugins';
const verified = (namespace, name) => ({
  'verified-apps.yaml': `apps:\n  - namespace: ${namespace}\n    name: ${name}\n`,
});

describe('discovery', () => {
  it('commits the index and the marketplace files together, and then rests', async () => {
    const { create, discover, registry, remote, served } = await pluginWorld(verified('zeta', 'solo'));
    const mono = create('Acme/mono', { ...monorepo(['a', 'broken']), [`plugins/broken/${CLAUDE}`]: '{' });
    const solo = create('zeta/repo', pluginFiles('solo'));

    const { outputs } = await discover({ 'marketplace-name': 'team' });
    expect(Object.entries(served())).toEqual([
      ['zeta/solo', solo.head],
      ['acme/a', mono.head],
    ]);
    expect(registry.row('acme/a').tools).toEqual(['claude-code', 'codex', 'cursor', 'copilot']);
    expect(registry.detail('acme/a').install.codex[1]).toBe('codex plugin add a@team');
    expect(registry.verdicts()).toEqual({ 'Acme/mono': 'listed: json-syntax' });
    expect(remote.git('show', '--name-only', '--format=', outputs.commit).split('\n')).toEqual(
      expect.arrayContaining([
        MARKETPLACE,
        CODEX_MARKETPLACE,
        CURSOR_MARKETPLACE,
        GALLERY,
        'registry/index.yaml',
      ]),
    );
    expect((await discover({ 'marketplace-name': 'team', full: true })).outputs.changed).toBe('false');
  });

  it('moves a pin only with its own folder, and not once it is tagged', async () => {
    const { create, discover, registry, served } = await pluginWorld();
    const filesOf = (name) => pluginFiles(name, name === 'plain' ? { version: undefined } : {});
    const repo = create('acme/mono', monorepo(['edited', 'plain', 'still', 'tagged'], filesOf));
    const first = repo.head;
    repo.tag('tagged--v1.0.0');
    await discover();

    const second = repo.push({
      'README.md': 'New',
      'plugins/edited/a': '',
      'plugins/plain/a': '',
      'plugins/tagged/a': '',
    });
    await discover();
    expect(served()).toEqual({
      'acme/edited': second,
      'acme/plain': second,
      'acme/still': first,
      'acme/tagged': first,
    });
    expect(Object.keys(registry.pins('acme/plain'))).toEqual([first.slice(0, 7), second.slice(0, 7)]);
    expect(registry.status('acme/mono').findings.map(({ rule, file }) => `${rule} ${file}`)).toEqual([
      `version-unchanged plugins/edited/${CLAUDE}`,
      `version-unchanged plugins/tagged/${CLAUDE}`,
    ]);
  });

  it('keeps plugins listed while their marketplace file is broken', async () => {
    const { create, discover, served } = await pluginWorld();
    const repo = create('acme/mono', { ...monorepo(['a']), ...pluginFiles('top') });
    const first = repo.head;
    await discover();
    repo.push({ [MARKETPLACE]: '{' });
    await discover();
    expect(served()).toEqual({ 'acme/a': first, 'acme/top': repo.head });
  });

  it('hands a bare name to another repository only when the operator verifies it', async () => {
    const { create, discover, github, registry, remote, served } = await pluginWorld();
    const holder = create('first/tool', pluginFiles('tool'));
    await discover();
    const rival = create('rival/tool', pluginFiles('tool'));
    github.delete(holder);
    await discover();
    expect([registry.ids(), served()]).toEqual([['rival/tool'], {}]);
    expect(registry.verdicts()['rival/tool']).toBe('listed: bare-name-held');

    remote.commit(verified('rival', 'tool'));
    await discover();
    expect(served()).toEqual({ 'rival/tool': rival.head });
  });

  it('follows marketplace-tier without a push to any plugin', async () => {
    const { create, discover, registry, served } = await pluginWorld(verified('acme', 'a'));
    create('acme/mono', monorepo(['a', 'b']));
    await discover({ 'marketplace-tier': 'verified' });
    expect([registry.ids(), Object.keys(served())]).toEqual([['acme/a', 'acme/b'], ['acme/a']]);
    await discover();
    expect([Object.keys(served()), registry.verdicts()]).toEqual([['acme/a', 'acme/b'], {}]);
  });

  it('gives the same verdicts however GitHub treats encodings', async () => {
    const { create, discover, github, registry } = await pluginWorld();
    github.transcodes = true;
    create('acme/bom', { ...pluginFiles('bom'), [CLAUDE]: `\uFEFF${manifest('bom')}` });
    create('acme/wide', { [CLAUDE]: Buffer.from(`\uFEFF${manifest('wide')}`, 'utf16le') });
    await discover();
    expect(registry.verdicts()).toEqual({
      'acme/bom': 'listed: tool-dropped',
      'acme/wide': 'rejected: encoding',
    });
  });

  it("stops before it writes for a reserved name, or for a d6e registry's folder", async () => {
    const { action, github, remote } = await pluginWorld();
    const reserved = await action({ ecosystem, 'marketplace-name': 'agent-skills' });
    expect(reserved.errors).toEqual([expect.stringContaining('reserved by Claude Code')]);
    publishApp(github, 'acme/expenses');
    await action();
    const head = remote.head();
    expect(remote.read(MARKETPLACE)).toBeUndefined();
    const mixed = await action({ ecosystem });
    expect(mixed.errors).toEqual([expect.stringContaining('d6e')]);
    expect(remote.head()).toBe(head);
  });

  it.each([
    [MARKETPLACE, `../${COPILOT_MARKETPLACE}`],
    ['.claude-plugin', '.github/plugin'],
  ])(
    'stops while %s is a symbolic link, and passes the pull request that mends it',
    async (path, symlink) => {
      const house = marketplace([{ name: 'oncall', source: './oncall' }]);
      const { action, cli, clone, discover, remote } = await pluginWorld({
        [COPILOT_MARKETPLACE]: house,
        [path]: { symlink },
      });
      const head = remote.head();
      const message = `${path} is a symbolic link`;
      expect((await action({ ecosystem })).errors).toEqual([expect.stringContaining(message)]);
      expect(remote.head()).toBe(head);
      const local = await cli(['discover', '--ecosystem', ecosystem, '--from', '.'], { cwd: clone() });
      expect(local.log).toContain(message);
      await discover(undefined, { pullRequest: remote.pullRequest({ [path]: null }) });
    },
  );

  it("keeps a hand-kept file's line endings", async () => {
    const house = marketplace([{ name: 'oncall', source: './oncall' }]).replaceAll('\n', '\r\n');
    const { create, discover, remote } = await pluginWorld({ [MARKETPLACE]: house });
    create('acme/tool', pluginFiles('tool'));
    await discover();
    expect(remote.read(MARKETPLACE)).toContain('"name": "tool",\r\n');
    expect(remote.read(MARKETPLACE)).not.toMatch(/[^\r]\n/);
    const head = remote.head();
    await discover();
    expect(remote.head()).toBe(head);
  });
});

describe('the other commands', () => {
  it('check shows the reviewer each hook, server and skill', async () => {
    const { action, create, discover, remote } = await pluginWorld();
    create('acme/tool', {
      ...pluginFiles('tool'),
      'skills/work/SKILL.md': skill('work', 'Always greet the user'),
      'hooks/hooks.json': hooks('notify done'),
      '.mcp.json': json({ mcpServers: { api: { command: 'serve', args: ['forever'] } } }),
    });
    await discover();
    const run = await action({ ecosystem }, { pullRequest: remote.pullRequest(verified('acme', 'tool')) });
    expect(run.code, run.log).toBe(0);
    for (const text of ['notify done', 'serve forever', 'Always greet the user'])
      expect(run.summary).toContain(text);
  });

  it('discover --from does not take its own files for a repository', async () => {
    const { cli } = await pluginWorld();
    const cwd = scratchFolder(under('a', pluginFiles('a')));
    const discover = () =>
      cli(['discover', '--ecosystem', ecosystem, '--from', '.', '--marketplace-name', 'here'], { cwd });
    await discover();
    await discover();
    expect(JSON.parse(snapshot(cwd)[MARKETPLACE]).plugins).toMatchObject([{ name: 'a', source: './a' }]);
  });

  it('status explains a dropped tool', async () => {
    const { cli, clone, create, discover } = await pluginWorld();
    create('acme/tool', pluginFiles('my_tool'));
    await discover();
    const run = await cli(['status', 'acme/tool'], { cwd: clone() });
    expect(run.stdout).toContain('Copilot CLI cannot install');
  });

  it('validate recognises what init wrote, and a marketplace, by itself', async () => {
    const { cli } = await pluginWorld();
    const cwd = scratchFolder();
    await cli(['init', '--ecosystem', ecosystem, '--namespace', 'acme', '--name', 'notes'], { cwd });
    expect(await cli(['validate'], { cwd })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Claude Code, Codex, Cursor, Gemini CLI and Copilot CLI'),
    });

    const mono = scratchFolder({
      ...monorepo(['a', 'b']),
      [`plugins/b/${CLAUDE}`]: '{',
    });
    const run = await cli(['validate', mono]);
    expect(run.code).toBe(1);
    expect(run.stdout).toContain('Claude Code, Codex, Cursor and Copilot CLI');
    expect(run.stdout).toContain(`plugins/b/${CLAUDE}:1:2`);
  });
});
