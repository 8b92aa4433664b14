// The git reader in this process, against the fake GitHub and the real `git http-backend`.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { GitReader } from '../../src/sources/git/index.ts';
import { GIT_LIMITS } from '../../src/sources/git/limits.ts';
import { scratchFolder } from '../support/folder.js';
import { FakeGitHub } from '../support/github/index.js';

const OF_THIS_MACHINE = /^(GIT_|XDG_CONFIG_HOME$|(https?|all|no)_proxy$)/i;

/** What the API would say of a repository, or the verified list of one on another host. */
const described = ({ url, fullName, head }) =>
  url ? { url } : { name: fullName, head: head && { oid: head, date: '2026-01-01' } };

/** `home` holds the runner's files, such as `.gitconfig`. No pause takes any time. */
export async function gitWorld() {
  const github = await FakeGitHub.start();
  const [home, temp] = [scratchFolder(), scratchFolder()];
  for (const name of Object.keys(process.env)) if (OF_THIS_MACHINE.test(name)) vi.stubEnv(name, undefined);
  const env = { ...github.env, HOME: home, RUNNER_TEMP: temp, GIT_CONFIG_NOSYSTEM: '1' };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);

  const clock = { time: 0, now: () => clock.time, sleep: async () => undefined };
  const opened = [];
  onTestFinished(async () => {
    await Promise.all(opened.map((history) => history.close()));
    github.stop();
    vi.unstubAllEnvs();
  });

  function reader(limits, serverUrl = github.url) {
    const settings = { serverUrl, token: github.token, clock };
    const git = new GitReader(settings, { ...GIT_LIMITS, ...limits });
    function open(repo) {
      opened.push(git.open(described(repo)));
      return opened.at(-1);
    }
    return { git, open };
  }

  return {
    github,
    home,
    temp,
    clock,
    reader,
    open: (repo, limits, serverUrl) => reader(limits, serverUrl).open(repo),
    clones: () => readdirSync(temp).map((name) => join(temp, name)),
    commands: () => github.gitRequests.map(({ command }) => command).filter((name) => name !== 'greeting'),
  };
}

export async function textAt(tree, path, maxBytes = 1000) {
  const bytes = (await tree.read(path, { maxBytes }))?.bytes;
  return bytes && Buffer.from(bytes).toString();
}

/** The error that a promise rejects with. */
export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );
