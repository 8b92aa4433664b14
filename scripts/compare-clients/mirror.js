// Lets the clients reach one clone at its GitHub address.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const git = (folder, ...words) => execFileSync('git', ['-C', folder, ...words], { encoding: 'utf8' }).trim();

export function mirror(folder, out) {
  const name = basename(folder).replace('+', '/');
  const commit = git(folder, 'rev-parse', 'HEAD');
  const bare = join(out, 'mirrors', `${basename(folder)}+${commit}.git`);
  if (!existsSync(bare)) {
    git(folder, 'clone', '--quiet', '--bare', '--depth=1', pathToFileURL(folder).href, bare);
    git(bare, 'config', 'uploadpack.allowFilter', 'true');
    git(bare, 'config', 'uploadpack.allowAnySHA1InWant', 'true');
  }
  return { name, folder, commit, bare, url: `https://github.com/${name}` };
}
