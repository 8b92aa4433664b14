// Where the entry of an author's own marketplace leads.
import { isRecord } from '../../../support/data.ts';

export type EntryTarget =
  /** `elsewhen` is set if the entry asks for a branch, tag or commit, which may have other folders than ours. */
  { kind: 'here'; path: string; elsewhen?: boolean } | { kind: 'remote' } | { kind: 'unusable' };

/** The same for every way to spell one repository. `owner/name` is on GitHub. */
const plainAddress = (address: string) =>
  address
    .toLowerCase()
    .replace(/^(?=[\w-]+\/[\w.-]+$)/, 'github.com/')
    .replace(/^git@([^:/]+):/, '$1/')
    .replace(/^[a-z+]+:\/\/(?:[^@/]*@)?/, '')
    .replace(/(?:\.git)?\/?$/, '');

/** `address` is that of the repository that holds the entry, if it is known. */
export function targetOf(source: unknown, address: string | undefined): EntryTarget {
  if (typeof source === 'string')
    return /^(?:[a-z+]+:\/\/|git@)/.test(source) ? { kind: 'remote' } : { kind: 'here', path: source };
  if (!isRecord(source)) return { kind: 'unusable' };
  const { source: form, url = source.repo, path, ref, sha } = source;
  // Codex writes "local", and Cursor only a path.
  if (form === 'local' || (form === undefined && url === undefined))
    return typeof path === 'string' ? { kind: 'here', path } : { kind: 'unusable' };
  // Codex takes a relative URL for a clone of the marketplace's own repository.
  const isRelative = url === './' || url === '.';
  const isOwn =
    typeof url === 'string' && address !== undefined && plainAddress(url) === plainAddress(address);
  if (!isRelative && !isOwn) return { kind: 'remote' };
  const elsewhen = isOwn && (ref !== undefined || sha !== undefined);
  return { kind: 'here', path: typeof path === 'string' ? path : '', elsewhen };
}
