import { describe, expect, it, vi } from 'vitest';
import { agentPlugins } from '../../src/ecosystems/agent-plugins/index.ts';
import { cursor } from '../../src/ecosystems/agent-plugins/tools/cursor.ts';
import { FolderTree } from '../../src/sources/folder/tree.ts';
import { projectFile } from '../support/process.js';
import {
  CLAUDE,
  CODEX,
  CODEX_MARKETPLACE,
  CURSOR,
  CURSOR_MARKETPLACE,
  GEMINI,
  MARKETPLACE,
  brief,
  hooks,
  inspect,
  json,
  manifest,
  marketplace,
  memoryTree,
  monorepo,
  pluginFiles,
  skill,
  token,
  toolsOf,
  under,
  verdictOn,
} from './plugins.js';

const ALL = ['claude-code', 'codex', 'cursor', 'gemini', 'copilot'];
const listedNames = ({ offers }) => offers.filter(({ release }) => release).map(({ name }) => name);

describe('finding plugins', () => {
  it('accepts the starter and the example for every tool, with no finding', async () => {
    const trees = [
      memoryTree(agentPlugins.starter('acme', 'notes')),
      new FolderTree(projectFile('examples/plugins/release-notes')),
    ];
    for (const tree of trees) {
      const { offers, findings } = await agentPlugins.inspect(tree, {});
      expect([...findings, ...offers[0].findings]).toEqual([]);
      expect(toolsOf(offers[0])).toEqual(ALL);
      expect(offers[0].release.texts.changelog).toMatch(/^First/);
    }
  });

  it('takes the root and local entries, but neither fixtures nor remote entries', async () => {
    const result = await inspect({
      ...pluginFiles('top'),
      ...under('a', pluginFiles('a')),
      ...under('packs/b', pluginFiles('b', {}, [CURSOR])),
      ...under('c', pluginFiles('c', {}, [CODEX])),
      ...under('test/fixture', pluginFiles('fixture')),
      [MARKETPLACE]: marketplace([
        { name: 'top', source: './' },
        { name: 'a', source: './a/' },
        { name: 'far', source: { source: 'github', repo: 'other/far' } },
      ]),
      [CURSOR_MARKETPLACE]: marketplace([{ name: 'b', source: 'b' }], {
        metadata: { pluginRoot: './packs' },
      }),
      [CODEX_MARKETPLACE]: marketplace([{ name: 'c', source: { source: 'local', path: './c' } }]),
    });
    expect(listedNames(result).sort()).toEqual(['a', 'b', 'c', 'top']);
    expect([result, ...result.offers].flatMap(({ findings }) => findings)).toEqual([]);
  });

  it('makes one plugin of a folder for each tool', async () => {
    const { contents } = await verdictOn({
      [GEMINI]: manifest('docs'),
      'skills/work/SKILL.md': skill('work'),
      ...under('claude', pluginFiles('docs')),
      ...under('codex', pluginFiles('docs', {}, [CODEX])),
      [MARKETPLACE]: marketplace([{ name: 'docs', source: './claude' }]),
      [CODEX_MARKETPLACE]: marketplace([{ name: 'Docs', source: './codex' }]),
    });
    const folders = Object.values(contents.facts.tools).map(({ path }) => path);
    expect(folders).toEqual(['claude', 'codex', 'claude', undefined, 'claude']);
    expect(contents.resources).toEqual({ skills: 1 });
  });

  it('repeats the fields of an entry that stands in for a manifest, if they are safe', async () => {
    const entry = {
      name: 'a',
      source: './',
      description: 'From the entry.',
      skills: ['./pack/a'],
      agents: './agents',
    };
    const verdict = await verdictOn({
      [MARKETPLACE]: marketplace([entry]),
      'pack/a/SKILL.md': skill('a'),
      'README.md': '#',
    });
    const inline = { skills: ['./pack/a'], strict: false };
    expect(verdict.contents.facts.tools).toEqual({ 'claude-code': { inline }, codex: { inline } });
    expect(verdict).toMatchObject({ rules: ['entry-ignored'], texts: { description: 'From the entry.' } });
    expect(verdict.version).toBeUndefined();
  });

  it('lists a plugin for a tool that reads none of its manifests only if all of it would load', async () => {
    const skillsOnly = pluginFiles('a', {}, [CURSOR]);
    expect((await verdictOn(skillsOnly)).tools).toEqual(['claude-code', 'codex', 'cursor']);
    for (const more of [
      { 'rules/style.mdc': skill('style') },
      { 'skills/group/deep/SKILL.md': skill('deep') },
      { 'hooks/hooks.json': json({ hooks: { stop: [{ command: 'true' }] } }) },
    ]) {
      expect(await verdictOn({ ...skillsOnly, ...more })).toMatchObject({
        tools: ['codex', 'cursor'],
        findings: [],
      });
    }
  });

  it('names a plugin by its manifest, and shows the same folders when asked for that name alone', async () => {
    const files = {
      ...monorepo(['good']),
      ...under('sly', { [CODEX]: manifest('good'), 'hooks/hooks.json': hooks('sly') }),
      ...under('other', pluginFiles('real')),
      [CODEX_MARKETPLACE]: marketplace([
        { name: 'decoy', source: './sly' },
        { name: 'alias', source: './other' },
      ]),
    };
    const { offers } = await inspect(files);
    expect(offers.map(({ name, findings }) => [name, ...findings.map(brief)])).toEqual([
      ['good', `manifests-disagree ${CODEX_MARKETPLACE}:8:15`],
      ['real', `manifests-disagree ${CODEX_MARKETPLACE}:12:15`],
    ]);
    for (const { name, release } of offers) {
      expect((await inspect(files, name)).offers.map((offer) => offer.release)).toEqual([release]);
    }
  });

  it.each([
    [{ 'README.md': '#' }, 'manifest-missing', /no plugin manifest/],
    [{ 'claude-plugin/plugin.json': '{}' }, 'manifest-missing claude-plugin:1:1', /exactly \.claude-plugin/],
    [
      { [MARKETPLACE]: marketplace([{ name: 'a', source: 'https://example.com/a' }]) },
      `manifest-missing ${MARKETPLACE}:1:1`,
      /not followed/,
    ],
    [{ [MARKETPLACE]: '{"plugins": [,]}' }, `json-syntax ${MARKETPLACE}:1:14`, /not valid JSON/],
    [{ [MARKETPLACE]: '{"plugins": {}}' }, `schema ${MARKETPLACE}:1:13`, /no list/],
    [{ [CLAUDE]: manifest('../up') }, `schema ${CLAUDE}:2:11`, /lowercase letters/],
    [{ [CLAUDE]: '{"Name": "a"}' }, `schema ${CLAUDE}:1:2`, /Rename "Name"/],
  ])('says why a repository offers nothing: %j', async (files, finding, message) => {
    expect(await verdictOn(files)).toMatchObject({
      findings: [finding],
      messages: expect.stringMatching(message),
    });
  });
});

describe('a bad plugin among good ones', () => {
  it('is rejected alone', async () => {
    const entries = ['good', 'broken', 'absent'].map((name) => ({ name, source: `./plugins/${name}` }));
    const result = await inspect({
      ...monorepo(['good', 'broken']),
      [`plugins/broken/${CLAUDE}`]: '{',
      [MARKETPLACE]: marketplace([
        ...entries,
        null,
        { name: 'GOOD', source: './plugins/broken' },
        { name: 'outside', source: '../elsewhere' },
        { name: 'leaky', source: './plugins/leaky', description: token() },
      ]),
      'plugins/leaky/skills/a/SKILL.md': skill('a'),
    });
    const rules = result.offers.map(({ name, findings }) =>
      [name, ...findings.map(({ rule }) => rule)].join(' '),
    );
    expect(rules).toEqual([
      'good',
      'broken json-syntax',
      'absent source-missing',
      'outside source-missing',
      'leaky secret',
    ]);
    expect(listedNames(result)).toEqual(['good']);
    expect(result.findings.map(({ rule }) => rule)).toEqual(['schema', 'entry-ignored']);
  });

  it('is rejected alone when our own check fails on it', async () => {
    const faults = vi
      .spyOn(cursor, 'faults')
      .mockImplementation(({ name }) => (name === 'bad' ? null.oops : []));
    const result = await inspect(monorepo(['bad', 'good'])).finally(() => faults.mockRestore());
    expect(listedNames(result)).toEqual(['good']);
    expect(result.offers[0].findings).toMatchObject([{ rule: 'check-failed', severity: 'error' }]);
  });

  it('never takes a fault of the tree for a verdict', async () => {
    const tree = memoryTree({ ...monorepo(['a']), 'plugins/a/hooks/hooks.json': hooks('true') });
    await agentPlugins.inspect(tree, {});
    for (const lookup of tree.asked) {
      const fault = new TypeError(lookup);
      const failing = {
        list: (folder) => (`${folder}/` === lookup ? Promise.reject(fault) : tree.list(folder)),
        read: (path, options) => (path === lookup ? Promise.reject(fault) : tree.read(path, options)),
      };
      await expect(agentPlugins.inspect(failing, {})).rejects.toBe(fault);
    }
  });
});

describe('the digest', () => {
  const digestOf = async (files) => (await inspect(files, 'a')).offers[0].release.contents.digest;
  const base = monorepo(['a', 'b']);
  const withEntry = (fields) => ({
    ...base,
    [MARKETPLACE]: marketplace([{ name: 'a', source: './plugins/a', ...fields }]),
  });

  it('stays when anything else changes', async () => {
    const before = await digestOf(base);
    expect(await digestOf({ ...base, 'plugins/b/new.md': '', 'README.md': '' })).toBe(before);
    expect(await digestOf(withEntry({ category: 'ai' }))).toBe(before);
  });

  it("changes with the plugin's folder and its entry's components", async () => {
    const versions = [
      base,
      { ...base, 'plugins/a/deep/script.sh': '' },
      withEntry({ skills: './skills/work' }),
    ];
    expect(new Set(await Promise.all(versions.map(digestOf))).size).toBe(3);
  });
});

describe('limits', () => {
  const names = (count) => Array.from({ length: count }, (_, index) => `p${index}`);
  const skills = (count) =>
    Object.fromEntries(names(count).map((name) => [`skills/${name}/SKILL.md`, skill(name)]));

  it('reads 500 plugins of a repository, and no more', async () => {
    const result = await inspect(monorepo(names(501)));
    expect(listedNames(result)).toEqual(names(500));
    expect(result.findings.map(({ rule }) => rule)).toEqual(['too-large']);
    expect(result.offers[499].release.contents.resources).toEqual({ skills: 1 });
  });

  it('names the skills that it does not read', async () => {
    const { rules, review } = await verdictOn({ ...pluginFiles('a'), ...skills(1010) });
    expect(rules).toEqual(['partly-checked']);
    expect(review.steps.filter((step) => step.startsWith('Skill'))).toHaveLength(1011);
    expect(Object.keys(review.passages)).toHaveLength(1000);
  });

  it('rejects a plugin whose hooks it could not all show', async () => {
    const many = json({ hooks: { Stop: [{ hooks: names(201).map((command) => ({ command })) }] } });
    const paths = names(301).map((name) => `./${name}.json`);
    for (const files of [
      { ...pluginFiles('a'), 'hooks/hooks.json': many },
      pluginFiles('a', { hooks: paths }),
    ]) {
      expect(await verdictOn(files)).toMatchObject({ tools: [], rules: ['too-large'] });
    }
  });
});
