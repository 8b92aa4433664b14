import { remember } from '../../support/data.ts';
import { plural } from '../../support/words.ts';
import { OverAllowance } from '../source.ts';
import { splitPath, type FileContent, type Tree, type TreeEntry } from '../tree.ts';
import type { Clone } from './clone.ts';
import { parseCommit, parseTree } from './formats.ts';
import type { Lease } from './lease.ts';
import { megabytes, type GitLimits } from './limits.ts';
import { damaged } from './objects.ts';

type Folder = Map<string, TreeEntry>;

/** Runs `work` on a clone that holds a certain commit. */
export type WithCommit = <T>(work: (clone: Clone) => Promise<T>) => Promise<T>;

/** The files of one repository's commits. Each object is read once, however many commits and paths share it. */
export class GitTrees {
  readonly #folders = new Map<string, Promise<Folder>>();
  readonly #sizes = new Map<string, Promise<number | undefined>>();
  readonly #blobs = new Map<string, Promise<Buffer>>();
  /** An object counts once for each path that it is read at, since a few small trees can make billions. */
  readonly #counted = new Set<string>();
  #bytes = 0;
  #entries = 0;

  constructor(
    private readonly lease: Lease,
    private readonly limits: GitLimits,
  ) {}

  /** Undefined if the object is not a commit, as a tag's may not be. */
  async commit(oid: string, withCommit: WithCommit) {
    const bytes = await withCommit((clone) => this.#whole(clone, oid, 'commit'));
    return bytes && parseCommit(bytes);
  }

  open(root: () => Promise<string>, withCommit: WithCommit): Tree {
    const folders = new Map<string, Promise<Folder | undefined>>();
    const folderAt = (path: string) =>
      remember(folders, path, async () => {
        const entry = path === '' ? { kind: 'folder', oid: await root() } : await entryAt(path);
        return entry?.kind === 'folder' ? this.#folder(path, entry.oid, withCommit) : undefined;
      });
    const entryAt = async (path: string): Promise<TreeEntry | undefined> => {
      const [above, name] = splitPath(path);
      // Yielding keeps a path of many thousand segments from overflowing the stack.
      if (!folders.has(above)) await Promise.resolve();
      return (await folderAt(above))?.get(name);
    };
    const listings = new Map<string, Promise<TreeEntry[] | undefined>>();
    return {
      list: (path) =>
        remember(listings, path, async () => {
          const folder = await folderAt(path);
          return folder && [...folder.values()];
        }),
      read: async (path, { maxBytes }) => {
        const entry = await entryAt(path);
        if (entry?.kind !== 'file' && entry?.kind !== 'symlink') return undefined;
        return this.#file(path, entry.oid, maxBytes, withCommit);
      },
    };
  }

  async #folder(path: string, oid: string, withCommit: WithCommit): Promise<Folder> {
    const folder = await remember(this.#folders, oid, () =>
      withCommit(async (clone) => {
        const bytes = await this.#whole(clone, oid, 'tree');
        if (!bytes) throw damaged();
        this.lease.check();
        return parseTree(bytes, oid.length);
      }),
    );
    let length = 0;
    for (const name of folder.keys()) length += path.length + name.length;
    this.#count(path, oid, length, folder.size);
    return folder;
  }

  async #file(path: string, oid: string, maxBytes: number, withCommit: WithCommit): Promise<FileContent> {
    const { fileBytes } = this.limits;
    const sizeOf = async (clone: Clone) => {
      const info = await clone.objects.info(oid);
      if (info && info.type !== 'blob') throw damaged();
      return info?.size;
    };
    const withFile =
      (mayLack: boolean): WithCommit =>
      (work) =>
        withCommit(async (clone) => {
          const lacks = (mayLack || clone.sparse) && !(await clone.objects.info(oid));
          const refusal = lacks && (await clone.fetch('file', oid));
          if (refusal) throw refusal;
          return work(clone);
        });
    const held = await remember(this.#sizes, oid, () => withFile(false)(sizeOf));
    const large = held === undefined || held > fileBytes;
    // The same answer whether the host left the file out, as it was asked to, or sent it.
    if (large && maxBytes <= fileBytes) return { oid, size: fileBytes + 1 };

    const size = held ?? (await withFile(true)(sizeOf));
    if (size === undefined) throw damaged();
    if (size > maxBytes) return { oid, size };
    this.#count(path, oid, size, 0);
    const bytes = await remember(this.#blobs, oid, () =>
      withFile(large)((clone) => clone.objects.contents(oid)),
    );
    return { oid, size, bytes };
  }

  async #whole(clone: Clone, oid: string, type: 'commit' | 'tree'): Promise<Buffer | undefined> {
    const { objectBytes } = this.limits;
    const info = await clone.objects.info(oid);
    if (!info) throw damaged();
    if (info.type !== type) return undefined;
    if (info.size > objectBytes)
      throw new OverAllowance(`${megabytes(objectBytes)} for one commit or folder`);
    this.#count('', `stored ${oid}`, info.size, 0);
    return clone.objects.contents(oid);
  }

  #count(path: string, oid: string, bytes: number, entries: number): void {
    this.lease.check();
    const key = `${oid} ${path}`;
    if (this.#counted.has(key)) return;
    this.#counted.add(key);
    const { limits } = this;
    const excess =
      ((this.#bytes += bytes) > limits.readBytes && `${megabytes(limits.readBytes)} of files`) ||
      ((this.#entries += entries) > limits.entries && `${plural(limits.entries, 'file')} and folders`);
    if (!excess) return;
    void this.lease.end(new OverAllowance(excess));
    this.lease.check();
  }
}
