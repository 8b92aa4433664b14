import { expect, test } from 'vitest';
import { entry } from '../support/operator.js';
import { publishApp } from '../support/apps.js';
import { writeFiles } from '../support/folder.js';
import { git } from '../support/git.js';
import { faults } from '../support/github/faults.js';
import { reviewing } from './pull-request.js';

test('an untouched list passes at once, with no token and no request', async () => {
  const { action, remote } = await reviewing();
  const pullRequest = remote.pullRequest({ 'README.md': 'Words.\n' });
  for (const event of ['pull_request', 'merge_group']) {
    const run = await action({ token: '' }, { pullRequest, event });
    expect([run.code, run.requests], run.log).toEqual([0, []]);
    expect(run.summary).toContain('unchanged');
  }
});

test('each bad entry fails on its own line, and says why', async () => {
  const { github, discover, propose, setList } = await reviewing();
  for (const name of ['expenses', 'ledger', 'spam', 'fine']) publishApp(github, `acme/${name}`);
  publishApp(github, 'acme/loose', { tag: false });
  publishApp(github, 'acme/broken', { fields: { description: undefined } });
  publishApp(github, 'brand/real', { repo: 'brand-inc/real' });
  setList({ blocked: [{ repo: 'acme/spam' }] });
  await discover();

  const run = await propose(
    [
      'apps:',
      '  - { namespace: acme, name: fine }',
      '  - { namespace: ACME, name: Fine }',
      '  - { namespace: acme, name: expensse }',
      '  - { namespace: acme, name: broken }',
      '  - { namespace: brand, name: real }',
      '  - { namespace: acme, name: spam }',
      '  - namespace: acme',
      '    name: expenses',
      '    repo: acme/ledger',
      '  - namespace: acme',
      '    name: ledger',
      '    version: v2.0.0',
      '  - { namespace: acme, name: loose, version: v1.0.0 }',
      'blocked: [{ repo: acme/spam }]',
    ].join('\n'),
  );
  expect(run.code).toBe(1);
  expect(run.lines).toEqual([
    [3, 'entry-repeated'],
    [4, 'entry-unlisted'],
    [5, 'entry-unlisted'],
    [6, 'entry-unlisted'],
    [7, 'entry-blocked'],
    [10, 'entry-repo'],
    [13, 'entry-version'],
    [14, 'entry-version'],
  ]);
  const [, slip, broken, foreign, , , unknown, untagged] = run.errors;
  expect(slip).toContain('Did you mean acme/expenses?');
  expect(broken).toContain('"description"');
  expect(foreign).toContain('namespace-not-owned');
  expect(unknown).toContain('v1.0.0');
  expect(untagged).toContain('no tag');
});

test('a broken or deleted list fails', async () => {
  const { propose } = await reviewing();
  expect((await propose('apps:\n  - namespace: acme\n   name: tool\n')).lines).toEqual([[3, 'yaml-syntax']]);
  expect((await propose('apps:\n  - namespace: acme\n    name: tool\n    verison: v1.0.0\n')).lines).toEqual([
    [4, 'schema'],
  ]);
  expect((await propose(null)).lines).toEqual([[1, 'schema']]);
});

test('only what changes is judged, in a merge queue and in UTF-16 too', async () => {
  const { github, discover, propose, setList, remote } = await reviewing();
  publishApp(github, 'acme/tool');
  setList({ apps: [entry('long/gone'), entry('long/gone')] });
  await discover();
  const head = remote.head();
  const text =
    '\uFEFFapps:\r\n- {namespace: acme, name: tool}\r\n- {namespace: Long, name: gone}\r\n- {namespace: long, name: gone}\r\n';
  const run = await propose(Buffer.from(text, 'utf16le'), { event: 'merge_group' });
  expect(run.code, run.log).toBe(0);
  expect(run.shown).toContain('acme/tool v1.0.0');
  expect(run.shown).not.toContain('gone');
  expect(run.requests.every(({ kind, body }) => kind === 'graphql' && !body.includes('mutation'))).toBe(true);
  expect(remote.head()).toBe(head);
});

test("the pull request's own registry files are not believed", async () => {
  const { propose } = await reviewing();
  const files = {
    'registry/index.yaml': 'apps: [{ namespace: acme, name: forged }]\n',
    'registry/acme/forged.yaml': 'name: forged\nnamespace: acme\n',
  };
  expect((await propose({ apps: [entry('acme/forged')] }, { files })).lines).toEqual([[2, 'entry-unlisted']]);
});

test('an app that cannot be shown does not pass', async () => {
  const { github, discover, propose } = await reviewing();
  const repo = publishApp(github, 'acme/tool');
  await discover();
  const list = { apps: [entry('acme/tool')] };

  github.intercept = ({ body }) => (body.includes('object(') ? faults.badGateway : undefined);
  expect((await propose(list)).errors[0]).toMatch(/could not be read.*again/);
  github.intercept = () => undefined;
  github.move(repo, 'buyer/tool');
  const run = await propose(list);
  expect([run.code, run.lines]).toEqual([1, [[2, 'entry-unreviewable']]]);
  expect(run.errors[0]).toContain('transferred to buyer');
});

test('the CLI judges the work tree against --base', async () => {
  const { github, discover, cli, clone } = await reviewing();
  publishApp(github, 'acme/tool');
  await discover();
  const cwd = clone();
  git(cwd, 'checkout', '--quiet', '-b', 'proposal');

  writeFiles(cwd, { 'verified-apps.yaml': 'apps:\n  - { namespace: acme, name: tool }\n' });
  const good = await cli(['check', '--base', 'main', '--json'], { cwd });
  expect([good.code, JSON.parse(good.stdout)]).toMatchObject([
    0,
    { passed: true, apps: [{ id: 'acme/tool' }] },
  ]);

  writeFiles(cwd, { 'verified-apps.yaml': 'apps:\n  - { namespace: acme, name: tol }\n' });
  const bad = await cli(['check'], { cwd });
  expect([bad.code, bad.stdout]).toEqual([
    1,
    expect.stringMatching(/verified-apps\.yaml:2:\d+.*Did you mean acme\/tool/),
  ]);
  expect((await cli(['check', '--base', 'nowhere'], { cwd })).code).toBe(2);
});
