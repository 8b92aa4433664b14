import { createHash } from 'node:crypto';
import { closeSync, lstatSync, openSync, readFileSync, readSync, readdirSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { compareText } from '../../support/data.ts';
import { messageOf } from '../../support/errors.ts';
import { Unreadable } from '../source.ts';
import { splitPath, type FileContent, type ReadOptions, type Tree, type TreeEntry } from '../tree.ts';

const NEVER_COMMITTED = new Set(['.git', 'node_modules']);

const chunk = Buffer.alloc(1 << 16);

function hashFile(path: string): string {
  const hash = createHash('sha1');
  const file = openSync(path, 'r');
  try {
    for (let size; (size = readSync(file, chunk)) > 0;) hash.update(chunk.subarray(0, size));
  } finally {
    closeSync(file);
  }
  return hash.digest('hex');
}

const hashText = (text: string) => createHash('sha1').update(text).digest('hex');

/** Git goes by the owner's bit. Windows has none, and there git keeps the mode in its index. */
const isExecutable = (path: string) => process.platform === 'win32' || (lstatSync(path).mode & 0o100) !== 0;

/** A folder on disk, read as git would see it: exact letter case on any file system, and no link followed. */
export class FolderTree implements Tree {
  readonly #listings = new Map<string, TreeEntry[] | undefined>();

  constructor(readonly root: string) {}

  list(folder: string): Promise<TreeEntry[] | undefined> {
    return settle(() => this.#list(folder));
  }

  read(path: string, { maxBytes }: ReadOptions): Promise<FileContent | undefined> {
    return settle(() => {
      const entry = this.#entry(path);
      if (entry?.kind !== 'file' && entry?.kind !== 'symlink') return undefined;
      const file = join(this.root, path);
      const { size } = lstatSync(file);
      if (size > maxBytes) return { oid: entry.oid, size };
      const bytes = entry.kind === 'file' ? readFileSync(file) : readlinkSync(file, 'buffer');
      return { oid: entry.oid, size, bytes };
    });
  }

  /** Covers the name and content of everything in a folder. */
  oidOf(folder: string): string {
    return hashText(
      JSON.stringify(this.#list(folder)?.map(({ name, kind, oid }) => [name, kind, oid]) ?? []),
    );
  }

  #entry(path: string): TreeEntry | undefined {
    const [folder, name] = splitPath(path);
    return this.#list(folder)?.find((entry) => entry.name === name);
  }

  #list(folder: string): TreeEntry[] | undefined {
    if (!this.#listings.has(folder)) {
      const exists = folder === '' || this.#entry(folder)?.kind === 'folder';
      this.#listings.set(folder, exists ? this.#scan(folder) : undefined);
    }
    return this.#listings.get(folder);
  }

  #scan(folder: string): TreeEntry[] {
    return readdirSync(join(this.root, folder), { withFileTypes: true })
      .filter((item) => !NEVER_COMMITTED.has(item.name))
      .filter((item) => item.isFile() || item.isDirectory() || item.isSymbolicLink())
      .sort((a, b) => compareText(a.name, b.name))
      .map((item) => {
        const path = folder ? `${folder}/${item.name}` : item.name;
        const file = join(this.root, path);
        const kind = item.isFile() ? 'file' : item.isDirectory() ? 'folder' : 'symlink';
        const hash = {
          file: () => hashFile(file),
          folder: () => this.oidOf(path),
          symlink: () => hashText(readlinkSync(file)),
        }[kind];
        let oid: string | undefined;
        return {
          name: item.name,
          kind,
          ...(kind === 'file' && isExecutable(file) && { executable: true }),
          // On demand, so that validating an app does not hash everything that lies beside it.
          get oid() {
            return (oid ??= hash());
          },
        };
      });
  }
}

function settle<T>(work: () => T): Promise<T> {
  try {
    return Promise.resolve(work());
  } catch (error) {
    return Promise.reject(new Unreadable(messageOf(error)));
  }
}
