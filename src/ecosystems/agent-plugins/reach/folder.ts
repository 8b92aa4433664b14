// Everything in a plugin's folder. Paths are from that folder.
import { posix } from 'node:path';
import { entryAt, splitPath, type Tree, type TreeEntry } from '../../../sources/tree.ts';
import { compareText, digest, remember } from '../../../support/data.ts';
import { decodeText } from '../../../support/text.ts';
import { join } from '../read/paths.ts';
import { Effort } from './effort.ts';
import { REACH_LIMITS } from './limits.ts';
import type { ScriptFacts } from './scripts/facts.ts';

/** Files or folders that are asked for together. */
export const BATCH = 32;
const MAX_LINK_HOPS = 8;
const MAX_DEPTH = 30;
const LENIENT = new TextDecoder();

/** `closed` is what is not looked into: a submodule, a link out of the plugin, or a folder that was not listed. */
export interface FolderItem {
  path: string;
  kind: 'file' | 'folder' | 'closed';
  entry: TreeEntry;
}

export interface FileText {
  /** The bytes that were read. */
  size: number;
  text?: string;
  /** Why there is no text. */
  unread?: string;
}

export class PluginFolder {
  /** The shallowest first. */
  readonly entries = new Map<string, TreeEntry>();
  /** The names in each folder that was listed. */
  readonly children = new Map<string, string[]>();
  /** What each script was seen to do, by its language and id. */
  readonly facts = new Map<string, ScriptFacts>();
  #ids: Record<string, string> | undefined;
  readonly #byLowerCase = new Map<string, string>();
  readonly #links = new Map<string, string>();

  private constructor(
    private readonly tree: Tree,
    /** From the repository's root. */
    readonly path: string,
    readonly effort: Effort,
  ) {}

  static async open(tree: Tree, path: string, effort: Effort): Promise<PluginFolder> {
    const folder = new PluginFolder(tree, path, effort);
    await folder.#list();
    await folder.#readLinks();
    return folder;
  }

  /** From the repository's root. */
  pathOf(path: string): string {
    return join(this.path, path);
  }

  async #list(): Promise<void> {
    let queue = [''];
    while (queue.length > 0 && this.entries.size < REACH_LIMITS.entries) {
      const folders = queue.splice(0, BATCH);
      const listings = await Promise.all(folders.map((folder) => this.tree.list(this.pathOf(folder))));
      queue = queue.concat(folders.flatMap((folder, index) => this.#enter(folder, listings[index] ?? [])));
    }
  }

  /** Gives the folders in it that are to be listed too. */
  #enter(folder: string, listing: TreeEntry[]): string[] {
    if (folder && this.entries.size + listing.length > REACH_LIMITS.entries) return [];
    const sorted = listing.toSorted((a, b) => compareText(a.name, b.name));
    this.children.set(
      folder,
      sorted.map(({ name }) => name),
    );
    return sorted.flatMap((entry) => {
      const path = join(folder, entry.name);
      this.entries.set(path, entry);
      this.#byLowerCase.set(path.toLowerCase(), path);
      const isListed = entry.kind === 'folder' && entry.name !== 'node_modules';
      return isListed && path.split('/').length < MAX_DEPTH ? path : [];
    });
  }

  async #readLinks(): Promise<void> {
    const links = [...this.entries].filter(([, { kind }]) => kind === 'symlink');
    for (const [path] of links.slice(0, REACH_LIMITS.links)) {
      const bytes = (await this.tree.read(this.pathOf(path), { maxBytes: 1000 }))?.bytes;
      const target = bytes ? Buffer.from(bytes).toString() : '/';
      if (!target.startsWith('/')) this.#links.set(path, posix.join(splitPath(path)[0], target));
    }
  }

  /** What macOS or Windows would find at a normalised path: in any letter case, and through links. */
  find(path: string, hops = 0): FolderItem | undefined {
    const names = path.split('/').filter((name) => name !== '' && name !== '.');
    let item: FolderItem = { path: '', kind: 'folder', entry: { name: '', kind: 'folder', oid: '' } };
    for (const [index, name] of names.entries()) {
      const written = join(item.path, name);
      const here = this.entries.has(written) ? written : this.#byLowerCase.get(written.toLowerCase());
      const entry = this.entries.get(here ?? '');
      if (here === undefined || !entry) return undefined;
      const target = this.#links.get(here);
      if (target !== undefined && !target.startsWith('..') && hops < MAX_LINK_HOPS)
        return this.find([target, ...names.slice(index + 1)].join('/'), hops + 1);
      item = {
        path: here,
        entry,
        kind: entry.kind === 'file' ? 'file' : this.children.has(here) ? 'folder' : 'closed',
      };
      if (item.kind === 'closed') break;
    }
    return item;
  }

  /** Changes with the content. For a link out of the plugin, also with what it leads to. */
  async idOf({ path, entry }: FolderItem): Promise<string> {
    const link = this.#links.get(path);
    const target = link === undefined ? '..' : posix.join(this.path, link).replace(/\/$/, '');
    const other = target.startsWith('..') ? undefined : await entryAt(this.tree, target);
    return other ? digest(entry.oid + other.oid) : entry.oid;
  }

  async read(path: string): Promise<FileText> {
    const { bytes } = (await this.tree.read(this.pathOf(path), { maxBytes: REACH_LIMITS.fileBytes })) ?? {};
    if (!bytes) return { size: 0, unread: 'too large' };
    // A shell runs a script in any code page, and a lone CR ends no line for it.
    const text = bytes.includes(0) ? decodeText(bytes).text : LENIENT.decode(bytes).replaceAll('\r\n', '\n');
    return { size: bytes.length, ...(text === undefined ? { unread: 'binary' } : { text }) };
  }

  /** The id of each file, and of each folder that was not listed, by its path from the repository's root. */
  ids(): Record<string, string> {
    return (this.#ids ??= Object.fromEntries(
      [...this.entries]
        .filter(([path]) => !this.children.has(path))
        .map(([path, { kind, oid }]) => [this.pathOf(kind === 'folder' ? `${path}/` : path), oid]),
    ));
  }
}

const opened = new WeakMap<Tree, { folders: Map<string, Promise<PluginFolder>>; effort: Effort }>();

/** Once for each commit, as hundreds of plugins may share a folder. */
export function folderAt(tree: Tree, path: string): Promise<PluginFolder> {
  const commit = opened.get(tree) ?? {
    folders: new Map<string, Promise<PluginFolder>>(),
    effort: new Effort(),
  };
  opened.set(tree, commit);
  return remember(commit.folders, path, () => PluginFolder.open(tree, path, commit.effort));
}
