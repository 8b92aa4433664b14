import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { FolderTree } from '../../src/sources/folder/tree.ts';
import { Unreadable } from '../../src/sources/source.ts';
import { scratchFolder } from '../support/folder.js';
import { failureOf, gitWorld, textAt } from './reader.js';

const URL = 'https://forge.example.com/group/team/tool.git';
const NO_FILTER = { 'uploadpack.allowFilter': false };

const FILES = {
  'README.md': '# Tool\r\n',
  'bin/run': { executable: '#!/bin/sh\n' },
  'bin/link': { symlink: '../README.md' },
  'docs/日本語 "x"\n.md': Buffer.from([0xff, 0xfe, 0, 10]),
  empty: '',
};

async function everything(tree, folder = '') {
  const rows = (await tree.list(folder)).map(async ({ name, kind, executable }) => {
    const path = folder ? `${folder}/${name}` : name;
    if (kind === 'folder') return everything(tree, path);
    const { size, bytes } = await tree.read(path, { maxBytes: 100 });
    return { path, kind, executable, size, bytes: Buffer.from(bytes).toString('hex') };
  });
  return (await Promise.all(rows)).flat();
}

test('a commit reads like the same files in a folder, in one fetch', async () => {
  const { github, open, commands, clones } = await gitWorld();
  const repo = github.create('acme/tool', { files: FILES });
  const history = open(repo);
  const tree = history.tree(repo.head);
  const files = await everything(tree);
  expect(files).toEqual(await everything(new FolderTree(scratchFolder(FILES))));
  expect(files.filter(({ executable }) => executable).map(({ path }) => path)).toEqual(['bin/run']);

  for (const path of ['readme.md', 'bin', 'bin/link/x', 'README.md/x', 'bin/../empty', 'a/'.repeat(9000)])
    expect(await tree.read(path, { maxBytes: 100 })).toBeUndefined();
  expect(await tree.list('README.md')).toBeUndefined();
  expect(await tree.read('README.md', { maxBytes: 7 })).toEqual({ oid: expect.any(String), size: 8 });
  expect(commands()).toEqual(['fetch']);

  expect(clones()).toHaveLength(1);
  await history.close();
  expect(clones()).toEqual([]);
});

test.each([
  ['an ordinary host', {}],
  ['a host with SHA-256 ids', { objectFormat: 'sha256' }],
  ['an old host', { gitProtocol: 0, gitConfig: { ...NO_FILTER, 'uploadpack.allowAnySHA1InWant': false } }],
])('branches and tags are read from %s', async (_, settings) => {
  const { github, open } = await gitWorld();
  const repo = github.createElsewhere(URL, { files: { version: '1' }, ...settings });
  const first = repo.head;
  repo.tag('v1', { annotated: true });
  repo.tag('stable');
  repo.tag('key', { at: repo.resolve('HEAD:version').oid });
  github.passDays(3);
  const second = repo.branch('stable', { at: repo.push({ version: '2' }) });
  repo.push({ version: '3' });

  const history = open(repo);
  expect(await history.ref()).toEqual({ oid: repo.head, date: '2026-01-04' });
  expect(await history.tag('v1')).toEqual({ oid: first, date: '2026-01-01' });
  expect((await history.ref('stable')).oid).toBe(second);
  expect((await history.ref('v1')).oid).toBe(first);
  expect(await Promise.all(['key', 'main', 'v2'].map((name) => history.tag(name)))).toEqual(Array(3).fill());
  expect(await history.tagNames()).toEqual(['key', 'stable', 'v1']);
  const versions = [first, second, repo.head].map((commit) => textAt(history.tree(commit), 'version'));
  expect(await Promise.all(versions)).toEqual(['1', '2', '3']);
});

test('the head that the API saw is read after the branch has moved, and is a fault once it is gone', async () => {
  const { github, open } = await gitWorld();
  const repo = github.create('acme/tool', { files: { version: '1' } });
  const [seen, moved, rewritten] = [repo.head, open(repo), open(repo)];
  repo.push({ version: '2' });
  expect((await moved.ref()).oid).toBe(seen);
  expect(await textAt(moved.tree(seen), 'version')).toBe('1');

  repo.forcePush({ version: '3' });
  const [gone, kept] = [seen, repo.head].map((commit) => textAt(rewritten.tree(commit), 'version'));
  expect(await failureOf(gone)).toBeInstanceOf(Unreadable);
  expect(await kept).toBe('3');
});

test('fifty pins are looked for together, and only one that the host disowns is lost', async () => {
  const { github, open, commands } = await gitWorld();
  const repo = github.create('acme/tool');
  const lost = [repo.push({ n: 'a' }), repo.push({ n: 'b' })];
  repo.forcePush({ n: 'c' });
  const kept = Array.from({ length: 48 }, (_, n) => repo.push({ n: String(n) }));
  const haveAll = (history, commits) => Promise.all(commits.map((commit) => history.has(commit)));

  const history = open(repo);
  expect(await haveAll(history, kept)).not.toContain(false);
  expect(commands()).toEqual(['ls-refs', 'fetch']);
  expect(await textAt(history.tree(kept[7]), 'n')).toBe('7');
  const mixed = [lost[0], kept[0], lost[1], 'f'.repeat(64), '--upload-pack=x'];
  expect(await haveAll(open(repo), mixed)).toEqual([false, true, false, false, false]);

  github.interceptGit = ({ command }) => (command === 'fetch' ? 404 : undefined);
  expect(await failureOf(open(repo).has(lost[0]))).toBeInstanceOf(Unreadable);

  // This host will not say what it has behind its refs.
  github.interceptGit = () => undefined;
  Object.assign(repo, { gitProtocol: 0, gitConfig: { 'uploadpack.allowAnySHA1InWant': false } });
  expect(await haveAll(open(repo), [kept[0], lost[0]])).toEqual([true, true]);
});

test('a large file gives the same answers whether or not the host leaves it out', async () => {
  const { github, open, commands } = await gitWorld();
  const data = randomBytes(1500).toString('hex');
  const answers = [];
  for (const gitConfig of [{}, NO_FILTER]) {
    const files = { large: data, largest: `${data}!`, fits: data.slice(0, 2000) };
    const repo = github.create(`acme/tool-${answers.length}`, { files, gitConfig });
    const tree = open(repo, { fileBytes: 2000 }).tree(repo.head);
    const read = (path, maxBytes) => tree.read(path, { maxBytes });
    github.gitRequests = [];
    const small = [await read('largest', 10), await read('large', 2000), await read('fits', 2000)];
    expect(commands()).toEqual(['fetch']);
    const large = await Promise.all([read('large', 3000), read('largest', 3000)]);
    expect(commands()).toHaveLength(gitConfig === NO_FILTER ? 1 : 2);
    answers.push([...small, ...large, await read('large', 10)]);
  }
  expect(answers[0]).toEqual(answers[1]);
  expect(answers[0].map(({ size, bytes }) => [size, bytes?.length])).toEqual([
    [2001, undefined],
    [2001, undefined],
    [2000, 2000],
    [3000, 3000],
    [3001, undefined],
    [2001, undefined],
  ]);
});

test('a file is read that the host would send as a change to one that it left out', async () => {
  const { github, open } = await gitWorld();
  const data = randomBytes(1500).toString('hex');
  const repo = github.create('acme/tool', { files: { data }, gitConfig: { 'pack.window': 10 } });
  const [large, shrunk] = [repo.head, repo.push({ data: data.slice(0, 2000) })];
  const history = open(repo, { fileBytes: 2000 });
  expect(await textAt(history.tree(large), 'data', 2000)).toBeUndefined();
  expect(await textAt(history.tree(shrunk), 'data', 2000)).toBe(data.slice(0, 2000));
});

test('one look at the refs tells whether a branch or tag changed', async () => {
  const { github, reader, commands, clones } = await gitWorld();
  const repo = github.createElsewhere(URL, { files: { version: '1' } });
  const { git } = reader();
  const looks = [await git.lookAtRefs(URL)];
  expect(commands()).toEqual(['ls-refs']);
  expect(await git.lookAtRefs(URL)).toBe(looks[0]);
  for (const change of [() => repo.tag('v1'), () => repo.branch('next'), () => repo.push({ version: '2' })]) {
    change();
    looks.push(await git.lookAtRefs(URL));
  }
  expect(new Set(looks).size).toBe(4);
  expect(clones()).toEqual([]);
});
