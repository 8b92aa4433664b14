// `node test/upgrade/record.js CLI FOLDER` stores the registries that a release's `dist/cli.js` writes.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { FakeGitHub } from '../support/github/index.js';
import { runNode } from '../support/process.js';
import { HISTORIES, steadyEnv } from './history.js';

const [cli, folder] = process.argv.slice(2).map((path) => resolve(path));

for (const [ecosystem, history] of Object.entries(HISTORIES)) {
  const cwd = join(folder, ecosystem);
  if (existsSync(cwd)) throw new Error(`${cwd} exists, and what a release stored must stay as it is.`);
  mkdirSync(cwd, { recursive: true });
  const github = await FakeGitHub.start();
  const env = { PATH: process.env.PATH, ...github.env, ...steadyEnv(github), GITHUB_TOKEN: github.token };
  for (const edits of history(github)) {
    for (const [path, edit] of Object.entries(edits)) {
      const file = join(cwd, path);
      writeFileSync(file, typeof edit === 'string' ? edit : edit(readFileSync(file, 'utf8')));
    }
    const { code, log } = await runNode(cli, ['discover', '--ecosystem', ecosystem], { cwd, env });
    if (code !== 0) throw new Error(log);
  }
  github.stop();
}
