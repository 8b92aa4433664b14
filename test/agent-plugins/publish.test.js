import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { agentPlugins } from '../../src/ecosystems/agent-plugins/index.ts';
import { TOOLS } from '../../src/ecosystems/agent-plugins/tools/index.ts';
import { UsageError } from '../../src/support/errors.ts';
import { Market } from './market.js';
import {
  CODEX_MARKETPLACE,
  CURSOR_MARKETPLACE,
  GALLERY,
  MARKETPLACE,
  SETTINGS,
  listedApp,
  stockOf,
} from './plugins.js';

const SHA = 'a'.repeat(40);

const publish = (apps, { holders = new Map(), ...settings } = {}) =>
  Object.assign(new Market(), { holders }).run(apps, settings);

describe('the catalog files', () => {
  it('are all written, even with no plugin', () => {
    const { found, entries } = publish([]);
    expect([...found.keys()]).toEqual(TOOLS.map(({ catalog }) => catalog.file));
    expect([...found.keys()].flatMap((path) => entries(path))).toEqual([]);
    expect(agentPlugins.publishedFiles).toEqual(expect.arrayContaining([...found.keys()]));
  });

  it('pin each plugin for the tools that can install it, and mark the unverified', () => {
    const sub = listedApp('acme/sub', { repositoryId: 2, tools: { codex: { path: 'plugins/sub' } } });
    const { entries, additions } = publish([listedApp('acme/solo', { tier: 'verified' }), sub]);
    const solo = {
      name: 'solo',
      description: 'By acme.',
      source: { source: 'url', url: 'https://github.com/acme/solo.git', sha: SHA },
    };
    const source = {
      source: 'git-subdir',
      url: 'https://github.com/acme/sub.git',
      path: 'plugins/sub',
      sha: SHA,
    };
    expect(entries(MARKETPLACE)).toMatchObject([solo]);
    expect(entries(CURSOR_MARKETPLACE)).toEqual([solo]);
    expect(entries(CODEX_MARKETPLACE)).toMatchObject([
      solo,
      { name: 'sub', description: '[Unverified] By acme.', source },
    ]);
    expect(entries(GALLERY)).toMatchObject([{ id: 'acme/solo', url: 'https://github.com/acme/solo' }]);
    expect(additions.get('acme/sub').row).toEqual({ tools: ['codex'] });
    expect(additions.get('acme/solo').detail.install).toEqual({
      'claude-code': [
        'claude plugin marketplace add https://github.com/operator/store.git',
        'claude plugin install solo@store',
      ],
      codex: [
        'codex plugin marketplace add https://github.com/operator/store.git',
        'codex plugin add solo@store',
      ],
      gemini: [`gemini extensions install https://github.com/acme/solo --ref ${SHA}`],
    });
  });

  it.each([
    [{ 'ja-JP': '説明', 'en-US': 'Text' }, 'Text'],
    ['Red\u001B[31m\nand \uD800 half', 'Red [31m and half'],
    ['', 'acme/a'],
    ['😀'.repeat(400), `${'😀'.repeat(149)}…`],
  ])('turn the description %j into one safe line', (description, line) => {
    const app = listedApp('acme/a', { tier: 'verified', row: { description } });
    expect(publish([app]).entries(CODEX_MARKETPLACE)[0].description).toBe(line);
  });

  it('hold only verified plugins if the operator says so', () => {
    const { ids, rules } = publish([listedApp('acme/a', { tier: 'verified' }), listedApp('acme/b')], {
      tier: 'verified',
    });
    expect(ids()).toEqual(['acme/a']);
    expect(rules('acme/b')).toEqual(['not-in-marketplace']);
  });

  it('point at folders below them, and at no others', () => {
    const local = (name, folder) =>
      listedApp(`local/${name}`, {
        commit: undefined,
        folder,
        repository: { id: 1, name, url: `file:///srv/my%20${name}` },
      });
    const { entries, rules, additions } = publish([
      local('in', 'plugins/in'),
      local('out', '../out'),
      local('here', ''),
    ]);
    expect(entries(MARKETPLACE).map(({ source }) => source)).toEqual(['./plugins/in', './']);
    expect(rules('local/out')).toEqual(['not-in-marketplace']);
    expect(additions.get('local/out').detail.install).toEqual({
      gemini: ["gemini extensions install '/srv/my out'"],
    });
  });
});

describe('a full file', () => {
  const crowd = (count, tool, facts = {}, more = {}) =>
    Array.from({ length: count }, (_, i) =>
      listedApp(`crowd/p${i}`, { repositoryId: 100 + i, tools: { [tool]: facts }, ...more }),
    );
  const late = (name, tool, more) => listedApp(`late/${name}`, { tools: { [tool]: {} }, ...more });
  const NEXT = 'b'.repeat(40);

  it('makes unverified newcomers wait, while listed plugins update and chosen ones get in', () => {
    const market = publish(crowd(10_001, 'cursor'));
    expect([market.rules('crowd/p9999'), market.rules('crowd/p10000')]).toEqual([[], ['not-in-marketplace']]);
    market.run([
      late('verified', 'cursor', { tier: 'verified' }),
      late('named', 'cursor', { named: 'late/named' }),
      late('unknown', 'cursor'),
      ...crowd(10_001, 'cursor', {}, { commit: NEXT }),
    ]);
    const entries = market.entries(CURSOR_MARKETPLACE);
    expect(entries.filter(({ source }) => source.sha !== NEXT).map(({ name }) => name)).toEqual([
      'verified',
      'named',
    ]);
    expect(entries).toHaveLength(10_002);
    expect(market.warnings).toEqual([expect.stringMatching(/is full.*late\/unknown, crowd\/p10000\./)]);
  });

  it("stays within what Cursor's loader reads, in bytes, when listed entries swell", () => {
    const swollen = crowd(40, 'cursor', { path: '語'.repeat(100_000) });
    const size = (market) => market.found.get(CURSOR_MARKETPLACE).length / 2 ** 20;
    expect(size(publish(swollen))).toSatisfy((size) => size > 7.5 && size <= 8);

    const market = publish([...crowd(40, 'cursor'), late('small', 'cursor')]);
    const apps = [...swollen, late('small', 'cursor', { commit: NEXT })];
    const names = market.run(apps).names(CURSOR_MARKETPLACE);
    expect(size(market)).toSatisfy((size) => size > 9.5 && size <= 10);
    expect(market.entry('small', CURSOR_MARKETPLACE).source.sha).toBe(NEXT);
    expect(market.run(apps).names(CURSOR_MARKETPLACE)).toEqual(names);
  });
});

describe('a bare name', () => {
  const first = listedApp('first/my-tool', { repositoryId: 5 });
  const older = listedApp('older/My.Tool', { repositoryId: 2 });
  const held = () => new Map([['my-tool', 5]]);

  it('goes to a verified newcomer, else to the oldest repository', () => {
    expect(publish([first, older]).ids()).toEqual(['older/My.Tool']);
    expect(publish([listedApp('first/my-tool', { repositoryId: 5, tier: 'verified' }), older]).ids()).toEqual(
      ['first/my-tool'],
    );
  });

  it('stays with its holder, however it is spelled, and after removal', () => {
    const both = publish([first, older], { holders: held() });
    expect([both.ids(), both.rules('older/My.Tool')]).toEqual([['first/my-tool'], ['bare-name-held']]);
    expect(Object.keys(both.additions.get('older/My.Tool').detail.install)).toEqual(['gemini']);
    const removed = publish([older], { holders: held() });
    expect([removed.ids(), removed.holders]).toEqual([[], held()]);
  });

  it('is held for each tool by itself, but for all if it was held before tools had their own', () => {
    const codexOnly = listedApp('first/my-tool', { repositoryId: 5, tools: { codex: {} } });
    const market = publish([codexOnly]).run([codexOnly, older]);
    expect([market.ids(), market.names(CODEX_MARKETPLACE)]).toEqual([['older/My.Tool'], ['my-tool']]);
    expect(market.additions.get('older/My.Tool').findings[0].message).toMatch(
      /for Codex\. .* first\/my-tool/,
    );
    expect(market.run([first, older]).ids()).toEqual(['older/My.Tool']);
    expect(publish([codexOnly, older], { holders: held() }).run([codexOnly, older]).ids()).toEqual([]);
  });

  it("is not taken by a verified plugin's other name for one tool", () => {
    const tools = { codex: { name: 'my-tool' } };
    const trusted = listedApp('known/trusted', { repositoryId: 1, tier: 'verified', tools });
    for (const market of [new Market(), publish([first])]) {
      expect(market.run([trusted, first]).entry('my-tool', CODEX_MARKETPLACE).source.url).toContain('first/');
      expect(market.rules('known/trusted')).toEqual(['bare-name-held']);
    }
    expect(publish([first]).run([trusted]).entries(CODEX_MARKETPLACE)).toEqual([]);
  });

  it('is one of at most 1,000 for an unverified repository', () => {
    const named = (i, more) => listedApp(`restless/p${i}`, { tools: { cursor: {} }, ...more });
    const market = publish(Array.from({ length: 999 }, (_, i) => named(i)));
    market.run([named('a'), named('b'), named('c', { tier: 'verified' }), named(0)]);
    expect(market.names(CURSOR_MARKETPLACE)).toEqual(['pa', 'pc', 'p0']);
    expect(market.additions.get('restless/pb').findings[0].message).toMatch(/used 1,000 names/);
  });

  it('changes repository only when an unverified or absent holder meets a verified plugin', () => {
    const run = fc.array(fc.constantFrom('absent', 'verified', 'unverified'), { minLength: 4, maxLength: 4 });
    const history = fc.property(fc.array(run, { minLength: 2, maxLength: 8 }), (runs) => {
      const market = new Market();
      let served;
      for (const tiers of runs) {
        const apps = tiers.flatMap((tier, id) =>
          tier === 'absent' ? [] : listedApp(`${id}/tool`, { repositoryId: id, tier }),
        );
        const [now = served, ...others] = market
          .run(apps)
          .ids()
          .map((id) => parseInt(id));
        expect(others).toEqual([]);
        if (served !== undefined && now !== served)
          expect([tiers[now], tiers[served] === 'verified']).toEqual(['verified', false]);
        served = now;
      }
    });
    fc.assert(history, { seed: 5, numRuns: 100 });
  });

  it("never lets a dependency pull in a stranger's unverified code", () => {
    const needing = (name, ...needs) => listedApp(`acme/${name}`, { tools: { 'claude-code': { needs } } });
    const { ids, rules } = publish([
      listedApp('known/trusted', { repositoryId: 2, tier: 'verified' }),
      listedApp('squatter/helper', { repositoryId: 3 }),
      needing('own', 'trusted', 'x@elsewhere'),
      needing('fine', 'own@^1.0'),
      needing('hijacked', 'helper@store'),
      needing('indirect', 'hijacked'),
      needing('lacking', 'absent'),
    ]);
    expect(ids()).toEqual(['known/trusted', 'squatter/helper', 'acme/own', 'acme/fine']);
    expect(rules('acme/indirect')).toEqual(['not-in-marketplace']);
  });
});

describe("the marketplace's name", () => {
  const home = (name) => ({ ...SETTINGS.home, name });

  it("is the repository's, made valid", () => {
    expect(publish([], { home: home('Team_Plugins.v2') }).document().name).toBe('team-plugins-v2');
  });

  it.each([
    [{ name: 'Team' }, /lowercase/],
    [{ name: 'a.b' }, /lowercase/],
    [{ home: home('市場') }, /taken from the repository/],
    [{ home: home('claude-plugins') }, /reserved by Claude Code.*marketplace-name/],
    [{ name: 'agent-skills' }, /reserved by Claude Code/],
    [{ name: 'openai-curated' }, /reserved by Codex/],
  ])('is refused for %j', (settings, message) => {
    const check = () =>
      agentPlugins.checkMarketplace(stockOf([], { marketplace: { ...SETTINGS, ...settings } }));
    expect(check).toThrow(UsageError);
    expect(check).toThrow(message);
  });
});
