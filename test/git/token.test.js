import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { writeFiles } from '../support/folder.js';
import { snapshot } from '../support/registry.js';
import { failureOf, gitWorld, textAt } from './reader.js';

const URL = 'https://forge.example.com/team/tool.git';
const FILES = { files: { a: 'a' } };

const credentialsSent = (github) => [
  ...new Set(github.gitRequests.map(({ authorization }) => authorization)),
];

test('the token goes with the first request, and is in no command line or file', async () => {
  const { github, home, open, temp } = await gitWorld();
  const git = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();
  writeFiles(home, {
    'bin/git': {
      executable: `#!/bin/sh\necho "$@" >> ${home}/log\nGIT_TRACE=${home}/log exec ${git} "$@"\n`,
    },
    // GitHub refuses a request with two such headers.
    '.gitconfig': `[http "${github.url}/"]\nextraHeader = Authorization: Basic ${btoa('the:runner')}\n`,
  });
  vi.stubEnv('PATH', `${home}/bin:${process.env.PATH}`);
  github.seesPrivate = true;
  const repo = github.create('acme/tool', { ...FILES, tag: 'v1', private: true });
  const history = open(repo);
  expect([await history.tagNames(), await textAt(history.tree(repo.head), 'a')]).toEqual([['v1'], 'a']);

  expect(credentialsSent(github)).toEqual([`x-access-token:${github.token}`]);
  const written = readFileSync(join(home, 'log'), 'utf8') + Object.values(snapshot(temp)).join();
  expect(written).toContain('remote-http');
  for (const secret of [github.token, btoa(`x-access-token:${github.token}`)])
    expect(written).not.toContain(secret);
});

test("no other host gets the token, even by way of the runner's settings or checkout", async () => {
  const { github, home, open } = await gitWorld();
  const header = `[http]\nextraHeader = Authorization: Bearer ${github.token}\n`;
  writeFiles(home, {
    '.gitconfig': `${header}[credential]\nhelper = "!f() { echo username=x; echo password=$GH_TOKEN; }; f"\n`,
    'checkout/HEAD': 'ref: refs/heads/main\n',
    'checkout/objects/info/keep': '',
    'checkout/refs/keep': '',
    'checkout/config': header.replace('[http]', `[http "${github.url}/"]`),
  });
  vi.stubEnv('GH_TOKEN', github.token);
  vi.stubEnv('GIT_DIR', join(home, 'checkout'));
  vi.stubEnv('GIT_COMMON_DIR', join(home, 'checkout'));
  github.seesPrivate = true;
  const closed = [
    github.createElsewhere(URL, { ...FILES, private: true }),
    // Nor does a `url` open a private repository on GitHub itself.
    { url: `${github.url}/${github.create('acme/secret', { ...FILES, private: true }).fullName}.git` },
  ];
  for (const repo of closed) await failureOf(open(repo).ref());
  expect(credentialsSent(github)).toEqual(['', 'x:']);
});

test('a redirect is not followed', async () => {
  const { github, home, open } = await gitWorld();
  writeFiles(home, { '.gitconfig': '[http]\nfollowRedirects = true\n' });
  github.createElsewhere(URL, FILES);
  const location = `${github.url}/elsewhere/forge.example.com/team/tool.git/info/refs?service=git-upload-pack`;
  github.interceptGit = ({ host }) => (host ? undefined : () => ({ status: 302, headers: { location } }));
  await expect(open(github.create('acme/tool', FILES)).tagNames()).rejects.toThrow('the address redirects');
  expect(github.gitRequests).toHaveLength(1);
});

test("the runner's mirror and its credentials for another host are used, and the token stays behind", async () => {
  const { github, home, open } = await gitWorld();
  const mirror = `${github.url}/elsewhere/mirror.example.com/`;
  writeFiles(home, {
    '.gitconfig': `[url "${mirror}"]\ninsteadOf = https://github.example.com/\n[http "${mirror}"]\nextraHeader = Authorization: Bearer own\n`,
  });
  const repo = github.createElsewhere('https://mirror.example.com/acme/tool.git', FILES);
  const history = open({ fullName: 'acme/tool', head: repo.head }, {}, 'https://github.example.com');
  expect(await textAt(history.tree(repo.head), 'a')).toBe('a');
  expect(credentialsSent(github)).toEqual(['own']);
});

test('an address that is not http or https starts no git', async () => {
  const { github, reader } = await gitWorld();
  const { git } = reader();
  for (const url of ['file:///tmp/x', 'ext::true', '--upload-pack=true', 'git@forge.example.com:a/b'])
    expect((await git.lookAtRefs(url)).message).toBe('its address does not start with https://');
  expect(github.gitRequests).toEqual([]);
});
