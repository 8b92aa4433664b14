import { describe, expect, it } from 'vitest';
import { agentPlugins } from '../../src/ecosystems/agent-plugins/index.ts';
import { UsageError, UserError } from '../../src/support/errors.ts';
import { Market } from './market.js';
import {
  CODEX_MARKETPLACE,
  CURSOR_MARKETPLACE,
  GALLERY,
  MARKETPLACE,
  SETTINGS,
  json,
  listedApp,
} from './plugins.js';

const [OLD, NEW] = ['1'.repeat(40), '2'.repeat(40)];
const pinned = (repo, sha = OLD) => ({ source: 'url', url: `https://github.com/${repo}.git`, sha });

const WIKI = { name: 'wiki', tags: ['docs'], source: pinned('vendor/wiki') };
const FORMAT = { name: 'format', source: { source: 'npm', package: 'format' } };
const ONCALL = { name: 'oncall', source: './plugins/oncall' };
const HOUSE = {
  name: 'Platform',
  owner: { name: 'Platform team' },
  plugins: [WIKI, FORMAT, ONCALL],
  metadata: { pluginRoot: './plugins' },
  renames: { pager: 'oncall' },
};

const house = () => new Market({ [MARKETPLACE]: HOUSE });
const app = (id, repositoryId, more) => listedApp(id, { repositoryId, ...more });
const todo = app('newco/todo', 7);

describe('a hand-kept file', () => {
  it('keeps every entry and key, gains the listed plugins, and settles', () => {
    const market = house().run([todo]);
    expect(market.document()).toEqual({ ...HOUSE, plugins: [...HOUSE.plugins, market.entry('todo')] });
    expect(Object.keys(market.document())).toEqual(Object.keys(HOUSE));
    expect(market.additions.get('newco/todo').detail.install['claude-code'][1]).toMatch(/ todo@Platform$/);
    const state = market.state();
    expect(market.run([todo]).state()).toEqual(state);
    expect(market.run([]).text()).toBe(json(HOUSE));
  });

  it('is said to be kept, by the first run only', () => {
    const market = house().run();
    expect(market.warnings).toEqual([expect.stringMatching(/3 hand-kept entries.*import/)]);
    expect(market.run().warnings).toEqual([]);
  });

  it('keeps the very text of what a person wrote, however odd', () => {
    const odd = '{ "name": "wiki", "n": 12345678901234567890, "a": 1, "a": "caf\\u00e9", "source": "./w" }';
    const text = `{\n\t"name": "house",\n\t"owner": {"name": "Us"},\n\t"plugins": [\n\t\t${odd},\n\t\tnull,\n\t\t${odd}\n\t]\n}\n`;
    const market = new Market({ [MARKETPLACE]: text });
    expect(market.run([todo]).text()).toContain(
      `${text.slice(0, -'\n\t]\n}\n'.length)},\n\t\t{\n\t\t\t"name": "todo"`,
    );
    expect(market.run([]).text()).toBe(text);
    const compact = JSON.stringify(HOUSE);
    expect(new Market({ [MARKETPLACE]: compact }).run().text()).toBe(compact);
  });

  it.each([
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('is read with %s', (_, encode) => {
    const market = new Market({ [MARKETPLACE]: encode(json(HOUSE)) });
    expect(market.run([todo]).state()).toEqual(house().run([todo]).state());
  });

  it.each([
    [MARKETPLACE, '{\n  "plugins": [{},]\n}', /marketplace\.json:2:\d+: .*Remove the comma/],
    [MARKETPLACE, '', /empty/],
    [MARKETPLACE, '{"plugins": [{}],\n"plugins": []}', /:2: "plugins" is given twice/],
    [MARKETPLACE, Buffer.from('{"name": "caf\xe9"}', 'latin1'), /Save it as UTF-8/],
    [CODEX_MARKETPLACE, '{"plugins": {"wiki": {}}}', /"plugins" is a list/],
    [CURSOR_MARKETPLACE, '[]', /must be an object/],
    [GALLERY, '{}', /must be a list/],
  ])('stops the run before any reading when %s is %j', (path, text, message) => {
    const { found } = new Market({ [path]: text });
    const check = () =>
      agentPlugins.checkMarketplace({ marketplace: SETTINGS, found, links: [], first: false });
    expect(check).toThrow(UserError);
    expect(check).toThrow(message);
  });

  it('is renamed only by a later marketplace-name', () => {
    expect(() => house().run([], { name: 'other' })).toThrow(UsageError);
    expect(() => house().run([], { name: 'other' })).toThrow(/is named "Platform".*Remove marketplace-name/);
    const market = house().run([], { name: 'Platform' });
    market.run([], { home: { ...SETTINGS.home, name: 'claude-plugins' } });
    expect([market.document().name, market.document(CODEX_MARKETPLACE).name]).toEqual([
      'Platform',
      'Platform',
    ]);
    market.run([], { name: 'other' });
    expect([market.document().name, market.document(CODEX_MARKETPLACE).name]).toEqual(['other', 'other']);
    expect(market.warnings).toEqual([expect.stringMatching(/renames it/)]);
  });

  it('gives a new file its name in a form that the client takes', () => {
    const market = new Market({ [MARKETPLACE]: { ...HOUSE, name: 'acme.tools' } }).run();
    expect([market.document().name, market.document(CODEX_MARKETPLACE).name]).toEqual([
      'acme.tools',
      'acme-tools',
    ]);
  });

  it("may be Gemini CLI's gallery", () => {
    const own = { id: 'us/todo', extensionName: 'todo', url: 'https://github.com/us/todo' };
    const market = new Market({ [GALLERY]: [own] }).run([todo, app('newco/else', 8)]);
    expect(market.entries(GALLERY)).toEqual([own, expect.objectContaining({ id: 'newco/else' })]);
    expect(market.names()).toEqual(['todo', 'else']);
  });

  it('is left alone and named, if it hides the one that runs write for Copilot CLI', () => {
    const market = new Market({ 'marketplace.json': HOUSE }).run([todo]);
    expect(agentPlugins.publishedFiles).toContain('marketplace.json');
    expect(market.document('marketplace.json')).toEqual(HOUSE);
    expect(market.warnings).toEqual([
      expect.stringMatching(/^Copilot CLI reads marketplace\.json in place of/),
    ]);
  });

  it('can supply a dependency', () => {
    const needing = app('newco/todo', 7, {
      tools: { 'claude-code': { needs: ['wiki@Platform', 'format'] } },
    });
    expect(house().run([needing]).ids()).toEqual(['newco/todo']);
  });
});

describe("a hand-kept entry's name", () => {
  it('is taken by no topic: not its own repository, and not a verified plugin', () => {
    const rivals = [app('vendor/wiki', 1, { commit: NEW }), app('other/Format', 2, { tier: 'verified' })];
    const market = house().run(rivals);
    expect(market.entries()).toEqual(HOUSE.plugins);
    expect(rivals.map(({ row }) => market.rules(`${row.namespace}/${row.name}`))).toEqual([
      ['bare-name-held'],
      ['bare-name-held'],
    ]);
  });

  it('is held after it is deleted or renamed, until another plugin is verified', () => {
    const market = house().run().remove('wiki').remove('format');
    const strangers = [app('vendor/wiki', 1), app('other/format', 2), app('other/pager', 3)];
    for (let run = 0; run < 2; run++) expect(market.run(strangers).names()).toEqual(['oncall']);
    expect(market.names(CODEX_MARKETPLACE)).not.toContain('format');
    expect(market.run([app('other/format', 2, { tier: 'verified' })]).ids()).toEqual(['other/format']);
  });
});

describe('a client that fell back to a hand-kept file', () => {
  it('gets its name and entries, and follows later changes to them', () => {
    const market = house().run([todo]);
    for (const path of [CODEX_MARKETPLACE, CURSOR_MARKETPLACE]) {
      const { name, metadata } = HOUSE;
      expect(market.document(path)).toMatchObject({
        name,
        metadata,
        plugins: [...HOUSE.plugins, { name: 'todo' }],
      });
    }
    const late = { name: 'late', source: './late' };
    market.remove('format').edit(({ plugins }) => {
      plugins[0].source.sha = NEW;
      plugins.push(late);
    });
    expect(market.run([]).entries(CODEX_MARKETPLACE)).toEqual([
      { ...WIKI, source: pinned('vendor/wiki', NEW) },
      ONCALL,
      late,
    ]);
  });

  it('keeps a copy that was edited there', () => {
    const market = house().run();
    market.edit(({ plugins }) => (plugins[0].category = 'Docs'), CODEX_MARKETPLACE).remove('wiki');
    expect(market.run().entry('wiki', CODEX_MARKETPLACE)).toEqual({ ...WIKI, category: 'Docs' });
    expect(market.entry('wiki', CURSOR_MARKETPLACE)).toBeUndefined();
  });

  it('is not a client that had its own', () => {
    const own = { name: 'for-codex', plugins: [ONCALL] };
    const market = new Market({ [MARKETPLACE]: HOUSE, [CODEX_MARKETPLACE]: own }).run().run();
    expect(market.document(CODEX_MARKETPLACE)).toEqual(own);
  });
});

describe('a file that runs write', () => {
  const next = { ...todo, commit: NEW, row: { ...todo.row, description: 'Newer.' } };

  it('keeps an entry that is added later where it was put', () => {
    const market = new Market().run([todo]).edit(({ plugins }) => plugins.push(FORMAT));
    const text = market.text();
    expect(market.run([todo]).text()).toBe(text);
    expect(market.run([]).entries()).toEqual([FORMAT]);
  });

  it('keeps an edited field while the rest updates, also across a removal', () => {
    const market = new Market().run([todo]);
    market.edit(({ plugins }) => Object.assign(plugins[0], { tags: ['ours'], category: 'planning' }));
    const wanted = {
      tags: ['ours'],
      category: 'planning',
      description: '[Unverified] Newer.',
      source: { sha: NEW },
    };
    expect(market.run([next]).entry('todo')).toMatchObject(wanted);
    expect(market.run([]).run([]).entries()).toEqual([]);
    expect(market.run([next]).entry('todo')).toMatchObject(wanted);
    market.edit(({ plugins }) => delete plugins[0].category);
    expect(market.run([next]).entry('todo')).toMatchObject({ ...wanted, category: 'other' });
    expect(market.run([app('rival/todo', 9, { tier: 'verified' })]).entry('todo').tags).toBeUndefined();
  });

  it('keeps the tier true beside an edited key of the same object', () => {
    const market = new Market().run([{ ...todo, row: { ...todo.row, tier: 'verified' } }]);
    market.edit(({ plugins }) => (plugins[0].metadata.team = 'Docs'));
    const { metadata } = market.run([next]).run([next]).entry('todo');
    expect(metadata).toEqual({ id: 'newco/todo', tier: 'unverified', team: 'Docs' });
  });

  it('takes sorted keys for no edit', () => {
    const sorted = (value) => Object.fromEntries(Object.entries(value).sort());
    const market = new Market().run([todo]);
    market.edit(
      (file) => (file.plugins = file.plugins.map((one) => sorted({ ...one, source: sorted(one.source) }))),
    );
    expect(market.run([next]).entry('todo').source.sha).toBe(NEW);
  });

  it('leaves an entry whose source was changed, and says so once', () => {
    const market = new Market().run([todo]).edit(({ plugins }) => (plugins[0].source.sha = OLD));
    expect(market.run([next]).entry('todo').source.sha).toBe(OLD);
    expect(market.warnings).toEqual([expect.stringMatching(/changed by hand.*: todo\./)]);
    expect(market.run([next]).warnings).toEqual([]);
    expect(market.remove('todo').run([next]).entry('todo').source.sha).toBe(NEW);
  });

  it("does not give the users of the operator's fork back to the author", () => {
    const market = new Market().run([todo]).edit(({ plugins }) => (plugins[0].source = pinned('us/todo')));
    expect(market.run([todo]).remove('todo').run([todo]).entries()).toEqual([]);
  });
});

describe('a lock that does not say what runs wrote', () => {
  const gone = app('gone/old', 2, { tier: 'verified' });
  const forked = app('newco/forked', 3);
  const codexOnly = app('newco/solo', 4, { tools: { codex: {} } });
  const earlier = () =>
    Object.assign(new Market().run([gone, todo, forked, codexOnly]), { memory: new Map() });

  it('is of format 1: their entries update and leave, and hand-written ones stay', () => {
    const market = earlier();
    market.holders = new Map([
      ['todo', 7],
      ['old', 2],
      ['forked', 3],
      ['solo', 4],
      ['wiki', 5],
    ]);
    market.edit(({ plugins }) => {
      plugins[1].tags = ['ours'];
      plugins[2].source = pinned('us/forked');
      plugins.push(WIKI, FORMAT);
    });
    market.edit(({ plugins }) => plugins.push({ ...WIKI, description: 'Ours.' }), CODEX_MARKETPLACE);
    market.run([{ ...todo, commit: NEW }, forked]);
    expect(market.entries()).toMatchObject([
      { name: 'todo', tags: ['ours'], source: { sha: NEW } },
      { name: 'forked', source: pinned('us/forked') },
      WIKI,
      FORMAT,
    ]);
    expect(market.names(CODEX_MARKETPLACE)).toEqual(['todo', 'forked', 'wiki']);
    expect(market.names(GALLERY)).toEqual(['todo', 'forked']);
    expect(market.entry('todo', CURSOR_MARKETPLACE).source.sha).toBe(NEW);
  });

  it("was deleted: a listed plugin's entries go on updating, and no other is dropped", () => {
    const market = Object.assign(earlier(), { first: true }).run([{ ...todo, commit: NEW }]);
    expect(market.names()).toEqual(['old', 'todo', 'forked']);
    for (const path of [MARKETPLACE, CODEX_MARKETPLACE])
      expect(market.entry('todo', path).source.sha).toBe(NEW);
  });
});
