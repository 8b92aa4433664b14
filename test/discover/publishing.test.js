import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { publishApp, release } from '../support/apps.js';
import { writeFiles } from '../support/folder.js';
import { git } from '../support/git.js';
import { snapshot } from '../support/registry.js';
import { entry, isRead, operate } from '../support/operator.js';

test('the commit holds the run’s files and nothing else from the work tree', async () => {
  const { github, remote, registry, discover } = await operate({ 'README.md': 'Ours.' });
  publishApp(github, 'acme/tool');
  const base = remote.head();

  const { workspace } = await discover(
    {},
    {
      prepare(folder) {
        writeFiles(folder, { 'README.md': 'Changed.', 'staged.txt': 'x', 'registry/stray.txt': 'x' });
        git(folder, 'add', 'staged.txt');
      },
    },
  );

  const written = ['acme/tool.yaml', 'index.yaml', 'lock.json', 'status.yaml'].map(
    (name) => `registry/${name}`,
  );
  expect(remote.git('diff', '--name-only', base, 'main').split('\n')).toEqual(written);
  expect(snapshot(join(workspace, 'registry'))).toEqual({ ...registry.files(), 'stray.txt': 'x' });
  expect(readFileSync(join(workspace, 'README.md'), 'utf8')).toBe('Changed.');
});

test('when the branch moves during a run, the plan is made again from the new head', async () => {
  const { github, remote, registry, discover, setList, edit } = await operate();
  const repo = publishApp(github, 'acme/tool');
  await discover();
  release(repo, 'acme/tool', 'v2.0.0');
  publishApp(github, 'acme/bad');
  let moved;
  github.intercept = (request) => {
    if (moved || !isRead(request)) return;
    edit('acme/tool.yaml', (detail) => (detail.icon = 'star'));
    moved = setList({ apps: [entry('acme/tool')], blocked: [{ repo: 'acme/bad', reason: 'Spam.' }] });
  };

  const run = await discover();

  expect(remote.git('rev-parse', 'main^@')).toBe(moved);
  expect(registry.rows()).toMatchObject([
    { name: 'tool', tier: 'verified', icon: 'star', latestVersion: 'v2.0.0' },
  ]);
  expect(run.outputs).toMatchObject({ commit: remote.head(), added: '0', listed: '1' });
  expect(snapshot(join(run.workspace, 'registry'))).toEqual(registry.files());
});

test('a run that another has overtaken finds nothing left to commit', async () => {
  const { github, remote, discover } = await operate();
  publishApp(github, 'acme/tool');
  let rival;

  const run = await discover({}, { prepare: async () => (rival = await discover()) });

  expect(run.outputs.changed).toBe('false');
  expect(remote.head()).toBe(rival.outputs.commit);
});

test('a refused push names the fix', async () => {
  const { github, remote, refusal } = await operate();
  publishApp(github, 'acme/tool');
  const refuseWith = (words) => remote.hook('pre-receive', `echo '${words}' >&2; exit 1`);

  const prepare = (workspace) =>
    git(workspace, 'remote', 'set-url', '--push', 'origin', `${github.url}/operator/registry`);
  expect(await refusal({}, { prepare })).toMatch(/contents: write.*Permission to operator.registry/s);

  refuseWith('error: GH006: Protected branch update failed for refs/heads/main.');
  expect(await refusal()).toMatch(/protect.*(deploy key|App|bypass)/is);

  refuseWith('error: GH013: Repository rule violations found. - Push cannot contain secrets');
  expect(await refusal()).toContain('secret_scanning.yml');

  refuseWith('Closed for the holidays.');
  expect(await refusal()).toContain('Closed for the holidays.');
});

test('the schedule is kept alive without commits', async () => {
  const { github, remote, discover } = await operate();
  publishApp(github, 'acme/tool');
  const calls = async (event, number, inputs) => {
    const { requests } = await discover(inputs, { event, env: { GITHUB_RUN_NUMBER: String(number) } });
    return requests.filter(({ method }) => method === 'PUT').map(({ path }) => path);
  };
  const enable = ['/repos/operator/registry/actions/workflows/discover.yml/enable'];

  expect(await calls('schedule', 1)).toEqual([]);
  const head = remote.head();
  expect(await calls('schedule', 2)).toEqual(enable);
  expect(await calls('workflow_dispatch', 3)).toEqual([]);
  expect(await calls('schedule', 4, { 'dry-run': true })).toEqual([]);
  expect(remote.head()).toBe(head);

  publishApp(github, 'acme/second');
  expect(await calls('schedule', 10)).toEqual(enable);

  const forbidden = () => ({ status: 403, body: { message: 'Resource not accessible by integration' } });
  github.intercept = ({ method }) => (method === 'PUT' ? forbidden : undefined);
  expect((await discover({}, { event: 'schedule' })).log).toContain('actions: write');
});
