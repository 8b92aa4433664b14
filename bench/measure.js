import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectFile, runNode } from '../test/support/process.js';
import { startWorld } from '../test/support/world.js';
import { changeOnePercent, populate } from './apps.js';

const nodeArgs = ['--import', new URL('usage.js', import.meta.url).href];
const sum = (items, key) => items.reduce((total, item) => total + (item[key] ?? 0), 0);

/** Measures first, idle and 1%-changed runs and the baseline, at `size` apps, in the empty folder `root`. */
export async function measureDiscovery(root, size) {
  const { github, remote, action } = await startWorld(root);
  const USAGE_FILE = join(root, 'usage.json');

  async function measured(run) {
    github.refillBudgets();
    github.requests = [];
    const result = await run();
    assert.equal(result.code, 0, result.log);
    const { requests } = github;
    const usage = JSON.parse(readFileSync(USAGE_FILE, 'utf8'));
    return {
      ...result,
      ...usage,
      seconds: usage.nodeSeconds + usage.gitSeconds,
      requests: requests.length,
      points: sum(requests, 'points'),
      timeOuts: requests.filter(({ status }) => status === 502).length,
    };
  }
  const discover = () => measured(() => action({}, { event: 'schedule', nodeArgs, env: { USAGE_FILE } }));
  const crawlPlainly = () => {
    const env = { ...github.env, GITHUB_TOKEN: github.token, USAGE_FILE };
    return measured(() => runNode(projectFile('bench/baseline.js'), [], { nodeArgs, env }));
  };

  try {
    const { repos, valid } = populate(github, size);
    const first = await discover();
    const published = remote.head();
    const idle = { ...(await discover()), committed: remote.head() !== published };
    const releases = changeOnePercent(repos);
    const changed = await discover();
    const baseline = await crawlPlainly();
    return {
      size,
      valid,
      releases,
      first,
      idle,
      changed,
      baseline: { ...baseline, ...JSON.parse(baseline.stdout), restLeft: github.budgets.core.remaining },
      registryPath: join(remote.workTree(), 'registry'),
    };
  } finally {
    github.stop();
  }
}
