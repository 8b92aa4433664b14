// Git's own formats: a list of refs, a commit and a tree.
import { isUtf8 } from 'node:buffer';
import { Unreadable } from '../source.ts';
import type { TreeEntry } from '../tree.ts';
import { damaged } from './objects.ts';

export interface GitRef {
  /** What the ref holds, which is all that some hosts will send. */
  oid: string;
  /** What that leads to, past any annotated tags. */
  target: string;
}

export const isOid = (text: string): boolean => /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/.test(text);

/** By full name, from the output of `git ls-remote`. */
export function parseRefs(text: string): Map<string, GitRef> {
  const refs = new Map<string, GitRef>();
  for (const [, oid = '', name = '', peeled] of text.matchAll(/^(\w+)\t(HEAD|refs\/[^\n^]+)(\^\{\})?$/gm)) {
    if (isOid(oid)) refs.set(name, { oid: (peeled && refs.get(name)?.oid) ?? oid, target: oid });
  }
  return refs;
}

export function parseCommit(bytes: Buffer): { tree: string; date: string } {
  const [header = ''] = bytes.toString('latin1').split('\n\n', 1);
  const [, tree = ''] = /^tree (\w+)/.exec(header) ?? [];
  if (!isOid(tree)) throw damaged();
  const committer = header.split('\n').find((line) => line.startsWith('committer ')) ?? '';
  // The committer chooses the date, and git accepts ones that JavaScript does not.
  const time = new Date(Number.parseInt(committer.slice(committer.lastIndexOf('>') + 1)) * 1000);
  const year = time.getUTCFullYear();
  return { tree, date: year >= 1970 && year <= 9999 ? time.toISOString().slice(0, 10) : '1970-01-01' };
}

const TYPE_BITS = 0o170000;
const KINDS: Record<number, TreeEntry['kind']> = {
  0o040000: 'folder',
  0o100000: 'file',
  0o120000: 'symlink',
};

/** By name. `oidLength` is in hexadecimal digits. */
export function parseTree(bytes: Buffer, oidLength: number): Map<string, TreeEntry> {
  const entries = new Map<string, TreeEntry>();
  for (let offset = 0; offset < bytes.length;) {
    const space = bytes.indexOf(' ', offset);
    const nul = bytes.indexOf(0, offset);
    const end = nul + 1 + oidLength / 2;
    if (space < 0 || nul < space || end > bytes.length) throw damaged();
    const mode = Number.parseInt(bytes.toString('latin1', offset, space), 8);
    const rawName = bytes.subarray(space + 1, nul);
    // Decoded as UTF-8, different names in an old code page would come out alike.
    const name = rawName.toString(isUtf8(rawName) ? 'utf8' : 'latin1');
    // With such a name, what is read here need not be what a client installs.
    if (/^(\.{0,2}|\.git)$|\//i.test(name) || entries.has(name))
      throw new Unreadable('it holds a file name that git does not check out');
    const kind = KINDS[mode & TYPE_BITS] ?? 'submodule';
    const entry: TreeEntry = { name, kind, oid: bytes.toString('hex', nul + 1, end) };
    if (kind === 'file' && mode & 0o100) entry.executable = true;
    entries.set(name, entry);
    offset = end;
  }
  return entries;
}
