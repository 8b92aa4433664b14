import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { monorepo } from '../agent-plugins/plugins.js';
import { pluginWorld } from '../agent-plugins/world.js';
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

  const written = ['_lock/all.json', 'acme/tool.yaml', 'index.yaml', 'lock.json', 'status.yaml'].map(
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

test('a protected branch is published to by pull request, from the Action and the CLI', async () => {
  const { github, remote, registry, cli, clone, discover, refusal } = await operate();
  const repo = publishApp(github, 'acme/tool');
  remote.protect('pulls');
  expect(await refusal()).toMatch(/"publish: pull-request".*must be made through a pull request/);
  const inputs = { publish: 'pull-request', 'site-path': '_site' };

  const first = await discover(inputs);
  const [pull] = github.pulls;
  expect(first.outputs).toMatchObject({ 'pull-request': pull.html_url, commit: pull.head.sha, added: '1' });
  expect(pull).toMatchObject({ base: { ref: 'main' }, body: expect.stringContaining('acme/tool') });
  expect(first.summary).toContain('Proposed in');
  expect(registry.ids()).toEqual([]);
  expect(readFileSync(join(first.workspace, '_site/all.html'), 'utf8')).not.toContain('acme/tool');

  // A refresh of one repository keeps the others' changes in the proposal.
  publishApp(github, 'acme/second');
  const flags = ['--commit', '--publish', 'pull-request', '--repository', 'acme/second', '--json'];
  const second = await cli(['discover', ...flags], {
    cwd: clone(),
    env: { GITHUB_REPOSITORY: 'operator/registry' },
  });
  expect(JSON.parse(second.stdout)).toMatchObject({ 'pull-request': pull.html_url, added: 2 });

  remote.git('update-ref', 'refs/heads/main', remote.head(pull.head.ref));
  pull.state = 'closed';
  expect(registry.ids()).toEqual(['acme/second', 'acme/tool']);

  release(repo, 'acme/tool', 'v2.0.0');
  github.mayOpenPulls = false;
  expect(await refusal(inputs)).toMatch(
    /not permitted.*Settings, Actions, General.*compare\/main\.\.\.d6e-registry/,
  );
});

test('the schedule is renewed only after 45 idle days, and a refusal says how to choose that', async () => {
  const { github, remote, discover } = await operate();
  await discover();
  const idleFor = (days) => {
    const commit = {
      tree: remote.git('rev-parse', 'main^{tree}'),
      parents: [remote.head()],
      message: 'Old.\n',
    };
    remote.git('update-ref', 'refs/heads/main', remote.writeCommit(commit, false, Date.now() - days * 864e5));
  };
  const run = async (options) => {
    const { requests, warnings } = await discover({}, { event: 'schedule', ...options });
    return [requests.filter(({ kind }) => kind === 'rest').map(({ path }) => path), warnings];
  };
  const enable = ['/repos/operator/registry/actions/workflows/discover.yml/enable'];

  idleFor(44);
  expect(await run()).toEqual([[], []]);
  idleFor(46);
  const head = remote.head();
  expect(await run()).toEqual([enable, []]);
  expect(await run({ event: 'workflow_dispatch' })).toEqual([[], []]);

  const forbidden = () => ({ status: 403, body: { message: 'Resource not accessible by integration' } });
  github.intercept = ({ method }) => (method === 'PUT' ? forbidden : undefined);
  expect(await run()).toEqual([enable, [expect.stringMatching(/46 days.*actions: write/)]]);
  expect(remote.head()).toBe(head);
});

test('the lock alone is proposed when it freezes a version or records new inputs', async () => {
  const { github, create, discover } = await pluginWorld();
  const proposing = (inputs) => discover({ publish: 'pull-request', ...inputs });
  const repo = create('acme/kit', monorepo(['tool']));
  const listed = repo.head;
  await discover();

  repo.push({ 'notes.txt': 'No part of the plugin.' });
  await proposing();
  expect(github.pulls).toEqual([]);

  await proposing({ owners: 'acme' });
  expect(github.pulls).toMatchObject([{ body: expect.stringContaining('records the inputs') }]);

  repo.tag('v1.0.0', { at: listed });
  await proposing();
  expect(github.pulls).toMatchObject([{ state: 'open', body: expect.stringContaining('freezes a version') }]);
});
