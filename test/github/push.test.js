import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { explainRefusal } from '../../src/publish/refusal.ts';
import { git } from '../support/git.js';
import { INDEX, startPublishing } from './stores.js';

const printed = (lines, reason) =>
  `${lines.map((line) => `remote: ${line}    `).join('\n')}\n ! [remote rejected] 1a2b -> main (${reason})`;
const ruleset = (...lines) =>
  printed(
    ['error: GH013: Repository rule violations found for refs/heads/main.', ...lines],
    'push declined due to repository rule violations',
  );
const SECRET = ruleset(
  '- GITHUB PUSH PROTECTION',
  ...Array(30).fill('Some long advice about what a secret is and how to resolve it.'),
  'path: registry/acme/denied.yaml:12',
);
const SIZE = printed(
  ['error: File registry/index.yaml is 131.00 MB', 'error: GH001: Large files detected.'],
  'pre-receive hook declined',
);
const CHECKS = printed(
  [
    'error: GH006: Protected branch update failed for refs/heads/main.',
    'Required status check "ci" is failing',
  ],
  'protected branch hook declined',
);

test.each([
  ['secret', SECRET, /secret_scanning\.yml.*registry\/acme\/denied\.yaml:12/],
  ['size', SIZE, /larger than GitHub accepts.*registry\/index\.yaml is 131/],
  ['review', CHECKS, /publish: pull-request.*bypass.*"ci" is failing/],
  [
    'review',
    ruleset('- Commits must have verified signatures.', '- Changes must be made through a pull request.'),
    /publish: pull-request/,
  ],
  ['signature', ruleset('- Commits must have verified signatures.'), /only signed commits/],
  ['rule', ruleset('- Commit message must match a given regex pattern'), /protected.*regex pattern/],
  [
    'hook',
    printed(['Closed for the holidays.'], 'pre-receive hook declined'),
    /^A hook.*Closed for the holidays/,
  ],
  ['name', ' ! [remote rejected] 1a2b -> d6e-registry/main/registry (directory file conflict)', /Rename/],
  ['archived', 'remote: This repository was archived so it is read-only.\nerror: 403', /Unarchive/],
  [
    'access',
    'remote: Permission to a/b denied to github-actions[bot].',
    /contents: write.*Permission to a.b/,
  ],
  [
    undefined,
    "fatal: unable to access 'https://x/': Could not resolve host: x",
    /can be reached.*resolve host/,
  ],
])('a refusal for the cause %s names its way out', (cause, output, words) => {
  expect(explainRefusal(output, false)).toEqual({ cause, explanation: expect.stringMatching(words) });
});

test('GitHub signs for a branch that refuses an unsigned commit, or the error says why it did not', async () => {
  const { github, remote, run } = await startPublishing('push');
  const base = remote.head();
  remote.protect('signatures', 'refs/heads/*');

  github.signsCommits = false;
  await expect(run({ [INDEX]: 'one' })).rejects.toThrow(/only signed commits.*did not sign in its place/);
  expect([remote.head(), remote.refs()]).toEqual([base, ['refs/heads/main']]);

  github.signsCommits = true;
  remote.git('update-ref', 'refs/d6e-unsigned/main/registry', base);
  const { commit, root } = await run({ [INDEX]: 'one' });
  expect([remote.head(), git(root, 'rev-parse', 'HEAD').trim()]).toEqual([commit, commit]);
  expect([remote.git('rev-parse', 'main^@'), remote.read(INDEX)]).toEqual([base, 'one']);
  expect(remote.git('log', '-1', '--format=%B')).toBe('Add an app\n\nPublished-by: d6e-app-registry');
  expect(remote.refs()).toEqual(['refs/heads/main']);

  github.intercept = () => void remote.commit({ 'NOTES.md': 'While GitHub signs.' });
  expect(await run({ [INDEX]: 'two' })).toBe('moved');
});

test('a checkout that is set up to sign does, with a signature that git verifies', async () => {
  const { github, remote, run, folder } = await startPublishing('push');
  remote.protect('signatures');
  const [key, signers] = [join(folder, 'key'), join(folder, 'signers')];
  execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', key]);
  writeFileSync(signers, `* ${readFileSync(`${key}.pub`, 'utf8')}`);
  const settings = {
    'commit.gpgsign': 'yes',
    'gpg.format': 'ssh',
    'user.signingkey': key,
    'user.name': 'Ops',
    'user.email': 'ops@example.com',
  };
  const prepare = (root) => Object.entries(settings).forEach((setting) => git(root, 'config', ...setting));

  await run({ [INDEX]: 'one' }, { prepare });
  const verdict = remote.git(
    '-c',
    `gpg.ssh.allowedSignersFile=${signers}`,
    'log',
    '-1',
    '--format=%G? %ae %ce',
  );
  expect([verdict, github.requests]).toEqual(['G ops@example.com ops@example.com', []]);

  rmSync(key);
  await expect(run({ [INDEX]: 'two' }, { prepare })).rejects.toThrow(/set up to sign commits and could not/);
});

test('a sparse checkout fetches the registry in one request', async () => {
  const { remote, run, folder } = await startPublishing('push');
  const ids = Array.from({ length: 12 }, (_, n) => `registry/acme/app${n}.yaml`);
  remote.commit(Object.fromEntries(ids.map((path) => [path, path])));
  remote.git('config', 'uploadpack.allowFilter', 'true');
  const prepare = (root) => {
    rmSync(root, { recursive: true });
    git(folder, 'clone', '--quiet', '--depth=1', '--filter=blob:none', '--sparse', remote.url, root);
  };
  vi.stubEnv('GIT_TRACE', join(folder, 'trace'));

  const { loaded } = await run({ [INDEX]: 'one' }, { prepare });
  loaded.prefetch(ids);

  expect(ids.map((path) => String(loaded.get(path)))).toEqual(ids);
  expect(readFileSync(join(folder, 'trace'), 'utf8').match(/built-in: git fetch /g).length).toBeLessThan(6);
});
