import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/folder.js';
import { faults } from '../support/github/faults.js';
import { operate, readBy } from '../support/operator.js';

const PLUGINS = { ecosystem: 'agent-plugins' };

const plugin = (name) => ({
  topics: ['claude-code-plugin'],
  files: {
    '.claude-plugin/plugin.json': JSON.stringify({ name, version: '1.0.0', description: 'Takes notes.' }),
    'skills/note/SKILL.md': '---\nname: note\ndescription: Takes a note.\n---\nWrite it down.\n',
  },
});

test('plugins are read with git alone, only after a push, and a fault keeps them listed', async () => {
  const { github, discover, registry } = await operate();
  const RUNNER_TEMP = scratchFolder();
  const run = () => discover(PLUGINS, { env: { RUNNER_TEMP } });
  const repos = ['a', 'b', 'c', 'd', 'e'].map((name) => github.create(`acme/${name}`, plugin(name)));

  const first = await run();
  expect([readBy(first).length, readBy({ ...first, gitRequests: [] })]).toEqual([5, []]);
  expect((await run()).gitRequests).toEqual([]);

  repos[0].push({ 'README.md': '# A\n' });
  github.interceptGit = () => 404;
  const failed = await run();
  expect(new Set(failed.gitRequests.map(({ repo }) => repo))).toEqual(new Set([repos[0]]));
  expect([registry.ids().length, readdirSync(RUNNER_TEMP)]).toEqual([5, []]);
});

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  'a run that gets %s ends by it, and leaves no clone',
  async (signal) => {
    const { github, action } = await operate();
    const RUNNER_TEMP = scratchFolder();
    github.create('acme/tool', plugin('tool'));
    let child, clones;
    github.interceptGit = ({ command }) => {
      if (command !== 'fetch') return undefined;
      clones = readdirSync(RUNNER_TEMP);
      child.kill(signal);
      return faults.hang;
    };
    const run = await action(PLUGINS, { env: { RUNNER_TEMP }, onSpawn: (spawned) => (child = spawned) });
    expect([run.signal, clones.length, readdirSync(RUNNER_TEMP)]).toEqual([signal, 1, []]);
  },
);
