import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { importSources } from '../../src/commands/import.ts';
import { layoutOf } from '../../src/commands/settings.ts';
import { agentPlugins } from '../../src/ecosystems/agent-plugins/index.ts';
import { importEntries } from '../../src/ecosystems/agent-plugins/publish/import.ts';
import { withSources } from '../../src/registry/add-sources.ts';
import { scratchFolder } from '../support/folder.js';
import { projectFile, runNode } from '../support/process.js';
import { Market } from './market.js';
import { CODEX_MARKETPLACE, MARKETPLACE, SETTINGS, listedApp, marketplace } from './plugins.js';

const [OLD, NEW] = ['1'.repeat(40), 'a'.repeat(40)];
const at = (url, more) => ({ source: 'url', url, ...more });
const LIST = 'verified-apps.yaml';

describe('a source', () => {
  const WIKI = {
    name: 'wiki',
    description: 'Approved by legal.',
    version: '1.0.0',
    source: at('https://github.com/Vendor/wiki', { ref: 'main', sha: OLD }),
    tags: ['docs'],
  };
  const LAST = { name: 'last', source: './last' };
  const kept = (...entries) => new Market({ [MARKETPLACE]: marketplace([...entries, LAST]) });
  const tools = (facts) => ({ 'claude-code': facts, codex: facts, cursor: facts, copilot: facts });
  const wiki = (more, id = 'vendor/wiki') =>
    listedApp(id, { named: 'vendor/wiki', tools: tools({ version: '2.0.0' }), ...more });

  it("takes its entry over in place, with the operator's fields, in every file that had it", () => {
    const market = kept(WIKI).run().run([wiki()]);
    const taken = {
      ...WIKI,
      version: '2.0.0',
      source: at('https://github.com/vendor/wiki.git', { sha: NEW }),
    };
    for (const path of [MARKETPLACE, CODEX_MARKETPLACE])
      expect(market.entries(path)).toMatchObject([taken, LAST]);
    expect(Object.keys(market.entry('wiki')).slice(0, 5)).toEqual(Object.keys(WIKI));
    expect([market.rules('vendor/wiki'), market.warnings]).toEqual([
      [],
      [expect.stringMatching(/took over.*: wiki\./)],
    ]);

    const state = market.state();
    expect([market.run([wiki()]).state(), market.warnings]).toEqual([state, []]);
    market.run([wiki({ commit: OLD, tools: tools({}) })]);
    expect(market.entry('wiki')).toMatchObject({ tags: ['docs'], source: { sha: OLD } });
    expect(market.entry('wiki').version).toBeUndefined();
    expect(market.run([]).entries()).toEqual([LAST]);
  });

  it('says once which client loses its entry, and moves no other entry of that file', () => {
    const todo = { name: 'todo', tags: [], source: at('https://github.com/newco/todo') };
    const market = kept(WIKI, { name: 'oncall', source: './oncall' }, todo).run();
    const apps = [
      wiki({ tools: { ...tools({}), codex: undefined } }),
      wiki({ named: 'newco/todo', repositoryId: 2 }, 'newco/todo'),
    ];
    expect(market.run(apps).warnings.slice(1)).toEqual([
      expect.stringMatching(/^Codex would not load.*: wiki\.$/),
    ]);
    expect(market.names(CODEX_MARKETPLACE)).toEqual(['oncall', 'todo', 'last']);
    expect(market.run(apps).warnings).toEqual([]);
  });

  it('hands its entry back, in every file, if that is given another source as it is taken out', () => {
    const market = kept(WIKI).run().run([wiki()]);
    market.edit(({ plugins }) => (plugins[0].source.ref = 'main'));
    const entry = market.entry('wiki');
    market.run().run();
    for (const path of [MARKETPLACE, CODEX_MARKETPLACE]) expect(market.entries(path)).toEqual([entry, LAST]);
  });

  it('keeps the spelling of its name, and follows a rename of its repository', () => {
    const market = kept({ ...WIKI, name: 'Wiki' }).run([wiki({}, 'vendor-inc/wiki')]);
    expect(market.entry('Wiki').source.url).toBe('https://github.com/vendor-inc/wiki.git');
    expect(market.additions.get('vendor-inc/wiki').detail.install['claude-code'][1]).toMatch(/ Wiki@own$/);
  });

  it.each([
    [at('git@github.com:vendor/wiki.git'), at('git@github.com:vendor-inc/wiki.git')],
    [at('ssh://git@github.com/vendor/wiki'), at('ssh://git@github.com/vendor-inc/wiki.git')],
    [
      { source: 'github', repo: 'vendor/wiki' },
      { source: 'github', repo: 'vendor-inc/wiki' },
    ],
  ])('leaves clients their way of signing in to %j', (source, moved) => {
    const market = kept({ name: 'wiki', source });
    for (const commit of [OLD, NEW])
      expect(market.run([wiki({ commit }, 'vendor-inc/wiki')]).entry('wiki').source).toEqual({
        ...moved,
        sha: commit,
      });
    expect(market.entry('wiki', CODEX_MARKETPLACE).source.source).toBe('url');
  });

  it('on another host is pinned at its own address', () => {
    const remote = 'https://git.example.com/group/team/wiki';
    const repository = { id: -5, ownerId: -5, name: 'git.example.com/group/team/wiki', url: remote, remote };
    const app = wiki({ repository, named: repository.name, tools: tools({ path: 'plugin' }) }, 'team/wiki');
    expect(
      kept({ name: 'wiki', source: at(`${remote}.git`) })
        .run([app])
        .entry('wiki').source,
    ).toEqual({
      source: 'git-subdir',
      url: remote,
      path: 'plugin',
      sha: NEW,
    });
  });

  it.each([
    ['of another repository', [{ ...WIKI, source: at('https://github.com/us/wiki.git') }], {}],
    ['on another host', [{ ...WIKI, source: at('https://git.example.com/vendor/wiki.git') }], {}],
    [
      'whose paths are for another folder',
      [{ ...WIKI, source: { ...WIKI.source, path: 'x' }, skills: ['./a'] }],
      {},
    ],
    ['that is there twice', [WIKI, { ...WIKI, tags: [] }], {}],
    ['when the marketplace would leave the plugin out', [WIKI], { tier: 'verified' }],
  ])('leaves an entry %s', (_, entries, settings) => {
    const market = kept(...entries)
      .run([wiki()], settings)
      .run([wiki()], settings);
    expect(market.entries()).toEqual([...entries, LAST]);
    expect(market.rules('vendor/wiki')).not.toEqual([]);
  });

  it('is told why it cannot have its own entry', () => {
    const { additions } = kept(WIKI, WIKI).run([wiki()]);
    expect(additions.get('vendor/wiki').findings[0].message).toMatch(/in the file twice/);
  });

  it("gets a deleted entry's name only if that entry was of its repository", () => {
    const deleted = () => kept(WIKI).run().remove('wiki');
    expect(deleted().run([wiki()]).ids()).toEqual(['vendor/wiki']);
    expect(
      deleted()
        .run([wiki({ named: 'other/wiki' }, 'other/wiki')])
        .ids(),
    ).toEqual([]);
  });
});

describe('import', () => {
  const FILE = marketplace([
    { name: 'wiki', source: { source: 'github', repo: 'vendor/wiki', sha: OLD } },
    { name: 'wiki-next', source: at('https://github.com/vendor/wiki.git', { ref: 'next' }) },
    {
      name: 'chart',
      source: { source: 'git-subdir', url: 'git@github.com:vendor/kit.git', path: './chart/', ref: '2.0' },
    },
    { name: 'ledger', source: at('https://git.example.com/group/Team_A/ledger.git') },
    { name: 'keyed', source: at('https://bot:hunter2@git.example.com/team/keyed.git') },
    { name: 'format', source: { source: 'npm', package: 'format' } },
    { name: 'oncall', source: 'plugins/oncall' },
    null,
  ]);
  const SOURCES = [
    { repo: 'vendor/wiki', name: 'wiki', path: '.' },
    { repo: 'vendor/kit', name: 'chart', path: 'chart', ref: '2.0' },
    {
      url: 'https://git.example.com/group/Team_A/ledger.git',
      namespace: 'team-a',
      name: 'ledger',
      path: '.',
    },
  ];
  const importIn = (folder) =>
    importSources(
      layoutOf(() => undefined, folder, agentPlugins.publishedFiles),
      SETTINGS,
    );

  it('adds a source for each entry in another repository, says what it left, and does it once', async () => {
    const before = '# Ask us.\r\napps:   []   # none yet\r\n';
    const cwd = scratchFolder({ [MARKETPLACE]: FILE, [CODEX_MARKETPLACE]: FILE, [LIST]: before });
    const { code, log } = await runNode(projectFile('dist/cli.js'), ['import'], { cwd, env: {} });
    expect(code, log).toBe(0);
    for (const words of [
      /Added 3 sources/,
      /pins will now move/,
      /wiki-next: .*another branch/,
      /format: .*npm/,
      /oncall: .*folder/,
      /keyed: .*https/,
    ])
      expect(log).toMatch(words);
    const text = readFileSync(join(cwd, LIST), 'utf8');
    expect([text.startsWith(before), /[^\r]\n/.test(text), parse(text).sources]).toEqual([
      true,
      false,
      SOURCES,
    ]);
    expect(log + text).not.toContain('hunter2');

    expect((await importIn(cwd)).sources).toEqual([]);
    expect(readFileSync(join(cwd, LIST), 'utf8')).toBe(text);
    expect(readFileSync(join(cwd, MARKETPLACE), 'utf8')).toBe(FILE);
  });

  it('starts a verified list if there is none', async () => {
    const folder = scratchFolder({ [MARKETPLACE]: FILE });
    await importIn(folder);
    expect(parse(readFileSync(join(folder, LIST), 'utf8'))).toEqual({ apps: [], sources: SOURCES });
  });

  it.each([
    [/no marketplace file here/, {}],
    [/marketplace\.json:1:2/, { [MARKETPLACE]: '{' }],
    [/verified-apps\.yaml:\d/, { [MARKETPLACE]: FILE, [LIST]: 'apps: [' }],
  ])('writes nothing when it says %s', async (message, files) => {
    const folder = scratchFolder(files);
    const before = readdirSync(folder);
    await expect(importIn(folder)).rejects.toThrow(message);
    expect(readdirSync(folder)).toEqual(before);
  });

  it('passes over what runs wrote, and on Enterprise Server takes github.com for another host', () => {
    const market = new Market({ [MARKETPLACE]: FILE }).run([listedApp('newco/todo')]);
    const { sources, left } = importEntries(
      { ...market, marketplace: SETTINGS },
      [],
      'https://git.example.com',
    );
    expect([...sources, ...left].map(({ name }) => name)).not.toContain('todo');
    expect(sources[0]).toEqual({
      url: 'https://github.com/vendor/wiki.git',
      namespace: 'vendor',
      name: 'wiki',
      path: '.',
    });
  });

  it.each([
    'apps: []  # one\n# two',
    '# one\nsources:\n- repo: a/b   # two\n\n# three\napps: []\n',
    'sources:\n    - repo: a/b\n      name: c # one\n    # two\nblocked: []',
    'apps: []\nsources:\n  - { repo: a/b } # one',
    '---\n  apps: [] # one\n',
    '~apps: []\nsources: [] # one\n# two\nblocked: []\n',
    '~sources: # one\napps: []\n',
    '~# one\nsources: [{ repo: a/b }]\n',
    '~# one\n{ "apps": [] }\n',
    '~apps: [] # one\n...\n',
  ])('keeps the comments of %j, and its lines unless marked ~', (sample) => {
    const text = sample.replace('~', '');
    const result = withSources(text, SOURCES);
    expect(parse(result)).toEqual({ ...parse(text), sources: [...(parse(text).sources ?? []), ...SOURCES] });
    expect(result.match(/# \w+/g)).toEqual(text.match(/# \w+/g));
    if (text === sample) expect(result.split('\n')).toEqual(expect.arrayContaining(text.split('\n')));
  });
});
