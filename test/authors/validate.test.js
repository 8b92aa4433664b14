import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { validate } from '../../src/commands/validate.ts';
import { d6e } from '../../src/ecosystems/d6e/index.ts';
import { naming } from '../d6e/app.js';
import { appFiles, publishApp } from '../support/apps.js';
import { scratchFolder, writeFiles } from '../support/folder.js';
import { git } from '../support/git.js';
import { createWorld } from '../support/world.js';
import { githubToken } from '../support/credentials.js';

const BROKEN = {
  'template.yaml': 'name: tool\nnamespace: acme\nversion: 1.10\ndescription: Tools.\nstsf: []\n',
  'README.md': '# Tool\n',
};

test('validate gives the findings that discovery gives, and shows the line', async () => {
  const { github, action, cli, registry } = await createWorld();
  publishApp(github, 'acme/tool', { files: BROKEN });
  await action();
  const cwd = scratchFolder(BROKEN);

  const json = await cli(['validate', '--json'], { cwd, env: { GITHUB_TOKEN: undefined } });
  expect([json.code, json.requests]).toEqual([1, []]);
  expect(JSON.parse(json.stdout).findings).toEqual(registry.status('acme/tool').findings);
  const { stdout } = await cli(['validate', join(cwd, 'template.yaml')]);
  expect(stdout).toContain('template.yaml:3:10 error schema');
  expect(stdout).toContain('  3 │ version: 1.10\n    │          ^\n');
});

test('validate never shows a line that could hold a credential', async () => {
  const { cli } = await createWorld();
  const cwd = scratchFolder(appFiles('acme/tool', { notes: githubToken }));
  const run = await cli(['validate'], { cwd });
  expect([run.code, run.stdout]).toEqual([1, expect.stringContaining('error secret')]);
  expect(run.log).not.toContain(githubToken.slice(4, 16));
});

test('in a checkout, validate warns of a named file that a push would leave behind', async () => {
  const paths = ['out/a.csv', 'out/[請求].csv', 'b.csv'];
  const app = { 'template.yaml': naming(...paths), 'README.md': '# Tool\n', 'out/unnamed.csv': '' };
  for (const path of paths) app[path] = '1';
  const folder = scratchFolder({ ...app, '.gitignore': 'out\ntrial\n' });
  const warned = async (path = folder) =>
    (await validate(path, d6e)).findings.map(({ rule, message }) => `${rule} ${message.split('"')[1]}`);

  expect(await warned()).toEqual([]);
  git(folder, 'init', '--quiet');
  git(folder, 'add', '--force', 'out/a.csv');
  git(folder, 'config', 'core.fsmonitor', 'touch ran');
  expect(await warned()).toEqual(['file-ignored out/[請求].csv']);
  expect(existsSync(join(folder, 'ran'))).toBe(false);

  writeFiles(join(folder, 'trial'), app);
  expect(await warned(join(folder, 'trial'))).toEqual([]);
  writeFiles(folder, { '.gitignore': '*.yaml\n' });
  expect(await warned()).toEqual(['file-ignored template.yaml']);
});

test('a path that does not exist is wrong usage', async () => {
  const { cli } = await createWorld();
  expect(await cli(['validate', 'nowhere'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('nowhere does not exist'),
  });
});

test("the Action annotates an author's files, and checks the namespace against the owner", async () => {
  const files = Object.entries(appFiles('acme/tool')).map(([path, text]) => [`app/${path}`, text]);
  const { action, remote } = await createWorld(Object.fromEntries(files));
  const as = (owner) =>
    action({ command: 'validate', path: 'app' }, { env: { GITHUB_REPOSITORY: `${owner}/tool` } });

  expect((await as('ACME')).code).toBe(0);
  const stranger = await as('acme-inc');
  expect(stranger.code).toBe(1);
  expect(stranger.commands[0]).toMatchObject({
    command: 'error',
    title: 'namespace-not-owned',
    file: 'app/template.yaml',
    line: '2',
  });
  remote.commit({
    'verified-apps.yaml': 'apps: []\nnamespaces: [{ namespace: acme, owners: [acme-inc] }]\n',
  });
  expect((await as('acme-inc')).code).toBe(0);
});

test("init writes a valid app for the folder's origin, and overwrites nothing", async () => {
  const { cli } = await createWorld();
  const cwd = join(scratchFolder({ 'd6e-app-Receipts/README.md': '# Mine\n' }), 'd6e-app-Receipts');
  git(cwd, 'init', '--quiet');
  git(cwd, 'remote', 'add', 'origin', 'git@127.0.0.1:Acme/d6e-app-receipts.git');

  expect((await cli(['init'], { cwd })).code).toBe(0);
  const { apps, findings } = JSON.parse((await cli(['validate', '--json'], { cwd })).stdout);
  expect([apps, findings]).toMatchObject([[{ namespace: 'acme', name: 'receipts', valid: true }], []]);
  expect(readFileSync(join(cwd, 'README.md'), 'utf8')).toBe('# Mine\n');

  writeFiles(cwd, { 'template.yaml': 'mine\n' });
  expect(await cli(['init'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('template.yaml exists'),
  });
  expect(readFileSync(join(cwd, 'template.yaml'), 'utf8')).toBe('mine\n');
  expect((await cli(['init', 'new', '--name', 'Not Valid'], { cwd })).code).toBe(2);
});
