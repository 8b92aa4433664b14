import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { appFiles, publishApp } from '../support/apps.js';
import { scratchFolder, writeFiles } from '../support/folder.js';
import { git } from '../support/git.js';
import { registryReader, snapshot } from '../support/registry.js';
import { numbered, operate, STACK_FRAME } from '../support/operator.js';

const below = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));

test('`discover` writes the files that the Action would, and commits only when asked', async () => {
  const { github, remote, registry, cli, clone, discover } = await operate();
  publishApp(github, 'acme/tool');
  publishApp(github, 'acme/broken', { files: { 'template.yaml': 'name: [' } });
  const [cwd, base] = [clone(), remote.head()];

  const dry = await cli(['discover', '--dry-run', '--json'], { cwd });
  expect(JSON.stringify(JSON.parse(dry.stdout))).toContain('acme/tool');
  expect(git(cwd, 'status', '--porcelain')).toBe('');

  const plain = await cli(['discover'], { cwd, env: { GITHUB_TOKEN: undefined, GH_TOKEN: github.token } });
  expect(plain.code, plain.log).toBe(0);
  expect(plain.stdout).toMatch(/acme\/tool[^]*acme\/broken/);
  expect(plain.log).not.toContain('\x1b');
  expect([remote.head(), git(cwd, 'rev-parse', 'HEAD').trim()]).toEqual([base, base]);

  const committed = await cli(['discover', '--commit', '--json'], { cwd: clone() });
  expect(JSON.parse(committed.stdout)).toMatchObject({ changed: true, commit: remote.head() });
  expect(registry.files()).toEqual(snapshot(join(cwd, 'registry')));
  expect((await discover()).outputs.changed).toBe('false');
});

test('`--commit` neither overwrites nor publishes a person’s unfinished work', async () => {
  const { github, remote, cli, clone } = await operate();
  publishApp(github, 'acme/tool');
  const [cwd, base] = [clone(), remote.head()];
  const run = () => cli(['discover', '--commit'], { cwd });

  writeFiles(cwd, { 'verified-apps.yaml': 'apps: [{ namespace: acme, name: tool }]' });
  expect(await run()).toMatchObject({ code: 1, stderr: expect.stringContaining('verified-apps.yaml') });

  git(cwd, 'commit', '--all', '--message', 'Not pushed yet');
  expect(await run()).toMatchObject({ code: 1, stderr: expect.stringMatching(/push/i) });
  expect(remote.head()).toBe(base);
});

test('`discover --from` lists folders with no token or network, and follows them', async () => {
  const { github, cli } = await operate();
  const cwd = scratchFolder({
    ...below('apps/tool', appFiles('acme/tool')),
    ...below('apps/my other', appFiles('beta/other')),
    'apps/broken/template.yaml': 'name: [',
    'verified-apps.yaml': 'apps: [{ namespace: beta, name: other }]',
  });
  const registry = registryReader(() => join(cwd, 'registry'));
  const run = async () => {
    const args = ['discover', '--from', 'apps', '--base-url', `${github.url}/apps/`, '--json'];
    const { code, log, stdout, requests } = await cli(args, { cwd, env: { GITHUB_TOKEN: undefined } });
    expect([code, requests], log).toEqual([0, []]);
    return JSON.parse(stdout);
  };

  await run();
  expect(registry.tiers()).toEqual({ 'beta/other': 'verified', 'acme/tool': 'unverified' });
  expect(registry.detail('beta/other').versions[0].manifestUrl).toBe(
    `${github.url}/apps/my%20other/template.yaml`,
  );
  expect(Object.values(registry.verdicts())).toEqual(['rejected: yaml-syntax']);
  expect((await run()).changed).toBe(false);

  writeFiles(cwd, {
    ...below('apps/tool', appFiles('acme/tool', { version: 'v2.0.0' })),
    'apps/my other': null,
  });
  await run();
  expect(registry.ids()).toEqual(['acme/tool']);
  // A folder holds only its present files, so the old version would no longer install.
  expect(registry.detail('acme/tool').versions).toMatchObject([{ version: 'v2.0.0' }]);
});

test('wrong usage exits with 2 and a failed run with 1, each with a plain message', async () => {
  const { github, cli } = await operate();
  const repos = numbered(2).map((id) => publishApp(github, id));
  const cwd = scratchFolder();
  const expectExit = async (code, words, args, env) => {
    const run = await cli(['discover', ...args], { cwd, env });
    expect.soft([run.code, run.stderr], args.join(' ')).toEqual([code, expect.stringContaining(words)]);
    expect(run.log).not.toMatch(STACK_FRAME);
  };

  await expectExit(2, '--dry-run', ['--dryrun']);
  await expectExit(2, 'max-removals', ['--max-removals', 'many']);
  await expectExit(2, '--from', ['--base-url', github.url]);
  await expectExit(1, 'token', [], { GITHUB_TOKEN: 'expired' });
  await expectExit(1, 'git', ['--commit']);
  expect(existsSync(join(cwd, 'registry'))).toBe(false);

  await expectExit(0, '', []);
  for (const repo of repos) github.delete(repo);
  await expectExit(1, 'max-removals', ['--max-removals', '1']);
});
