import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const projectFile = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

// The benchmark, and tests on another Node, start a bundle exactly as a user does.
const SHORT_RUNS = process.env.VITEST && !process.env.BUNDLE_NODE;

const PRECOMPILED = [
  '--experimental-vm-modules',
  '--disable-warning=ExperimentalWarning',
  projectFile('test/support/precompiled.js'),
];

const argsToStart = (script) =>
  SHORT_RUNS && script.startsWith(projectFile('dist/')) ? [...PRECOMPILED, script] : [script];

/** Runs a script in exactly `env`. `log` is both streams as they arrived. `onSpawn` gets the child process. */
export async function runNode(script, args, { cwd, env, nodeArgs = [], onSpawn }) {
  const node = process.env.BUNDLE_NODE ?? process.execPath;
  const child = spawn(node, [...nodeArgs, ...argsToStart(script), ...args], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '', log: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
      output.log += text;
    });
  }
  onSpawn?.(child);
  const [code, signal] = await once(child, 'close');
  return { code, signal, ...output };
}
