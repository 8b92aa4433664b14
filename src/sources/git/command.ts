import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { join } from 'node:path';
import { codeOf } from '../../support/errors.ts';
import { Unreadable } from '../source.ts';
import { faultOf, gitMissing } from './faults.ts';
import type { GitLimits } from './limits.ts';
import type { Scratch } from './scratch.ts';

const KEPT_OF_STDERR = 4000;

export interface GitCommand {
  args: string[];
  env: NodeJS.ProcessEnv;
  /** Inside the scratch folder. Naming it keeps git from finding a repository in a folder above. */
  gitFolder: string;
  /** The size of the largest file that it may write, where that is less than the limit for the disk. */
  room?: number;
}

export interface Running {
  child: ChildProcessWithoutNullStreams;
  /** Rejects with the fault, unless git succeeds. */
  ended: Promise<void>;
}

/** The kernel holds these limits however busy this process is. A write past the limit fails, with a reason. */
const underLimits = (fileBytes: number, memoryBytes: number) =>
  `trap '' XFSZ; ulimit -c 0; ulimit -f ${Math.max(Math.ceil(fileBytes / 512), 1)}; ulimit -d ${Math.ceil(memoryBytes / 1024)}; exec git "$@"`;

export function startGit(scratch: Scratch, limits: GitLimits, command: GitCommand): Running {
  const { args, env, gitFolder, room = limits.diskBytes } = command;
  const options = { cwd: scratch.folder, env: { ...env, GIT_DIR: join(scratch.folder, gitFolder) } };
  const child =
    process.platform === 'win32'
      ? spawn('git', args, options)
      : spawn('/bin/sh', ['-c', underLimits(room, limits.memoryBytes), 'sh', ...args], {
          ...options,
          detached: true,
        });
  scratch.adopt(child);

  const ended = new Promise<void>((resolve, reject) => {
    let stderr = '';
    child.once('error', (error) =>
      reject(
        codeOf(error) === 'ENOENT' ? gitMissing() : new Unreadable('git could not be started', 'budget'),
      ),
    );
    child.once('close', (code) => (code === 0 ? resolve() : reject(faultOf({ code, stderr }, limits))));
    child.stderr.on('data', (chunk: Buffer) => (stderr = (stderr + chunk.toString()).slice(-KEPT_OF_STDERR)));
    // If git ends before it has read its input, its exit says why.
    child.stdin.on('error', () => undefined);
  });
  return { child, ended };
}
