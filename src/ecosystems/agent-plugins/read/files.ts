import { splitPath, type FileContent, type Tree, type TreeEntry } from '../../../sources/tree.ts';
import { remember } from '../../../support/data.ts';
import { sameName } from '../names.ts';
import { parseJson, type JsonFile } from './json.ts';
import { cleanPath, differsInCase, join } from './paths.ts';

export const MAX_JSON_BYTES = 100_000;
export const MAX_PROSE_BYTES = 200_000;
export const MAX_FOLDER_ENTRIES = 2000;
const MAX_LINK_HOPS = 3;

export interface Share {
  lookups: number;
  /** How many of those may be skills and other prose, where the bytes are. */
  texts: number;
}

/** Plugins may all read one folder, so the work that a repository can cause is shared among them. */
export const shareOf = (plugins: number): Share => ({
  lookups: Math.min(2000, Math.floor(50_000 / plugins)),
  texts: Math.min(1000, Math.floor(20_000 / plugins)),
});

/** `lost` is a submodule, or a link that leads to nothing in the plugin. */
interface Found {
  path: string;
  kind: 'file' | 'folder' | 'lost';
}

/** One plugin folder's files, within its share. Paths are from that folder. */
export class PluginFiles {
  /** Whether something went unread. The look-up answered as if it were not there. */
  exhausted = false;
  readonly #asked = new Set<string>();
  readonly #targets = new Map<string, Promise<Found | undefined>>();
  #texts = 0;

  /** `parsed` is shared by a repository's plugins, as hundreds of them may name one file. */
  constructor(
    readonly tree: Tree,
    readonly folder: string,
    readonly share: Share,
    private readonly parsed: Map<string, JsonFile>,
  ) {}

  /** From the repository's root. */
  pathOf(path: string): string {
    return join(this.folder, path);
  }

  /** Spends a look-up, unless that one has been paid for. */
  affords(lookup: string): boolean {
    if (this.#asked.size < this.share.lookups) this.#asked.add(lookup);
    this.exhausted ||= !this.#asked.has(lookup);
    return this.#asked.has(lookup);
  }

  affordsText(path: string): boolean {
    if (this.#asked.has(path)) return true;
    return this.#texts++ < this.share.texts && this.affords(path);
  }

  async list(path: string): Promise<TreeEntry[]> {
    const entries = (this.affords(`${path}/`) && (await this.tree.list(this.pathOf(path)))) || [];
    this.exhausted ||= entries.length > MAX_FOLDER_ENTRIES;
    return entries.slice(0, MAX_FOLDER_ENTRIES);
  }

  async read(path: string, maxBytes: number): Promise<FileContent | undefined> {
    return this.affords(path) ? this.tree.read(this.pathOf(path), { maxBytes }) : undefined;
  }

  /** Where a link leads, unless that is outside the plugin. Clients drop such a link. */
  async follow(link: string): Promise<string | undefined> {
    const bytes = (await this.read(link, 1000))?.bytes;
    const target = bytes ? Buffer.from(bytes).toString() : '/';
    return target.startsWith('/') ? undefined : cleanPath(join(splitPath(link)[0], target));
  }

  /** What macOS or Windows would find at a path: in any letter case, and through links inside the plugin. */
  async find(path: string, hops = 0): Promise<Found | undefined> {
    if (path === '') return { path, kind: 'folder' };
    const [above, name] = splitPath(path);
    const parent = await this.find(above, hops);
    if (parent?.kind !== 'folder') return parent?.kind === 'lost' ? parent : undefined;
    const entries = await this.list(parent.path);
    const entry =
      entries.find((other) => other.name === name) ?? entries.find((other) => sameName(other.name, name));
    if (!entry) return undefined;
    const [here, { kind }] = [join(parent.path, entry.name), entry];
    if (kind === 'file' || kind === 'folder') return { path: here, kind };
    const target = kind === 'symlink' && hops < MAX_LINK_HOPS ? await this.follow(here) : undefined;
    const found = target === undefined ? undefined : await this.#findOnce(target, hops + 1);
    return found ?? { path: here, kind: 'lost' };
  }

  async json(name: string): Promise<JsonFile | undefined> {
    const found = await this.find(name);
    const isThere = found?.kind === 'file' && !differsInCase(found.path, name);
    const content = isThere && (await this.read(found.path, MAX_JSON_BYTES));
    if (!found || !content) return undefined;
    const path = this.pathOf(found.path);
    return { ...remember(this.parsed, path, () => parseJson(path, name, content, MAX_JSON_BYTES)), name };
  }

  /** Links that lead through more links would otherwise multiply the work. */
  #findOnce(path: string, hops: number) {
    return remember(this.#targets, `${hops} ${path}`, () => this.find(path, hops));
  }
}
