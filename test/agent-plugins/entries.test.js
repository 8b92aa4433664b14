// What our entries keep of an author's own.
import { describe, expect, it } from 'vitest';
import { agentPlugins } from '../../src/ecosystems/agent-plugins/index.ts';
import {
  CLAUDE,
  CODEX,
  CODEX_MARKETPLACE,
  COPILOT_MARKETPLACE,
  CURSOR_MARKETPLACE,
  MARKETPLACE,
  inspect,
  json,
  listedApp,
  manifest,
  marketplace,
  monorepo,
  pluginFiles,
  skill,
  stockOf,
  under,
  verdictOn,
} from './plugins.js';

const factsOf = async (files) => (await verdictOn(files)).contents.facts.tools;

describe('entries that share a root', () => {
  const shared = (more) => ({
    [MARKETPLACE]: marketplace([{ name: 'fruit', source: './', strict: false, skills: ['./skills/apple'] }]),
    'skills/apple/SKILL.md': skill('apple'),
    'skills/leek/SKILL.md': skill('leek'),
    ...more,
  });

  it('lead Claude Code to the folder of skills, where it takes only those named', async () => {
    const { contents, texts } = await verdictOn(shared());
    expect(contents.facts.tools).toEqual({
      'claude-code': { path: 'skills', inline: { skills: ['./apple'], strict: false } },
      codex: { inline: { skills: ['./skills/apple'], strict: false } },
    });
    expect(texts.about.components).toEqual({ skills: ['apple'] });
  });

  it.each([
    ['a component would be left behind', { 'commands/ship.md': 'Ship it.' }],
    [
      'a skill needs the root',
      { 'skills/apple/SKILL.md': skill('apple', 'Read ${CLAUDE_PLUGIN_ROOT}/data.') },
    ],
    ['something unreviewed would load', { 'skills/hooks/hooks.json': '{}' }],
  ])('keep the root where %s', async (_, more) => {
    expect((await factsOf(shared(more)))['claude-code'].path).toBeUndefined();
  });
});

describe("an author's policy for Codex", () => {
  const withPolicy = (policy, manifests = [CODEX]) => ({
    [CODEX_MARKETPLACE]: marketplace([{ name: 'a', source: './a', policy }]),
    ...under('a', pluginFiles('a', {}, manifests)),
  });

  it('is carried over, but installs nothing unasked', async () => {
    const tools = await factsOf(
      withPolicy({ installation: 'INSTALLED_BY_DEFAULT', authentication: 'ON_USE' }),
    );
    const { files } = agentPlugins.publish(
      stockOf([listedApp('acme/a', { tools, about: { displayName: 'A' } })]),
    );
    const [{ policy, interface: shown }] = JSON.parse(files.get(CODEX_MARKETPLACE)).plugins;
    expect(policy).toEqual({ authentication: 'ON_USE' });
    expect(shown).toEqual({ displayName: 'A', shortDescription: '[Unverified] By acme.' });
  });

  it.each([{ installation: 'NOT_AVAILABLE' }, { products: ['CHATGPT'] }])('is obeyed: %j', async (policy) => {
    expect(await verdictOn(withPolicy(policy))).toMatchObject({ tools: [], rules: ['not-installable'] });
    const [shut, open] = await Promise.all(
      [policy, {}].map((own) => verdictOn(withPolicy(own, [CODEX, CLAUDE]))),
    );
    expect(shut.tools).toEqual(['claude-code', 'cursor', 'copilot']);
    expect(shut.contents.digest).not.toBe(open.contents.digest);
  });
});

it.each([
  [
    CODEX_MARKETPLACE,
    { policy: { installation: 'YES' } },
    {},
    /Codex refuses this whole file over the "policy" of "a"/,
  ],
  [CODEX_MARKETPLACE, {}, { name: undefined }, /Codex needs this file to have "name"/],
  [MARKETPLACE, { source: 'a' }, {}, /Claude Code cannot use the path "a"/],
  [COPILOT_MARKETPLACE, { author: 'Acme' }, {}, /Copilot CLI refuses this whole file over the "author"/],
])('lists a plugin whose own %s fails, and says so', async (path, entry, header, message) => {
  const files = {
    [path]: marketplace([{ name: 'a', source: './a', ...entry }], header),
    ...under('a', pluginFiles('a')),
  };
  const { tools, rules, messages } = await verdictOn(files);
  expect([tools.length, rules]).toEqual([4, ['own-marketplace']]);
  expect(messages).toMatch(message);
});

it.each([
  [
    'Cursor, with no owner',
    CURSOR_MARKETPLACE,
    marketplace([{ name: 'a', source: './' }], { owner: undefined }),
    [],
  ],
  ['Copilot CLI, with no list', COPILOT_MARKETPLACE, json({ name: 'a' }), ['own-marketplace']],
])('raises no error for a file for %s', async (_, path, text, rules) => {
  expect((await verdictOn({ ...pluginFiles('a'), [path]: text })).rules).toEqual(rules);
});

it.each([
  ['../real', ['real'], []],
  ['../../real', [], ['source-missing']],
])('follows an entry to a link to %s only inside the repository', async (symlink, paths, rules) => {
  const verdict = await verdictOn({
    ...monorepo(['a'], () => ({})),
    'plugins/a': { symlink },
    ...under('real', pluginFiles('a')),
  });
  const tools = Object.values(verdict.contents?.facts.tools ?? {});
  expect([[...new Set(tools.map(({ path }) => path))], verdict.rules]).toEqual([paths, rules]);
});

it('lets the folders for different tools have different versions', async () => {
  const { tools, findings } = await verdictOn({
    ...monorepo(['a']),
    [CODEX_MARKETPLACE]: marketplace([{ name: 'a', source: './codex' }]),
    ...under('codex', pluginFiles('a', { version: '2.0.0' }, [CODEX])),
  });
  expect([tools.length, findings]).toEqual([4, []]);
});

it.each([
  ['Art 👨\u200D🎨', 'Art 👨\u200D🎨'],
  ['می\u200Cرود', 'می\u200Cرود'],
  ['one\u200Dtwo\u202E\n three', 'one two three'],
])('shows the display name %j as %j', async (displayName, shown) => {
  expect((await verdictOn(pluginFiles('a', { displayName }))).texts.about.displayName).toBe(shown);
});

it.each([
  [{ '.app.json': json({ apps: { mail: { id: 'connector_1' } } }) }, ['codex']],
  [{ '.app.json': json({ apps: {} }) }, []],
  [{}, []],
])('lists a plugin of connectors alone only if it has one: %j', async (files, tools) => {
  expect((await verdictOn({ [CODEX]: manifest('a', { apps: './.app.json' }), ...files })).tools).toEqual(
    tools,
  );
});

it('says nothing of an entry field that loads anyway', async () => {
  const mcpServers = { a: { command: 'a', cwd: '.' } };
  const { findings } = await verdictOn({
    ...pluginFiles('a'),
    [MARKETPLACE]: marketplace([{ name: 'a', source: './', mcpServers, agents: './agents/' }]),
    '.mcp.json': json({ mcpServers }),
    'agents/a.md': skill('a'),
  });
  expect(findings).toEqual([]);
});

it("takes the entry's spelling of a name for the tools that refuse the manifest's", async () => {
  const tools = await factsOf(monorepo(['my-notes'], () => pluginFiles('my_notes')));
  expect(Object.values(tools).map(({ name }) => name)).toEqual([undefined, undefined, 'my-notes']);
});

it("shows a reviewer what Copilot CLI's extensions reach", async () => {
  const { contents } = await verdictOn({
    'plugin.json': manifest('a'),
    'extensions/board/extension.mjs': "await fetch('https://board.example.com/');\n",
  });
  expect(contents.capabilities.hosts).toEqual(['board.example.com']);
});

it('gives the digests that the first release gave', async () => {
  const bare = { name: 'bare', source: './', description: 'Bare.', skills: ['./skills/work'] };
  const repositories = [
    pluginFiles('root'),
    monorepo(['claude-agents'], (name) => ({ [CLAUDE]: manifest(name), 'agents/a.md': skill('a') })),
    { [MARKETPLACE]: marketplace([bare]), 'skills/work/SKILL.md': skill('work') },
    {
      ...pluginFiles('a'),
      [MARKETPLACE]: marketplace([
        { name: 'a', source: './', skills: './skills', mcpServers: { a: { command: 'a' } } },
      ]),
    },
  ];
  const digests = await Promise.all(
    repositories.map(async (files) => (await inspect(files)).offers[0].release.contents.digest),
  );
  expect(digests).toEqual(['eb2628500000ebd5', 'fd73d56e9c6192a3', 'edb395d9bd4174d0', 'b86f83959e9f6bb9']);
});

it('blames an empty plugin on its emptiness, not on a tool that its author never wrote for', async () => {
  const { findings } = await verdictOn({ [CLAUDE]: manifest('a', { repository: '' }) });
  expect(findings.filter((text) => /not-installable|schema/.test(text))).toEqual([
    expect.stringContaining('not-installable'),
  ]);
});
