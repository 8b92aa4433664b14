// Discovery without a child process or a real wait, so that a property can afford hundreds of runs.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { discover } from '../../src/commands/discover.ts';
import { d6e } from '../../src/ecosystems/d6e/index.ts';
import { DiskStore } from '../../src/publish/disk-store.ts';
import { HostedSource } from '../../src/sources/hosted.ts';
import { FakeGitHub } from '../support/github/index.js';
import { registryReader } from '../support/registry.js';
import { Stage } from './history.js';

/** `PROPERTY_SEED=7 PROPERTY_RUNS=5000 npx vitest run test/properties` looks further than a test run can. */
export const sampling = (numRuns) => ({
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.PROPERTY_RUNS ?? numRuns),
  // Shrinking a failure takes many minutes, so only a search does it.
  endOnFailure: !process.env.PROPERTY_RUNS,
});

/** Counts the telling situations that histories reach, since a property that meets none proves nothing. */
export class Coverage {
  counts = {};

  reached = (situation) => {
    this.counts[situation] = (this.counts[situation] ?? 0) + 1;
  };

  missing(situations) {
    return situations.filter((situation) => !this.counts[situation]);
  }
}

export async function onNewStage(play) {
  const github = await FakeGitHub.start();
  const stage = new Stage(github);
  try {
    await play(stage);
  } catch (error) {
    error.message += `\n\n${stage.story.join('\n')}`;
    throw error;
  } finally {
    github.stop();
  }
}

export function hurriedClock() {
  let skipped = 0;
  return {
    now: () => Date.now() + skipped,
    async sleep(ms) {
      skipped += ms;
    },
  };
}

/** A new registry in a folder below `parent`, which `run()` brings up to date with the stage. */
export function registryOf(stage, parent) {
  const { github } = stage;
  const layout = {
    root: mkdtempSync(join(parent, 'r-')),
    registry: 'registry',
    verified: 'list.yaml',
    lists: ['list.yaml'],
    published: [],
  };
  const { GITHUB_SERVER_URL: serverUrl, GITHUB_API_URL: apiUrl, GITHUB_GRAPHQL_URL: graphqlUrl } = github.env;
  const connection = { token: github.token, serverUrl, apiUrl, graphqlUrl, reserve: 0.1 };
  return {
    ...registryReader(() => join(layout.root, layout.registry)),
    async run({ clock = hurriedClock(), ...options } = {}) {
      stage.story.push('run');
      writeFileSync(join(layout.root, layout.verified), stage.listText());
      return discover({
        ecosystem: d6e,
        source: new HostedSource({ ...connection, clock }),
        store: new DiskStore(layout),
        topics: ['d6e-app'],
        marketplace: { tier: 'all', home: { owner: 'operator', name: 'registry' } },
        maxRemovals: Infinity,
        ...options,
      });
    },
  };
}
