// One test's world: a fake GitHub (github/index.js), the registry's remote (remote.js), and the bundles.
//
//   const { github, remote, action, cli, registry } = await createWorld();
//   publishApp(github, 'acme/expenses');                      // apps.js
//   const run = await action({ full: true });                 // inputs, on top of action.yml's defaults
//   registry.detail('acme/expenses');                         // what is now on main
//   const pullRequest = remote.pullRequest({ 'verified-apps.yaml': '...' });
//   await action({}, { pullRequest });                        // add `event: 'merge_group'` for the queue
//   await cli(['status', 'acme/expenses'], { cwd: clone() });
//
// Both give `{ code, signal, stdout, stderr, log, requests, gitRequests }`, and take `{ env, nodeArgs, onSpawn }`; an
// undefined variable is unset. `action` also takes `{ event, payload, bundle, prepare(workspace) }`, and also gives
// `{ outputs, summary, commands, errors, warnings, workspace }`.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './folder.js';
import { cleanEnv } from './git.js';
import { FakeGitHub } from './github/index.js';
import { projectFile, runNode } from './process.js';
import { registryReader } from './registry.js';
import { Remote } from './remote.js';
import { checkOut, runAction } from './runner.js';

export const NEW_REGISTRY = { 'registry/index.yaml': 'apps: []\n', 'verified-apps.yaml': 'apps: []\n' };

/** A world in the folder `root`. The caller stops `github`. `files` change the remote's first commit. */
export async function startWorld(root, files = {}) {
  const github = await FakeGitHub.start();
  const remote = new Remote(root, { ...NEW_REGISTRY, ...files });
  github.remote = remote;
  const newFolder = () => mkdtempSync(join(root, 'run-'));
  const baseEnv = { ...cleanEnv(newFolder()), ...github.env };

  async function recorded(run) {
    const [before, gitBefore] = [github.requests.length, github.gitRequests.length];
    const result = await run();
    const requests = github.requests.slice(before);
    const invalid = requests.find((request) => request.invalid);
    if (invalid) throw new Error(`GitHub's schema refuses a query: ${invalid.invalid}\n${invalid.body}`);
    return { ...result, requests, gitRequests: github.gitRequests.slice(gitBefore) };
  }

  return {
    github,
    remote,
    registry: registryReader(() => join(remote.workTree(), 'registry')),
    /** A fresh shallow clone of `main`. */
    clone: () => checkOut(newFolder(), remote),
    action: (inputs = {}, options = {}) =>
      recorded(() => runAction({ folder: newFolder(), github, remote, baseEnv }, inputs, options)),
    cli: (args, { cwd = newFolder(), env, ...options } = {}) =>
      recorded(() =>
        runNode(projectFile('dist/cli.js'), args, {
          ...options,
          cwd,
          env: { ...baseEnv, GITHUB_TOKEN: github.token, ...env },
        }),
      ),
  };
}

/** A world that lasts until the test ends. */
export async function createWorld(files) {
  const world = await startWorld(scratchFolder(), files);
  onTestFinished(() => world.github.stop());
  return world;
}
