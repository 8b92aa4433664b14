import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/folder.js';
import { cleanEnv, git } from '../support/git.js';
import { projectFile } from '../support/process.js';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    env: { ...cleanEnv(scratchFolder()), npm_config_offline: 'true', npm_config_update_notifier: 'false' },
  });

/** What a clone would need of the project, with no node_modules. */
function freshCopy() {
  const folder = scratchFolder();
  for (const path of ['package.json', 'action.yml', 'dist', 'schema', 'examples']) {
    cpSync(projectFile(path), join(folder, path), { recursive: true });
  }
  return folder;
}

const EXAMPLES = readdirSync(projectFile('examples/apps')).length;

test('npm start needs nothing installed, and ends by saying how to open the catalog', () => {
  const folder = freshCopy();
  const output = run(folder, 'npm', 'start');
  expect(output).toContain(`${EXAMPLES} apps listed`);
  expect(output).toMatch(
    /Open it: +file:.*\.trial\/site\/index\.html\n.*serve --registry-path \.trial\/registry\n$/,
  );
  expect(existsSync(join(folder, '.trial/site/index.html'))).toBe(true);
});

const SOURCES = {
  'npm pack': (folder) => join(folder, run(folder, 'npm', 'pack', '--silent').trim()),
  'a git URL'(folder) {
    git(folder, 'init', '--quiet');
    git(folder, 'add', '--all');
    git(folder, 'commit', '--quiet', '--message', 'Release');
    return `git+file://${folder}`;
  },
};

test.each(Object.keys(SOURCES))('the CLI runs discovery elsewhere, installed offline from %s', (name) => {
  const elsewhere = scratchFolder({ 'package.json': '{}' });
  run(elsewhere, 'npm', 'install', '--silent', SOURCES[name](freshCopy()));
  const output = run(
    elsewhere,
    'node_modules/.bin/d6e-registry',
    'discover',
    '--from',
    projectFile('examples/apps'),
    '--json',
  );
  expect(JSON.parse(output)).toMatchObject({ listed: EXAMPLES, rejected: 0 });
});
