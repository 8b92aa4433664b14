import { remember } from '../../support/data.ts';
import { Unreadable } from '../source.ts';
import { entryAt, type FileContent, type ReadOptions, type Tree, type TreeEntry } from '../tree.ts';
import type { ObjectNode } from './fragments.ts';
import type { RepositoryObjects } from './objects.ts';

const KINDS: Record<number, TreeEntry['kind']> = {
  0o040000: 'folder',
  0o120000: 'symlink',
  0o160000: 'submodule',
};

const contradiction = () => new Unreadable('GitHub listed an object and then did not return it');

/** What the trees of one repository have in common. */
export interface SharedObjects {
  objects: RepositoryObjects;
  /** By selection, the object id of an entry at the root, and the rest of the path. */
  known: Map<string, Promise<ObjectNode | undefined>>;
}

/**
 * One commit's files, through the API. Commits mostly hold the same objects, so each but the first has its
 * root listed first, and only what lies below a differing entry is fetched.
 */
export class ApiTree implements Tree {
  readonly #listings = new Map<string, Promise<TreeEntry[] | undefined>>();

  constructor(
    private readonly shared: SharedObjects,
    private readonly commit: string,
    /** Whether to ask without waiting for the root's listing, which spares a round. */
    private eager: boolean,
  ) {}

  list(folder: string): Promise<TreeEntry[] | undefined> {
    return remember(this.#listings, folder, async () => {
      const node = await this.#at(folder, 'oid ...Folder');
      if (folder === '') this.eager = false;
      if (node?.entries)
        return node.entries.map(({ name, mode, oid }) => ({ name, kind: KINDS[mode] ?? 'file', oid }));
      // A null with no error is believed only when the folder above agrees.
      if (folder === '' || (await entryAt(this, folder))?.kind === 'folder') throw contradiction();
      return undefined;
    });
  }

  async read(path: string, options: ReadOptions): Promise<FileContent | undefined> {
    const node = await this.#at(path, 'oid ...File');
    if (node?.byteSize !== undefined) return this.shared.objects.content(node, options);
    const kind = (await entryAt(this, path))?.kind;
    if (kind === 'file' || kind === 'symlink') throw contradiction();
    return undefined;
  }

  async #at(path: string, selection: string): Promise<ObjectNode | undefined> {
    const lookUp = () => this.shared.objects.object(`${this.commit}:${path}`, selection);
    if (path === '') return lookUp();
    const [name = '', ...rest] = path.split('/');
    const [top, early] = await Promise.all([entryAt(this, name), this.eager ? lookUp() : undefined]);
    if (!top || (rest.length > 0 && top.kind !== 'folder')) return undefined;
    const key = [selection, top.oid, ...rest].join('/');
    return remember(this.shared.known, key, () => (early ? Promise.resolve(early) : lookUp()));
  }
}
