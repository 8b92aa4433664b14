// Each limit of docs/git.md, with a smaller figure where the true one would take long to reach.
import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { OverAllowance, Unreadable } from '../../src/sources/source.ts';
import { writeFiles } from '../support/folder.js';
import { faults } from '../support/github/faults.js';
import { MODES } from '../support/github/objects.js';
import { failureOf, gitWorld, textAt } from './reader.js';

const onLinux = test.runIf(process.platform === 'linux');

async function excessOf(reading) {
  const error = await failureOf(reading);
  expect(error).toBeInstanceOf(OverAllowance);
  return error.message;
}

async function walk(tree, folder = '') {
  for (const { name, kind } of await tree.list(folder)) {
    const path = folder ? `${folder}/${name}` : name;
    await (kind === 'folder' ? walk(tree, path) : tree.read(path, { maxBytes: 1e6 }));
  }
}

test('nothing is checked out or run, and a submodule is not followed', async () => {
  const { github, home, open, clones } = await gitWorld();
  const mark = join(home, 'ran');
  const script = { executable: `#!/bin/sh\ntouch ${mark}\n` };
  writeFiles(home, {
    'hooks/reference-transaction': script,
    '.gitconfig': `[core]\nhooksPath=${home}/hooks\n[fetch]\nrecurseSubmodules=yes\n[filter "x"]\nsmudge=touch ${mark}\n`,
  });
  const inner = github.createElsewhere('https://forge.example.com/a/inner.git', { files: { a: 'a' } });
  const files = {
    '.gitattributes': '* filter=x\n',
    '.gitmodules': `[submodule "inner"]\npath = inner\nurl = ${inner.url}\n`,
    inner: { submodule: inner.head },
    'hooks/reference-transaction': script,
    'payload.txt': 'as committed',
  };
  const repo = github.create('acme/tool', { files });
  const tree = open(repo).tree(repo.head);

  expect(await textAt(tree, 'payload.txt')).toBe('as committed');
  expect(await tree.list('inner')).toBeUndefined();
  expect(readdirSync(clones()[0], { recursive: true }).join()).not.toMatch(/payload|hooks/);
  expect(github.gitRequests.filter(({ host }) => host)).toEqual([]);
  expect(existsSync(mark)).toBe(false);
});

test('of a large repository only what is read is fetched, until the limit, and then the clone goes', async () => {
  const { github, open, clones, commands } = await gitWorld();
  const names = ['a', 'b', 'c', 'd'];
  const repo = github.create('acme/tool', { files: { 'plugin/one': '0' } });
  const small = repo.head;
  repo.push({
    'plugin/one': '1',
    'plugin/two': '2',
    ...Object.fromEntries(names.map((name) => [name, randomBytes(40_000)])),
  });
  const history = open(repo, { wholeBytes: 25_000, diskBytes: 100_000 });
  const tree = history.tree(repo.head);

  expect(await textAt(history.tree(small), 'plugin/one')).toBe('0');
  expect(await Promise.all(['plugin/one', 'plugin/two'].map((path) => textAt(tree, path)))).toEqual([
    '1',
    '2',
  ]);
  expect(commands()).toHaveLength(4);
  for (const name of ['a', 'b'])
    expect((await tree.read(name, { maxBytes: 1e6 })).bytes).toHaveLength(40_000);
  expect(await excessOf(tree.read('c', { maxBytes: 1e6 }))).toBe('0.1 MB of downloads');
  await vi.waitFor(() => expect(clones()).toEqual([]), 10_000);
});

test('a host that sends everything is cut off at the limit, and a look for old pins does not count', async () => {
  const { github, open } = await gitWorld();
  const repo = github.create('acme/tool', { gitConfig: { 'uploadpack.allowFilter': false } });
  const commits = [1, 2, 3].map(() => repo.push({ data: randomBytes(40_000) }));
  repo.push({ more: randomBytes(200_000) });
  const history = open(repo, { wholeBytes: 25_000, diskBytes: 100_000 });
  expect(await Promise.all(commits.map((commit) => history.has(commit)))).toEqual([true, true, true]);
  expect(await history.tree(commits[0]).list('')).toHaveLength(1);
  expect(await excessOf(history.tree(repo.head).list(''))).toBe('0.1 MB of downloads');
});

onLinux("a small download that unpacks to something huge stops at git's memory", async () => {
  const { github, open } = await gitWorld();
  const repo = github.create('acme/tool');
  repo.pushTree(repo.objects.folder([{ name: 'a'.repeat(21e6), ...repo.objects.leaf('') }]).oid);
  const listed = (limits) => excessOf(open(repo, limits).tree(repo.head).list(''));
  expect(await listed({ memoryBytes: 20e6 })).toBe("20 MB of git's memory");
  expect(await listed()).toBe('10 MB for one commit or folder');
});

test('a few objects that stand for a billion files count at each path', async () => {
  const { github, open } = await gitWorld();
  const repo = github.create('acme/tool');
  let below = repo.objects.leaf('x'.repeat(1000));
  for (let depth = 0; depth < 9; depth++) {
    const { oid } = repo.objects.folder([...'0123456789'].map((name) => ({ name, ...below })));
    below = { mode: MODES.folder, oid };
  }
  repo.pushTree(below.oid);
  const walked = (limits) => excessOf(walk(open(repo, limits).tree(repo.head)));
  expect(await walked({ entries: 2000 })).toBe('2,000 files and folders');
  expect(await walked({ readBytes: 1e6 })).toBe('1 MB of files');
});

test('a flood of tags is cut off, and is the same at each look', async () => {
  const { github, open, reader } = await gitWorld();
  const repo = github.createElsewhere('https://forge.example.com/a/tool.git', { files: { a: 'a' } });
  for (let n = 0; n < 300; n++) repo.tag(`v${n}`);
  const limits = { refsBytes: 10_000 };
  expect(await excessOf(open(repo, limits).tagNames())).toBe('0.01 MB of branch and tag names');
  const { git } = reader(limits);
  expect([await git.lookAtRefs(repo.url)]).toEqual([expect.stringMatching(/^\w+$/)]);
});

test.each([[['..']], [['.GIT']], [['a/b']], [['same', 'same']]])(
  'a folder that holds %j is not read, since no client would get those files',
  async (names) => {
    const { github, open } = await gitWorld();
    const repo = github.create('acme/tool');
    repo.pushTree(repo.objects.folder(names.map((name, n) => ({ name, ...repo.objects.leaf(`${n}`) }))).oid);
    await expect(open(repo).tree(repo.head).list('')).rejects.toThrow(
      'a file name that git does not check out',
    );
  },
);

test('a host that goes silent is given up on, at every step', async () => {
  const { github, open, clones } = await gitWorld();
  const [mute, slow] = ['mute', 'slow'].map((name) => github.create(`acme/${name}`, { files: { a: 'a' } }));
  github.interceptGit = ({ repo, command }) =>
    repo === mute ? faults.hang : command === 'fetch' ? faults.stall : undefined;
  const histories = [
    open(mute, { refsSeconds: 0.3 }),
    open(mute, { stallSeconds: 1 }),
    open(slow, { seconds: 1 }),
  ];
  const reads = [
    histories[0].tagNames(),
    histories[1].tree(mute.head).list(''),
    histories[2].tree(slow.head).list(''),
  ];
  const errors = await Promise.all(reads.map(failureOf));
  for (const error of errors) expect(error).toBeInstanceOf(Unreadable);
  expect(errors.map(({ message }) => message)).toEqual([
    'the host did not answer git in time',
    'the host did not answer git in time',
    'git took over 1 second to read it',
  ]);
  await Promise.all(histories.map((history) => history.close()));
  expect(clones()).toEqual([]);
});

test('only a few clones exist at a time, and one that lies idle makes way', async () => {
  const { github, reader, clones } = await gitWorld();
  const { open } = reader({ atOnce: 2, idleSeconds: 0.25 });
  const repos = [0, 1, 2].map((n) => github.create(`acme/tool-${n}`, { files: { a: `a${n}`, b: `b${n}` } }));
  let most = 0;
  github.interceptGit = () => void (most = Math.max(most, clones().length));
  const trees = repos.map((repo) => open(repo).tree(repo.head));
  const readAll = (path) => Promise.all(trees.map((tree) => textAt(tree, path)));
  expect([await readAll('a'), await readAll('b'), most]).toEqual([['a0', 'a1', 'a2'], ['b0', 'b1', 'b2'], 2]);
});

test("when the run's time is up, a fetch is ended and no other starts", async () => {
  const { github, reader, clock, commands } = await gitWorld();
  const { git, open } = reader();
  const repo = github.create('acme/tool', { files: { a: 'a' } });
  github.interceptGit = ({ command }) =>
    command === 'fetch' ? ((clock.time = 51 * 60_000), faults.hang) : undefined;
  for (let turn = 0; turn < 2; turn++)
    expect(await failureOf(open(repo).tree(repo.head).list(''))).toMatchObject({ scope: 'budget' });
  expect([commands(), git.halted().message]).toEqual([['fetch'], expect.stringContaining('50 minutes')]);
});
