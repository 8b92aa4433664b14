// Lets the clients reach one clone at its GitHub address.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';

// The same files then give the same commit in every run.
const env = { ...process.env };
for (const role of ['AUTHOR', 'COMMITTER']) {
  env[`GIT_${role}_NAME`] = 'Mirror';
  env[`GIT_${role}_EMAIL`] = 'mirror@example.com';
  env[`GIT_${role}_DATE`] = '2020-01-01T00:00:00Z';
}

const git = (folder, ...words) =>
  execFileSync('git', ['-C', folder, ...words], { encoding: 'utf8', env }).trim();

/** `commit` is the clone's, and `pin` the mirror's only one. */
export function mirror(folder, out) {
  const name = basename(folder).replace('+', '/');
  const commit = git(folder, 'rev-parse', 'HEAD');
  const bare = join(out, 'mirrors', `${basename(folder)}+${commit}.git`);
  if (!existsSync(bare))
    git(folder, 'clone', '--quiet', '--bare', '--depth=1', '--no-tags', pathToFileURL(folder).href, bare);
  // A partial clone of a shallow repository can make git fetch without end, so the history is cut for good.
  const pin = git(bare, 'commit-tree', '--no-gpg-sign', '-m', commit, 'HEAD^{tree}');
  git(bare, 'update-ref', 'HEAD', pin);
  rmSync(join(bare, 'shallow'), { force: true });
  git(bare, 'config', 'uploadpack.allowFilter', 'true');
  git(bare, 'config', 'uploadpack.allowAnySHA1InWant', 'true');
  return { name, folder, commit, pin, bare, url: `https://github.com/${name}` };
}
