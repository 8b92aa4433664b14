import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { scratchFolder } from '../support/folder.js';
import { cleanEnv } from '../support/git.js';
import { projectFile } from '../support/process.js';
import { Remote } from '../support/remote.js';
import { checkOut } from '../support/runner.js';

const { steps } = parse(readFileSync(projectFile('.github/workflows/release.yml'), 'utf8')).jobs.release;

test('a release tags its version and moves the major tag, never backwards', () => {
  const folder = scratchFolder();
  const remote = new Remote(folder, { 'package.json': '{}' });
  const release = (version, branch = 'main') => {
    const commit = remote.commit({ 'package.json': JSON.stringify({ version, after: remote.head() }) });
    const cwd = checkOut(mkdtempSync(join(folder, 'run-')), remote);
    const runner = {
      DEFAULT_BRANCH: 'main',
      GITHUB_REF: `refs/heads/${branch}`,
      GITHUB_OUTPUT: join(cwd, 'out'),
    };
    const script = steps.find(({ id }) => id === 'tag').run;
    const options = { cwd, env: { ...cleanEnv(cwd), ...runner }, encoding: 'utf8' };
    const { status, stdout } = spawnSync('bash', ['-eo', 'pipefail', '-c', script], options);
    return status === 0 ? { commit, output: readFileSync(runner.GITHUB_OUTPUT, 'utf8') } : stdout;
  };
  const commitsOf = (...tags) => remote.git('rev-parse', ...tags).split('\n');

  const [first, second] = [release('1.9.0'), release('1.10.0')];
  expect(second.output).toBe('tag=v1.10.0\n');
  expect(release('1.10.0')).toMatch(/v1.10.0 is released already/);
  expect(release('1.9.1')).toMatch(/v1.10.0 is released already/);
  expect(release('1.11.0-rc.1')).toMatch(/not MAJOR.MINOR.PATCH/);
  expect(release('1.11.0', 'draft')).toMatch(/on main/);
  const next = release('2.0.0');

  expect(commitsOf('v1.9.0', 'v1', 'v2')).toEqual([first.commit, second.commit, next.commit]);
  expect(remote.git('tag').split('\n')).toEqual(['v1', 'v1.10.0', 'v1.9.0', 'v2', 'v2.0.0']);
});
