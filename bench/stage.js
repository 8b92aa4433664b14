// One part's fake GitHub, and what it takes to measure a process against it.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeFiles } from '../test/support/folder.js';
import { cleanEnv, git } from '../test/support/git.js';
import { FakeGitHub } from '../test/support/github/index.js';
import { projectFile, runNode } from '../test/support/process.js';
import { Remote } from '../test/support/remote.js';
import { runAction } from '../test/support/runner.js';
import { NEW_REGISTRY } from '../test/support/world.js';

/** The release that the targets compare with. */
export const RELEASED = 'f8f0b98';

const nodeArgs = ['--import', new URL('usage.js', import.meta.url).href];
const sum = (items, key) => items.reduce((total, item) => total + (item[key] ?? 0), 0);

function releasedBundle(folder) {
  try {
    writeFiles(folder, { 'index.mjs': git(projectFile(''), 'show', `${RELEASED}:dist/index.js`) });
  } catch (cause) {
    throw new Error(`The benchmark needs commit ${RELEASED}. Run it in a clone with full history.`, {
      cause,
    });
  }
  return join(folder, 'index.mjs');
}

class Stage {
  constructor(root, github) {
    Object.assign(this, { root, github, usageFile: join(root, 'usage.json') });
    this.env = { ...cleanEnv(this.newFolder()), ...github.env, USAGE_FILE: this.usageFile };
  }

  newFolder() {
    return mkdtempSync(join(this.root, 'folder-'));
  }

  /** An empty registry that `bundle`, which is `new` or `released`, keeps. */
  registry(bundle, inputs) {
    const remote = new Remote(this.newFolder(), NEW_REGISTRY);
    const file = bundle === 'released' ? releasedBundle(this.newFolder()) : undefined;
    const discover = async () => {
      const head = remote.head();
      const run = await this.#measure((folder) => {
        const place = { folder, github: this.github, remote, baseEnv: this.env };
        return runAction(place, inputs, { event: 'schedule', nodeArgs, bundle: file });
      });
      return { ...run, bundle, listed: Number(run.outputs.listed), commits: Number(remote.head() !== head) };
    };
    return { remote, discover };
  }

  /** Measures one of the benchmark's own scripts. */
  script(name, args = []) {
    const env = { ...this.env, GITHUB_TOKEN: this.github.token };
    return this.#measure((cwd) => runNode(projectFile(`bench/${name}`), args, { cwd, nodeArgs, env }));
  }

  /** Each run has a new hour's budget. */
  async #measure(run) {
    const { github } = this;
    github.refillBudgets();
    Object.assign(github, { requests: [], gitRequests: [], listings: new Map() });
    const folder = this.newFolder();
    const result = await run(folder);
    rmSync(folder, { recursive: true });
    assert.equal(result.code, 0, result.log);
    const usage = JSON.parse(readFileSync(this.usageFile, 'utf8'));
    return {
      ...result,
      ...usage,
      seconds: usage.nodeSeconds + usage.gitSeconds,
      requests: github.requests.length,
      gitRequests: github.gitRequests.length,
      points: sum(github.requests, 'points'),
      serverSeconds: sum(github.requests, 'effort') / 1000,
    };
  }
}

export async function onStage(play) {
  const root = mkdtempSync(join(tmpdir(), 'registry-bench-'));
  const github = await FakeGitHub.start();
  try {
    return await play(new Stage(root, github));
  } finally {
    github.stop();
    rmSync(root, { recursive: true, force: true });
  }
}
