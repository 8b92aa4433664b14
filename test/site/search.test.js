import { describe, expect, test } from 'vitest';
import { bestLocale } from '../../src/site/shared/locale.ts';
import { lookUp } from '../../src/site/shared/lookup.ts';
import { searchOver } from '../../src/site/shared/search.ts';
import { answerView } from '../../src/site/shared/answer.ts';
import { inEnglish } from './registries.js';

describe('search', () => {
  const app = (id, tier, category, text, tools = [], more = {}) => ({
    ...more,
    id,
    tier,
    category,
    tools,
    description: [['', text]],
  });
  const search = searchOver([
    app('acme/ledger', 'verified', 'business', 'Books sales for a café.', ['codex'], {
      released: '2026-01-01',
    }),
    app('a/charts', 'unverified', 'analytics', 'Draws sales.', ['codex', 'gemini'], {
      displayName: '!Plotter',
      released: '2026-03-01',
    }),
    app('b/sales', 'unverified', 'business', '売上データのグラフ', [], { keywords: ['Revenue'] }),
  ]);
  const run = (query) => search({ q: '', tier: '', category: '', tool: '', ...query });

  test.each([
    [{ q: 'sales' }, ['acme/ledger', 'b/sales', 'a/charts']],
    [{ q: 'ales' }, ['acme/ledger', 'a/charts', 'b/sales']],
    [{ q: '(\\ [' }, []],
    [{ q: 'SALES draws' }, ['a/charts']],
    [{ q: 'cafe' }, ['acme/ledger']],
    [{ q: 'ｌｅｄｇｅｒ' }, ['acme/ledger']],
    [{ q: '売上\u3000ﾃﾞｰﾀ' }, ['b/sales']],
    [{ q: 'ぐらふ' }, ['b/sales']],
    [{ q: 'plotter' }, ['a/charts']],
    [{ q: 'revenue' }, ['b/sales']],
    [{ q: '分析' }, ['a/charts']],
    [{ order: 'newest' }, ['a/charts', 'acme/ledger', 'b/sales']],
    [{ order: 'name', q: 'sales' }, ['acme/ledger', 'a/charts', 'b/sales']],
    [{ q: '.*' }, []],
    [{ tier: 'unverified', category: 'business' }, ['b/sales']],
    [{ tool: 'gemini' }, ['a/charts']],
  ])('%j finds %j', (query, ids) => expect(run(query).apps.map(({ id }) => id)).toEqual(ids));

  test("a facet's counts follow the other choices, not its own", () => {
    const { counts } = run({ tier: 'verified' });
    expect(Object.fromEntries(counts.tier)).toEqual({ '': 3, verified: 1, unverified: 2 });
    expect(Object.fromEntries(counts.category)).toEqual({ '': 1, business: 1 });
  });
});

describe('the look-up', () => {
  const statuses = [
    { repo: 'Acme/d6e-app-expenses', apps: ['acme/expenses'] },
    { repo: 'Acme/payroll', apps: [] },
  ];

  test.each([
    ' acme/D6E-app-expenses ',
    'https://github.com/Acme/d6e-app-expenses/blob/main/template.yaml#L3',
    'github.com/acme/d6e-app-expenses/',
    'git@github.com:acme/d6e-app-expenses.git',
    'acme/expenses',
    'expenses',
  ])('finds %j', (typed) => expect(lookUp(statuses, typed).found).toBe(statuses[0]));

  test.each([
    ['acme', statuses],
    ['acme/payrol', [statuses[1], statuses[0]]],
    ['former-owner/payroll', [statuses[1]]],
    ['constructor', []],
  ])('only suggests for %j', (typed, similar) =>
    expect(lookUp(statuses, typed)).toEqual({ name: typed, similar }),
  );

  const hosted = [
    { repo: 'group/team', url: 'https://github.com/group/team', apps: [] },
    { repo: 'git.example/group/team/kit', url: 'https://git.example/group/team/kit', apps: [] },
  ];

  test.each([
    ['https://git.example/group/team/kit.git', hosted[1]],
    ['git@git.example:group/team/kit.git', hosted[1]],
    ['git.example/Group/team/kit/-/tree/main', hosted[1]],
    ['https://github.com/group/team/issues', hosted[0]],
    ['https://git.example/group/team/kit-two', undefined],
  ])('tells hosts apart for %j', (typed, found) => expect(lookUp(hosted, typed).found).toBe(found));
});

test.each([
  [['ja-JP'], 1],
  [['pt-br'], 3],
  [['de', 'ja', 'en'], 1],
  [['de'], -1],
])('a reader of %j gets translation %i', (wanted, position) => {
  expect(bestLocale(['en-US', 'ja', 'pt-PT', 'pt-BR'], wanted)).toBe(position);
});

describe('an answer', () => {
  const note = { rule: 'schema', severity: 'error', message: 'Wrong.', file: 'a b/plugin#1.json', line: 2 };
  const view = (fields) =>
    inEnglish(
      answerView({ found: { repo: 'acme/kit', state: 'listed', apps: [], findings: [note], ...fields } })
        .text,
    );

  test.each([
    ['https://github.com/acme/kit', 'https://github.com/acme/kit/blob/HEAD/a%20b/plugin%231.json#L2'],
    ['https://files.example/kit', 'https://files.example/kit/a%20b/plugin%231.json'],
  ])('links a finding at %s to its file', (url, href) => expect(view({ url })).toContain(`href="${href}"`));

  test('makes up no link to a file on another git host', () => {
    expect(view({ repo: 'git.example/acme/kit', url: 'https://git.example/acme/kit' })).toContain(
      '<span class="place">',
    );
  });

  test.each([
    ['listed', 'warning', 'archived', 'Listed'],
    ['listed', 'error', 'schema', 'Partly listed'],
    ['listed', 'error', 'registry-full', 'Partly listed'],
    ['listed', 'warning', 'awaiting-review', 'Listed, with a version kept back'],
    ['listed', 'warning', 'too-new', 'Listed, with a version kept back'],
    ['listed', 'warning', 'yanked', 'Listed, with a version kept back'],
    ['stale', 'error', 'version-reused', 'Listed at an older version'],
    ['pending', 'error', 'registry-full', 'Waiting'],
    ['rejected', 'error', 'blocked', 'Blocked'],
    ['removed', 'error', 'blocked', 'Blocked'],
    ['removed', 'warning', 'yanked', 'Yanked'],
    ['removed', 'warning', 'not-selected', 'Removed'],
    ['of-a-later-release', 'warning', 'archived', 'Seen'],
  ])('for a repository that is %s with the %s %s is "%s"', (state, severity, rule, heading) =>
    expect(view({ state, findings: [{ ...note, severity, rule }] })).toContain(`<h2>${heading}</h2>`),
  );

  test('does not say that nothing was found in what no run has checked', () => {
    expect(view({ findings: [] })).toContain('No findings');
    expect(view({ state: 'unchecked', findings: [] })).not.toContain('No findings');
  });
});
