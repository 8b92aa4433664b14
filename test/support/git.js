import { execFileSync } from 'node:child_process';
import { projectFile } from './process.js';

/** Nothing of the machine's own reaches a child: no token, proxy, git identity or configuration. */
export const cleanEnv = (home) => ({
  PATH: process.env.PATH,
  HOME: home,
  LANG: 'C.UTF-8',
  GIT_CONFIG_SYSTEM: projectFile('test/support/gitconfig'),
  GIT_TERMINAL_PROMPT: '0',
});

const IDENTITY = ['-c', 'user.name=Operator', '-c', 'user.email=operator@example.com'];

/** Runs git in `cwd`, and returns what it printed. */
export function git(cwd, ...args) {
  const options = { cwd, env: cleanEnv(cwd), encoding: 'utf8', stdio: 'pipe', maxBuffer: Infinity };
  return execFileSync('git', [...IDENTITY, ...args], options);
}
