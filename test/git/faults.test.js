import { expect, test, vi } from 'vitest';
import { Unreadable } from '../../src/sources/source.ts';
import { faults, firstTimes } from '../support/github/faults.js';
import { failureOf, gitWorld, textAt } from './reader.js';

const URL = 'https://forge.example.com/team/tool.git';
const FILES = { files: { a: 'a' } };
const emptyPage = () => ({ headers: { 'content-type': 'text/plain' } });

test.each([
  [401, 'the host asks git to sign in'],
  [403, 'the host answered git with HTTP 403'],
  [404, 'the host shows git no such repository'],
  [503, 'the host answered git with HTTP 503'],
  [faults.reset, 'the transfer with git failed'],
  [faults.htmlInside200, expect.stringMatching(/^the host (does not speak|lists no branch)/)],
  [emptyPage, 'the host lists no branch or tag'],
])('a failure is told in fixed words, and is never an absent tag or commit (%#)', async (fault, message) => {
  const { github, reader, clones } = await gitWorld();
  const repo = github.createElsewhere(URL, FILES);
  const { git, open } = reader();
  github.interceptGit = () => fault;
  const history = open(repo);
  const errors = await Promise.all([history.tag('v1'), history.has(repo.head), history.ref()].map(failureOf));
  await history.close();
  for (const error of [...errors, await git.lookAtRefs(URL)]) {
    expect(error).toBeInstanceOf(Unreadable);
    expect(error).toMatchObject({ message, scope: 'repository' });
  }
  expect([git.halted(), clones()]).toEqual([undefined, []]);
});

test('a transfer that is cut off is tried once more', async () => {
  const { github, open } = await gitWorld();
  const repo = github.create('acme/tool', FILES);
  const read = (cuts) => {
    github.interceptGit = firstTimes(cuts, faults.cutOff, ({ command }) => command === 'fetch');
    return textAt(open(repo).tree(repo.head), 'a');
  };
  expect(await read(1)).toBe('a');
  expect((await failureOf(read(2))).message).toBe('the transfer with git failed');
});

test('a host that throttles is left alone, and only GitHub stops the run from reading', async () => {
  const { github, reader } = await gitWorld();
  const { git, open } = reader();
  const [repo, other] = [github.create('acme/tool', FILES), github.createElsewhere(URL, FILES)];
  github.interceptGit = () => 429;
  for (const [throttled, halted] of [
    [other, undefined],
    [repo, 'budget'],
  ]) {
    github.gitRequests = [];
    for (let turn = 0; turn < 2; turn++)
      expect(await failureOf(open(throttled).tagNames())).toMatchObject({ scope: 'budget' });
    expect([github.gitRequests.length, git.halted()?.scope]).toEqual([3, halted]);
  }
});

test('a host that fails for many repositories in a row is down', async () => {
  const { github, reader } = await gitWorld();
  const { git } = reader({ failuresInARow: 2 });
  github.interceptGit = () => 502;
  const scopes = [];
  for (let n = 0; n < 3; n++)
    scopes.push((await git.lookAtRefs(`https://forge.example.com/a/${n}.git`)).scope);
  expect([scopes, github.gitRequests.length]).toEqual([['repository', 'outage', 'outage'], 4]);
});

test('an address without .git is read where the host redirects to that ending', async () => {
  const { github, open } = await gitWorld();
  const repo = github.createElsewhere(URL.replace('.git', ''), FILES);
  github.interceptGit = ({ path }) =>
    path.endsWith('.git') ? undefined : () => ({ status: 301, headers: { location: `${github.url}/x` } });
  expect((await open(repo).ref()).oid).toBe(repo.head);
});

test("a runner with no git, or no temporary folder, is told so, and it is not the repository's fault", async () => {
  const { github, open, home } = await gitWorld();
  const repo = github.create('acme/tool', FILES);
  vi.stubEnv('PATH', home);
  await expect(open(repo).tagNames()).rejects.toThrow(/needs git 2\.36 or later\. Install it/);
  vi.stubEnv('RUNNER_TEMP', `${home}/absent`);
  expect(await failureOf(open(repo).tagNames())).toMatchObject({
    message: 'the runner could not make a clone (ENOENT)',
    scope: 'budget',
  });
});
