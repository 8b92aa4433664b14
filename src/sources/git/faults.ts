// Git's output names temporary paths and repeats what the host says, so a fault is told in fixed words.
import { UserError } from '../../support/errors.ts';
import { OverAllowance, Unreadable } from '../source.ts';
import { megabytes, type GitLimits } from './limits.ts';

export interface Exit {
  code: number | null;
  stderr: string;
}

/** `passing` may be mended by another try, and `refused` will not be. */
type Cause = 'throttled' | 'passing' | 'stalled' | 'refused' | 'redirected';

export class HostFault extends Unreadable {
  constructor(
    message: string,
    readonly kind: Cause,
  ) {
    super(message);
  }
}

/** The host would not send an object. With no `gone`, it sends only what a branch or tag points at. */
export class ObjectRefused extends Unreadable {
  constructor(
    readonly oid: string,
    readonly gone: boolean,
  ) {
    super(
      gone ? 'the host no longer has a commit that was asked for' : 'the host sends only its newest commits',
    );
  }
}

const FAULTS: [RegExp, string, Cause][] = [
  [/could not read (Username|Password)|Authentication failed/, 'the host asks git to sign in', 'refused'],
  [/repository '.*' not found/, 'the host shows git no such repository', 'refused'],
  [/Operation too slow|timed out/i, 'the host did not answer git in time', 'stalled'],
  [/certificate/i, "git does not trust the host's certificate", 'refused'],
  [/Could not resolve|Failed to connect|Couldn't connect|CONNECT/, 'git could not reach the host', 'passing'],
  [/dumb http|is this a git repository/, "the host does not speak git's smart protocol", 'refused'],
];

const SHELL_FOUND_NO_COMMAND = 127;
const UNKNOWN_OPTION = 129;

export const gitMissing = (): UserError =>
  new UserError('Reading plugins and other hosts needs git 2.36 or later. Install it, and put it on PATH.');

export const overDisk = ({ diskBytes }: GitLimits): OverAllowance =>
  new OverAllowance(`${megabytes(diskBytes)} of downloads`);

function statusFault(status: number): HostFault {
  if (status === 429) return new HostFault('the host is limiting downloads with git', 'throttled');
  if (status < 400) return new HostFault('the address redirects, which git may not follow', 'redirected');
  return new HostFault(`the host answered git with HTTP ${status}`, status < 500 ? 'refused' : 'passing');
}

export function faultOf({ code, stderr }: Exit, limits: GitLimits): Error {
  if (code === SHELL_FOUND_NO_COMMAND || code === UNKNOWN_OPTION) return gitMissing();
  if (/^(remote|fatal: remote error): .*temporarily limiting/m.test(stderr)) return statusFault(429);
  const [, gone] = /^fatal: remote error: upload-pack: not our ref ([0-9a-f]+)$/m.exec(stderr) ?? [];
  if (gone) return new ObjectRefused(gone, true);

  // The host's own troubles, such as its memory, say nothing of the repository's size.
  const own = stderr.replace(/^(remote|fatal: remote error):.*$/gm, '');
  const [, hidden] = /^error: Server does not allow request for unadvertised object (\w+)$/m.exec(own) ?? [];
  if (hidden) return new ObjectRefused(hidden, false);
  const [, status] = /The requested URL returned error: (\d{3})/.exec(own) ?? [];
  if (status) return statusFault(Number(status));
  if (/No space left on device$/m.test(own)) return new Unreadable("the runner's disk is full", 'budget');
  if (/File too large$/m.test(own)) return overDisk(limits);
  if (/^fatal: .*out of memory/im.test(own))
    return new OverAllowance(`${megabytes(limits.memoryBytes)} of git's memory`);
  const [, message = 'the transfer with git failed', cause = 'passing'] =
    FAULTS.find(([pattern]) => pattern.test(own)) ?? [];
  return new HostFault(message, cause);
}
