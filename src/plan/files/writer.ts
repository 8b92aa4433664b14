import { contentId } from '../../registry/files.ts';
import { INDEX_FILE, STATUS_FILE, detailFile, isLockPart, type IndexRow } from '../../registry/formats.ts';
import { fileIn } from '../../registry/layout.ts';
import { partFile } from '../../registry/lock-file/parts.ts';
import { renderLock } from '../../registry/lock-file/write.ts';
import type { Lock } from '../../registry/lock.ts';
import type { Registry } from '../../registry/registry.ts';
import { decodeText } from '../../support/text.ts';
import { renderIndex, renderStatus } from './lists.ts';
import type { RepositoryStatus } from './status.ts';

/** The bytes of each file to write, or null to delete it, by path from the root of the registry's repository. */
export type Writes = Map<string, Buffer | null>;

/** Collects the files that differ from those that were found. */
export class Writer {
  readonly #writes: Writes = new Map();

  /** `limit` is the size that the index and the status should stay under. */
  constructor(
    private readonly registry: Registry,
    private readonly limit: number,
  ) {}

  putDetail(id: string, text: string | null): void {
    const path = this.registry.pathOf(detailFile(id));
    if (text !== null) this.#writes.set(path, Buffer.from(text));
    else if (this.registry.files.paths.has(path)) this.#writes.set(path, null);
  }

  /** A file of the ecosystem's own. Its clients may not read a BOM. */
  putPublished(path: string, text: string | null): void {
    const { files } = this.registry;
    if (text === null) {
      if (files.paths.has(path)) this.#writes.set(path, null);
    } else if (files.idOf(path) !== contentId(text)) {
      const bytes = files.get(path) ?? Buffer.of(0);
      const found = decodeText(bytes);
      const stands = found.text === text && found.encoding === 'utf-8' && !found.bom;
      // Other line endings would show every line that a person wrote as changed.
      if (!stands)
        this.#writes.set(path, Buffer.from(bytes.includes(0x0d) ? text.replaceAll('\n', '\r\n') : text));
    }
  }

  /** The index, the status and, last, the lock, which holds the ids of both. Gives warnings for the operator. */
  putSummaries(rows: IndexRow[], verdicts: RepositoryStatus[], lock: Lock): string[] {
    const { registry, limit } = this;
    const index = renderIndex(registry.rootKey ?? 'apps', rows, limit);
    const indexId = this.#put(INDEX_FILE, index.text, registry.lock?.files[INDEX_FILE]);
    const tables = [lock.repositories, lock.grants, lock.blocks, lock.sources, lock.owners, lock.memory];
    if (!registry.lock && tables.every(({ size }) => size === 0)) return [];

    const answers = verdicts
      .filter(({ findings }) => findings.length > 0)
      .map(({ id, rejected, ...row }) => row);
    const status = renderStatus(answers, limit);
    const statusId = this.#put(STATUS_FILE, status.text, registry.lock?.files[STATUS_FILE]);
    const files = { [INDEX_FILE]: indexId, [STATUS_FILE]: statusId };
    const texts = renderLock({ ...lock, files }, registry.stored);
    const lastIds = new Map(
      [...(registry.stored?.parts ?? [])].map(([part, { id }]) => [partFile(part), id]),
    );
    for (const [file, text] of texts) if (text !== undefined) this.#put(file, text, lastIds.get(file));
    for (const path of registry.files.paths) {
      const file = fileIn(registry.folder, path);
      if (isLockPart(file) && !texts.has(file)) this.#writes.set(path, null);
    }
    const tooLarge = (file: string, what: string) =>
      `${registry.pathOf(file)} would be too large, so ${what}.`;
    return [
      ...(index.cut ? [tooLarge(INDEX_FILE, 'the descriptions of unverified apps are shortened there')] : []),
      ...(status.cut
        ? [tooLarge(STATUS_FILE, 'it holds fewer findings. The status command gives them all')]
        : []),
    ];
  }

  finish(): Writes {
    for (const [path, text] of this.registry.inUtf16)
      if (!this.#writes.has(path)) this.#writes.set(path, Buffer.from(text));
    return this.#writes;
  }

  /** A file that still has `lastId` is as a run wrote it, so its id alone says whether it differs. */
  #put(file: string, text: string, lastId: string | undefined): string {
    const bytes = Buffer.from(text);
    const id = contentId(bytes);
    const path = this.registry.pathOf(file);
    const stands =
      this.registry.hasId(file, id) ||
      (!this.registry.hasId(file, lastId) &&
        decodeText(this.registry.files.get(path) ?? Buffer.of(0)).text === text);
    if (!stands) this.#writes.set(path, bytes);
    return id;
  }
}
