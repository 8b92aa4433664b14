// The API layer in this process, against the fake, with no real waits.
import { onTestFinished } from 'vitest';
import { GitHubApi } from '../../src/sources/github/index.ts';
import { FakeGitHub } from '../support/github/index.js';

export function connectionTo(github, overrides) {
  const { GITHUB_SERVER_URL: serverUrl, GITHUB_API_URL: apiUrl, GITHUB_GRAPHQL_URL: graphqlUrl } = github.env;
  let skipped = 0;
  const clock = { now: () => Date.now() + skipped, sleep: async (ms) => void (skipped += ms) };
  return { token: github.token, serverUrl, apiUrl, graphqlUrl, reserve: 0, clock, ...overrides };
}

export async function startGitHub() {
  const github = await FakeGitHub.start();
  onTestFinished(() => github.stop());
  const api = (overrides) => new GitHubApi(connectionTo(github, overrides));

  /** An enumeration by a new client, with its repositories' names and the requests that it made. */
  async function find(search, overrides) {
    const before = github.requests.length;
    const found = await api(overrides).enumerate(
      { topics: ['a'], owners: [], private: false, ...search },
      () => {},
    );
    const names = found.repositories.map(({ name }) => name).sort();
    return { ...found, names, requests: github.requests.slice(before) };
  }

  const createMany = (count, prefix, settings) =>
    Array.from({ length: count }, (_, n) => github.create(`${prefix}${n}`, { topics: ['a'], ...settings }));

  return { github, api, find, createMany };
}
