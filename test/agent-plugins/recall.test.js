import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Market } from './market.js';
import {
  CODEX_MARKETPLACE,
  COPILOT_MARKETPLACE,
  CURSOR_MARKETPLACE,
  MARKETPLACE,
  listedApp,
  marketplace,
} from './plugins.js';

const wiki = listedApp('vendor/wiki');
const RECALL = { namespace: 'vendor', name: 'wiki', repository: 1, reason: 'Leaks\n\u001B[31mkeys.' };
const recalls = [RECALL];
const STAND_IN = '.recalled/codex/wiki/.claude-plugin/plugin.json';
const pinned = (repo) => ({ source: 'url', url: `https://github.com/${repo}.git`, sha: '1'.repeat(40) });

it('renames a plugin to nothing for Claude Code and empties it for Codex, until it is lifted', () => {
  const market = new Market().run([wiki]);
  const listed = market.state();
  const recalled = market.run([], { recalls }).state();
  expect(market.document()).toMatchObject({ plugins: [], renames: { wiki: null } });
  const description = 'Recalled: Leaks [31mkeys.';
  expect(market.entries(CODEX_MARKETPLACE)).toMatchObject([
    { name: 'wiki', description, source: './.recalled/codex/wiki' },
  ]);
  expect(market.document(STAND_IN)).toEqual({ name: 'wiki', version: '0.0.0-recalled', description });
  expect(market.entries(CURSOR_MARKETPLACE)).toEqual([]);
  expect(market.run([listedApp('stranger/wiki', { repositoryId: 2 })], { recalls }).state()).toEqual(
    recalled,
  );
  expect(market.run([wiki]).state()).toEqual(listed);
});

it("leads Copilot CLI to the empty plugin from the operator's pluginRoot, which Codex ignores", () => {
  const market = new Market({ [MARKETPLACE]: marketplace([], { metadata: { pluginRoot: './plugins' } }) });
  market.run([listedApp('vendor/wiki', { tools: { codex: {}, copilot: {} } })]).run([], { recalls });
  expect(market.entry('wiki', COPILOT_MARKETPLACE).source).toBe('./../.recalled/copilot/wiki');
  expect(market.entry('wiki', CODEX_MARKETPLACE).source).toBe('./.recalled/codex/wiki');
});

it('does nothing for an ordinary removal, or for a plugin that clients never got under that name', () => {
  const files = (market) => market.state().files;
  const empty = files(new Market().run());
  expect(files(new Market().run([wiki]).run([]))).toEqual(empty);
  expect(files(new Market().run([wiki], { tier: 'verified' }).run([], { recalls }))).toEqual(empty);
  const holder = listedApp('first/wiki', { repositoryId: 0 });
  expect(files(new Market().run([holder, wiki]).run([], { recalls }))).toEqual(empty);
});

it('gives way to a verified plugin of that name', () => {
  const heir = listedApp('us/wiki', { repositoryId: 2, tier: 'verified' });
  const market = new Market().run([wiki]).run([], { recalls }).run([heir], { recalls });
  expect([market.ids(), market.document().renames, market.text(STAND_IN)]).toEqual([
    ['us/wiki'],
    undefined,
    undefined,
  ]);
});

it('reaches every name under which a tool knew the plugin, and none of a sibling', () => {
  const known = (id, name) => listedApp(id, { tools: { codex: { name } } });
  const market = new Market()
    .run([known('vendor/wiki', 'Pages'), known('vendor/other', 'wiki')])
    .run([known('vendor/wiki', 'notes')]);
  const state = market.run([], { recalls }).state();
  expect(market.names(CODEX_MARKETPLACE).sort()).toEqual(['Pages', 'notes']);
  expect(market.document(STAND_IN.replace('wiki', 'pages')).name).toBe('Pages');
  expect(market.run([], { recalls }).state()).toEqual(state);
});

it('reaches a name that lock format 1 held', () => {
  const market = Object.assign(new Market(), { first: false, holders: new Map([['wiki', 1]]) });
  expect(market.run([], { recalls }).document().renames).toEqual({ wiki: null });
});

it("keeps the operator's renames, files and fields, and runs none of those fields meanwhile", () => {
  const entry = { name: 'Wiki', source: pinned('vendor/wiki'), mcpServers: './.mcp.json' };
  const renames = { docs: 'Wiki', dead: null };
  const market = new Market({
    [MARKETPLACE]: marketplace([entry], { renames }),
    '.recalled/why.md': 'Ours.',
  });
  const named = { ...wiki, named: 'vendor/wiki' };
  const listed = market.run([named]).state().files;
  market.run([], { recalls }).run([], { recalls });
  expect(market.document().renames).toEqual({ ...renames, Wiki: null });
  expect(market.entry('Wiki', CODEX_MARKETPLACE)).not.toHaveProperty('mcpServers');
  expect(market.run([named]).state().files).toEqual(listed);
});

it('leaves a hand-kept entry, says so, and takes effect once that is deleted', () => {
  const entry = { name: 'wiki', source: pinned('vendor/wiki') };
  const market = new Market({ [MARKETPLACE]: marketplace([entry]) }).run([wiki]).run([], { recalls });
  expect([market.entries(), market.warnings]).toEqual([
    [entry],
    [expect.stringMatching(/still offered.*vendor\/wiki/)],
  ]);
  market.remove('wiki').run([], { recalls });
  expect([market.document().renames, market.warnings]).toEqual([{ wiki: null }, []]);
  expect(market.text(STAND_IN)).toContain('Recalled');
});

it.each([
  ['repo', 'vendor/wiki'],
  ['owner', 'vendor'],
])('does the same for a hand-kept entry that no run has listed, when its %s is blocked', (kind, name) => {
  const entry = { name: 'Wiki', source: pinned('Vendor/wiki') };
  const namesake = {
    name: 'pages',
    source: { source: 'url', url: 'https://git.example.com/vendor/wiki.git' },
  };
  const blocks = [{ kind, name, reason: 'Leaks keys.' }];
  const market = new Market({ [MARKETPLACE]: marketplace([entry, namesake]) }).run().run([], { blocks });
  expect(market.entries()).toEqual([entry, namesake]);
  expect(market.warnings).toEqual([expect.stringMatching(/still offered.*: vendor\/wiki\.$/)]);

  const state = market.remove('Wiki').remove('pages').run([], { blocks }).state();
  expect([market.document().renames, market.warnings]).toEqual([{ Wiki: null }, []]);
  expect(market.document(STAND_IN)).toMatchObject({ name: 'Wiki', description: 'Recalled: Leaks keys.' });
  expect(market.run([], { blocks }).state()).toEqual(state);
  market.run();
  expect([market.document().renames, market.entries(CODEX_MARKETPLACE)]).toEqual([undefined, []]);
});

it('holds 2,000 in a file, the newest first', () => {
  const tools = { 'claude-code': {} };
  const apps = Array.from({ length: 2001 }, (_, i) => listedApp(`vendor/p${i}`, { tools, repositoryId: i }));
  const all = apps.map(({ row }, repository) => ({ ...RECALL, name: row.name, repository }));
  const market = new Market().run(apps).run(apps.slice(-1), { recalls: all.slice(0, -1) });
  const names = Object.keys(market.run([], { recalls: all }).document().renames);
  expect([names.length, names.at(-1)]).toEqual([2000, 'p2000']);
  expect(market.warnings).toEqual([expect.stringMatching(/holds 2,000 recalls.*vendor\/p1999\./)]);
});

it('loses no hand-kept entry, and settles at once, over any history', () => {
  const NAMES = ['a', 'b', 'c'];
  const step = fc.record({
    states: fc.array(fc.constantFrom('absent', 'topic', 'named', 'verified', 'recalled'), {
      minLength: 3,
      maxLength: 3,
    }),
    commit: fc.constantFrom('a', 'b'),
    edit: fc.constantFrom('none', 'add', 'add theirs', 'remove', 'tag'),
    name: fc.constantFrom(...NAMES),
    path: fc.constantFrom(MARKETPLACE, CODEX_MARKETPLACE),
  });
  const history = fc.property(fc.array(step, { minLength: 2, maxLength: 8 }), (steps) => {
    const market = new Market({ [MARKETPLACE]: marketplace([]) }).run();
    const kept = new Map();
    for (const [index, { states, commit, edit, name, path }] of steps.entries()) {
      const key = `${path} ${name}`;
      if (edit === 'tag') market.edit(({ plugins }) => plugins.forEach((entry) => (entry.tags = [])), path);
      else if (edit !== 'none') {
        kept.delete(key);
        market.remove(name, path);
      }
      if (edit.startsWith('add')) {
        const entry = { name, note: index, source: pinned(edit === 'add' ? `us/${name}` : `vendor/${name}`) };
        market.edit(({ plugins }) => plugins.push(entry), path);
        if (edit === 'add') kept.set(key, { path, entry });
      }
      const apps = NAMES.flatMap((name, id) => {
        const [state, more] = [states[id], { repositoryId: id, commit: commit.repeat(40) }];
        if (state === 'absent' || state === 'recalled') return [];
        const tier = state === 'verified' ? state : 'unverified';
        return listedApp(`vendor/${name}`, {
          ...more,
          tier,
          named: state === 'named' ? `vendor/${name}` : undefined,
        });
      });
      const recalls = NAMES.flatMap((name, id) =>
        states[id] === 'recalled' ? { ...RECALL, name, repository: id } : [],
      );
      const state = market.run(apps, { recalls }).state();
      expect(market.run(apps, { recalls }).state().files).toEqual(state.files);
      expect(market.memory).toEqual(state.memory);
      for (const { path, entry } of kept.values())
        expect(market.entry(entry.name, path)).toMatchObject(entry);
      for (const path of [MARKETPLACE, CODEX_MARKETPLACE])
        expect(new Set(market.names(path)).size).toBe(market.entries(path).length);
    }
  });
  fc.assert(history, { seed: 11, numRuns: Number(process.env.RUNS ?? 60) });
});
