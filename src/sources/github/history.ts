import { createHash } from 'node:crypto';
import { remember } from '../../support/data.ts';
import { OverAllowance, Unreadable, type Commit, type History, type Repository } from '../source.ts';
import {
  entryAt,
  splitPath,
  type FileContent,
  type ReadOptions,
  type Tree,
  type TreeEntry,
} from '../tree.ts';
import type { Question, AskedRepository } from './batch.ts';
import type { Batcher } from './batcher.ts';
import type { GitHubClient } from './client.ts';
import { toCommit, type ObjectNode, type RefNode } from './fragments.ts';

/** What one repository may cost a run. */
const ALLOWANCE = {
  lookups: { most: 10_000, words: '10,000 look-ups' },
  bytes: { most: 64e6, words: '64 MB of files' },
  downloads: { most: 50, words: '50 files that are large or not UTF-8' },
};

/** A repository that needs more than this is not read ahead, which would use up its allowance. */
const READ_AHEAD_LOOKUPS = 30;

const RECENT_TAGS = `refs(refPrefix: "refs/tags/", first: 30, orderBy: { field: TAG_COMMIT_DATE, direction: DESC }) {
  totalCount nodes { ...Tagged } }`;

const KINDS: Record<number, TreeEntry['kind']> = {
  0o040000: 'folder',
  0o120000: 'symlink',
  0o160000: 'submodule',
};
const BOM = Buffer.from('\uFEFF');

function isBlob(bytes: Buffer, oid: string): boolean {
  const hash = createHash(oid.length === 40 ? 'sha1' : 'sha256');
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === oid;
}

const contradiction = () => new Unreadable('GitHub listed an object and then did not return it');

/** One repository's git objects. Each is fetched once, however many commits share it. */
export class GitHubHistory implements History {
  readonly #subject: AskedRepository;
  readonly #objects = new Map<string, Promise<ObjectNode | undefined>>();
  readonly #folders = new Map<string, TreeEntry[]>();
  readonly #blobs = new Map<string, ObjectNode>();
  readonly #downloads = new Map<string, Promise<Buffer>>();
  readonly #trees = new Map<string, Tree>();
  readonly #spent = { lookups: 0, bytes: 0, downloads: 0 };
  #recentTags: Promise<{ totalCount: number; nodes: (RefNode | null)[] | null } | undefined> | undefined;

  constructor(
    private readonly client: GitHubClient,
    private readonly batcher: Batcher,
    private readonly repository: Repository,
    rank: number,
  ) {
    this.#subject = { nodeId: repository.nodeId, rank };
  }

  async tag(name: string): Promise<Commit | undefined> {
    const recent = await this.#tags();
    const refs = recent?.nodes?.filter((ref) => ref !== null) ?? [];
    let ref = refs.find((candidate) => candidate.name === name);
    if (!ref && refs.length !== recent?.totalCount) {
      ref = await this.#ask<RefNode>(
        (bind) => `ref(qualifiedName: ${bind(`refs/tags/${name}`)}) { ...Tagged }`,
      );
    }
    return toCommit(ref?.target);
  }

  async tagNames(): Promise<string[]> {
    return (await this.#tags())?.nodes?.flatMap((ref) => ref?.name ?? []) ?? [];
  }

  async ref(name?: string): Promise<Commit | undefined> {
    if (name === undefined) return this.repository.head;
    const branch = await this.#ask<RefNode>(
      (bind) => `ref(qualifiedName: ${bind(`refs/heads/${name}`)}) { ...Tagged }`,
    );
    return toCommit(branch?.target) ?? this.tag(name);
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  async has(commit: string): Promise<boolean> {
    if (commit === this.repository.head?.oid) return true;
    const tags = (await this.#tags())?.nodes ?? [];
    if (tags.some((ref) => toCommit(ref?.target)?.oid === commit)) return true;
    return (await this.#object(commit, 'oid')) !== undefined;
  }

  tree(commit: string): Tree {
    return remember(this.#trees, commit, () => this.#openTree(commit));
  }

  #tags() {
    return (this.#recentTags ??= this.#ask(() => RECENT_TAGS));
  }

  /**
   * The first commit is read by path, which needs no round for the listings. Later ones mostly hold the same
   * objects, so their listings come first and only what differs is fetched.
   */
  #openTree(commit: string): Tree {
    const byPath = this.#trees.size === 0;
    const listed = new Set<string>();
    const listings = new Map<string, Promise<TreeEntry[] | undefined>>();
    const listingFirst = (path: string) => path !== '' && (!byPath || listed.has(splitPath(path)[0]));

    const list = async (folder: string) => {
      if (listingFirst(folder)) {
        const entry = await entryAt(tree, folder);
        if (entry?.kind !== 'folder') return undefined;
        if (this.#folders.has(entry.oid)) return this.#folders.get(entry.oid);
      }
      const node = await this.#objectAt(commit, folder, 'oid ...Folder');
      if (node?.entries) {
        const entries = node.entries.map(({ name, mode, oid }) => ({
          name,
          kind: KINDS[mode] ?? 'file',
          oid,
        }));
        return remember(this.#folders, node.oid, () => entries);
      }
      // A null with no error is believed only when the folder above agrees.
      if (folder === '' || (await entryAt(tree, folder))?.kind === 'folder') throw contradiction();
      return undefined;
    };

    const blobEntry = async (path: string) => {
      const entry = await entryAt(tree, path);
      return entry?.kind === 'file' || entry?.kind === 'symlink' ? entry : undefined;
    };

    const read = async (path: string, options: ReadOptions) => {
      if (listingFirst(path)) {
        const entry = await blobEntry(path);
        if (!entry) return undefined;
        const known = this.#blobs.get(entry.oid);
        if (known) return this.#content(known, options);
      }
      const node = await this.#objectAt(commit, path, 'oid ...File');
      if (node?.byteSize !== undefined)
        return this.#content(
          remember(this.#blobs, node.oid, () => node),
          options,
        );
      if (await blobEntry(path)) throw contradiction();
      return undefined;
    };

    const tree: Tree = {
      list: (folder) => remember(listings, folder, () => list(folder).finally(() => listed.add(folder))),
      read,
    };
    return tree;
  }

  /** GraphQL gives text only, cut at 512,000 bytes and perhaps transcoded. The object id tells if it is exact. */
  async #content(blob: ObjectNode, { maxBytes, loose }: ReadOptions): Promise<FileContent> {
    const { oid, byteSize: size = 0, isTruncated, text } = blob;
    if (size > maxBytes || (loose && typeof text !== 'string')) return { oid, size };
    if (typeof text === 'string' && !isTruncated) {
      const sent = Buffer.from(text);
      const bytes = sent.length + BOM.length === size ? Buffer.concat([BOM, sent]) : sent;
      if (isBlob(bytes, oid)) return { oid, size, bytes };
      if (loose && sent.length * 2 >= size) return { oid, size, bytes: sent };
    }
    return { oid, size, bytes: await remember(this.#downloads, oid, () => this.#download(oid, size)) };
  }

  async #download(oid: string, size: number): Promise<Buffer> {
    this.#spend('downloads', 1);
    this.#spend('bytes', size);
    const { content } = await this.client.rest(this.repository.name, `GET /git/blobs/${oid}`);
    const bytes = Buffer.from(typeof content === 'string' ? content : '', 'base64');
    if (!isBlob(bytes, oid)) throw new Unreadable('GitHub sent a file that does not match its id');
    return bytes;
  }

  #objectAt(commit: string, path: string, selection: string): Promise<ObjectNode | undefined> {
    // A fault in reading ahead shows if and when its answer is wanted.
    if (commit === this.repository.head?.oid) this.#readAhead(commit, path, selection).catch(() => undefined);
    return this.#object(`${commit}:${path}`, selection);
  }

  /** After the head come its tags, and mostly the same paths at the newest one. Asking early saves rounds. */
  async #readAhead(head: string, path: string, selection: string): Promise<void> {
    const newest = toCommit((await this.#tags())?.nodes?.[0]?.target)?.oid ?? head;
    const ordinary = this.#spent.lookups < READ_AHEAD_LOOKUPS;
    if (newest !== head && ordinary && this.batcher.hasRoom())
      await this.#object(`${newest}:${path}`, selection);
  }

  #object(expression: string, selection: string): Promise<ObjectNode | undefined> {
    return remember(this.#objects, `${selection} ${expression}`, async () => {
      const node = await this.#ask<ObjectNode>(
        (bind) => `object(expression: ${bind(expression)}) { ${selection} }`,
      );
      this.#spend('bytes', (node?.text?.length ?? 0) + (node?.entries?.length ?? 0) * 100);
      return node;
    });
  }

  async #ask<T>(field: Question['field']): Promise<T | undefined> {
    this.#spend('lookups', 1);
    const { value } = await this.batcher.ask({ subject: this.#subject, weight: 1, field });
    return (value ?? undefined) as T | undefined;
  }

  #spend(kind: keyof typeof ALLOWANCE, amount: number): void {
    if ((this.#spent[kind] += amount) <= ALLOWANCE[kind].most) return;
    const fault = new OverAllowance(ALLOWANCE[kind].words);
    this.batcher.abandon(this.#subject, fault);
    throw fault;
  }
}
