// The stores in this process, with a real remote and the fake's API. A "run" saves whatever files it is given.
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { openStore } from '../../src/commands/publishing.ts';
import { Git } from '../../src/publish/git.ts';
import { scratchFolder } from '../support/folder.js';
import { Remote } from '../support/remote.js';
import { checkOut } from '../support/runner.js';
import { connectionTo, startGitHub } from './api.js';

export const INDEX = 'registry/index.yaml';
export const LOCK = 'registry/lock.json';

export async function startPublishing(mode) {
  vi.stubEnv('GIT_CONFIG_GLOBAL', '/dev/null');
  vi.stubEnv('GITHUB_REPOSITORY', 'operator/registry');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { github } = await startGitHub();
  const folder = scratchFolder();
  const remote = (github.remote = new Remote(folder, { [INDEX]: 'apps: []\n', 'list.yaml': 'apps: []\n' }));

  /** `prepare(workspace)` comes before the load, and `meanwhile()` after it. */
  async function run(files, { prepare, meanwhile, halted, summary = 'Summary.' } = {}) {
    const root = checkOut(mkdtempSync(join(folder, 'run-')), remote);
    prepare?.(root);
    const layout = { root, registry: 'registry', verified: 'list.yaml', lists: ['list.yaml'], published: [] };
    const connection = connectionTo(github);
    const source = { halted: () => halted };
    const { store } = await openStore({ layout, mode, source, connection, git: new Git(root, connection) });
    const loaded = await store.load();
    meanwhile?.();
    const writes = new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
    const saved = await store.save(writes, 'Add an app\n');
    if (saved === 'moved') return saved;
    return { ...saved, ...(await store.announce?.(summary)), warnings: store.warnings, loaded, root };
  }

  return { github, remote, run, folder };
}
