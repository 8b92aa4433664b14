// The least that reading plugins with git can cost: a shallow, bare clone of each address, four at a time.
import { execFileSync } from 'node:child_process';

const CLONE = ['git', 'clone', '--quiet', '--bare', '--depth=1', '--filter=blob:limit=1m'];

execFileSync('xargs', ['-n1', '-P4', ...CLONE], { input: process.argv.slice(2).join('\n') });
