import { hexHash, remember } from '../../support/data.ts';
import { OverAllowance, Unreadable, type Repository } from '../source.ts';
import type { FileContent, ReadOptions } from '../tree.ts';
import type { AskedRepository, Question } from './batch.ts';
import type { Batcher } from './batcher.ts';
import type { GitHubClient } from './client.ts';
import type { ObjectNode } from './fragments.ts';

/** What one repository may cost a run. The look-ups cover the largest app at its head and at a tag. */
const ALLOWANCE = {
  lookups: { most: 2500, words: '2,500 look-ups' },
  bytes: { most: 64e6, words: '64 MB of files' },
  downloads: { most: 50, words: '50 files that are large or not UTF-8' },
};

const LONGEST_SYMLINK = 4096;
const BOM = Buffer.from('\uFEFF');

function isBlob(bytes: Buffer, oid: string): boolean {
  const object = Buffer.concat([Buffer.from(`blob ${bytes.length}\0`), bytes]);
  return hexHash(oid.length === 40 ? 'sha1' : 'sha256', object) === oid;
}

/**
 * A symlink's content is a path. One that holds code or data instead passes for a file, which does no harm:
 * its raw address serves those same bytes.
 */
const holdsNoPath = ({ byteSize = 0, text }: ObjectNode) =>
  byteSize > LONGEST_SYMLINK || /[\n"{;]/.test(text ?? '');

/** Asks about one repository, within its allowance. Nothing is asked twice. */
export class RepositoryObjects {
  readonly #subject: AskedRepository;
  readonly #objects = new Map<string, Promise<ObjectNode | undefined>>();
  readonly #downloads = new Map<string, Promise<Buffer>>();
  readonly #spent = { lookups: 0, bytes: 0, downloads: 0 };

  constructor(
    private readonly client: GitHubClient,
    private readonly batcher: Batcher,
    private readonly repository: Repository,
    rank: number,
  ) {
    this.#subject = { nodeId: repository.nodeId, rank };
  }

  async ask<T>(field: Question['field']): Promise<T | undefined> {
    this.#spend('lookups', 1);
    const { value } = await this.batcher.ask({ subject: this.#subject, weight: 1, field });
    return (value ?? undefined) as T | undefined;
  }

  /** `expression` is a commit, or `COMMIT:PATH`. */
  object(expression: string, selection: string): Promise<ObjectNode | undefined> {
    return remember(this.#objects, `${selection} ${expression}`, async () => {
      const node = await this.ask<ObjectNode>(
        (bind) => `object(expression: ${bind(expression)}) { ${selection} }`,
      );
      this.#spend('bytes', (node?.text?.length ?? 0) + (node?.entries?.length ?? 0) * 100);
      return node;
    });
  }

  /** GraphQL gives text only, cut at 512,000 bytes and perhaps transcoded. The object id tells if it is exact. */
  async content(blob: ObjectNode, { maxBytes, loose }: ReadOptions): Promise<FileContent> {
    const { oid, byteSize: size = 0, isTruncated, text } = blob;
    const file: FileContent = { oid, size, ...(holdsNoPath(blob) && { regular: true }) };
    if (size > maxBytes || (loose && typeof text !== 'string')) return file;
    if (typeof text === 'string' && !isTruncated) {
      const sent = Buffer.from(text);
      const bytes = sent.length + BOM.length === size ? Buffer.concat([BOM, sent]) : sent;
      if (isBlob(bytes, oid)) return { ...file, bytes };
      if (loose && sent.length * 2 >= size) return { ...file, bytes: sent };
    }
    return { ...file, bytes: await remember(this.#downloads, oid, () => this.#download(oid, size)) };
  }

  async #download(oid: string, size: number): Promise<Buffer> {
    this.#spend('downloads', 1);
    this.#spend('bytes', size);
    const { content } = await this.client.rest(this.repository.name, `GET /git/blobs/${oid}`);
    const bytes = Buffer.from(typeof content === 'string' ? content : '', 'base64');
    if (!isBlob(bytes, oid)) throw new Unreadable('GitHub sent a file that does not match its id');
    return bytes;
  }

  #spend(kind: keyof typeof ALLOWANCE, amount: number): void {
    if ((this.#spent[kind] += amount) <= ALLOWANCE[kind].most) return;
    const fault = new OverAllowance(ALLOWANCE[kind].words);
    this.batcher.abandon(this.#subject, fault);
    throw fault;
  }
}
