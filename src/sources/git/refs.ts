import { OverAllowance } from '../source.ts';
import type { Running } from './command.ts';
import { HostFault } from './faults.ts';
import { megabytes, type GitLimits } from './limits.ts';
import { kill } from './scratch.ts';

/** The output of a running `git ls-remote`, within the limits for it. */
export async function collectRefs({ child, ended }: Running, limits: GitLimits): Promise<string> {
  const { refsBytes, refsSeconds } = limits;
  const chunks: Buffer[] = [];
  let size = 0;
  let cut: Error | undefined;
  const stop = (reason: Error) => {
    cut ??= reason;
    kill(child);
  };
  child.stdout.on('data', (chunk: Buffer) => {
    if ((size += chunk.length) <= refsBytes) chunks.push(chunk);
    else stop(new OverAllowance(`${megabytes(refsBytes)} of branch and tag names`));
  });
  const timer = setTimeout(() => {
    if (child.exitCode === null) stop(new HostFault('the host did not answer git in time', 'stalled'));
  }, refsSeconds * 1000);
  try {
    await ended;
  } catch (error) {
    throw cut ?? error;
  } finally {
    clearTimeout(timer);
  }
  if (size > refsBytes && cut) throw cut;
  return Buffer.concat(chunks).toString();
}
