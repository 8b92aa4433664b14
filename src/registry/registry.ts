import { isRecord, remember } from '../support/data.ts';
import { UserError } from '../support/errors.ts';
import { damaged } from './damage.ts';
import { contentId, type Files } from './files.ts';
import { INDEX_FILE, LOCK_FILE, ROOT_KEYS, STATUS_FILE, detailFile, idOf } from './formats.ts';
import { idOfDetailFile, isSafeId, type IndexRow, type RootKey, type StatusRow } from './formats.ts';
import { fileIn } from './layout.ts';
import { readLock } from './lock-file/read.ts';
import type { Stored } from './lock-file/tables.ts';
import { keyOf, type Lock, type RepositoryRecord } from './lock.ts';
import type { ManualEntry } from './manual-entry.ts';
import { decodeFile, parseYamlFile } from './yaml-file.ts';

const DEPARTURES = ['repo-gone', 'topic-removed', 'not-selected'];

/** A registry as it was found. Detail files are read only when asked for. */
export class Registry {
  readonly lock: Lock | undefined;
  readonly stored: Stored | undefined;
  readonly rootKey: RootKey | undefined;
  /** By `keyOf`. */
  readonly manual = new Map<string, ManualEntry>();
  /** The ids of index rows that have neither a detail file nor a record. */
  readonly orphans: string[] = [];
  /** The text of each file that was read and found in UTF-16, which instances cannot read. */
  readonly inUtf16 = new Map<string, string>();
  #status: StatusRow[] | undefined;
  readonly #details = new Map<string, Record<string, unknown> | undefined>();

  /** Throws a `UserError` for any damage. */
  constructor(
    readonly files: Files,
    readonly folder: string,
  ) {
    const isDetail = (path: string) => idOfDetailFile(fileIn(folder, path)) !== undefined;
    const paths = [...files.paths];
    files.prefetch(paths.filter((path) => !isDetail(path) && path !== this.pathOf(STATUS_FILE)));
    ({ lock: this.lock, stored: this.stored } = readLock(this) ?? {});
    this.#checkStatus();
    const unmanaged = paths.flatMap((path) => {
      const id = idOfDetailFile(fileIn(folder, path));
      return id === undefined || this.#isManaged(id.toLowerCase()) ? [] : id;
    });
    this.prefetch(unmanaged);
    this.rootKey = this.#readIndex(unmanaged.length > 0);
    for (const id of unmanaged) if (!this.manual.has(id.toLowerCase())) this.#takeDraft(id);
  }

  pathOf(file: string): string {
    return this.folder === '.' ? file : `${this.folder}/${file}`;
  }

  text(file: string): string | undefined {
    const path = this.pathOf(file);
    const bytes = this.files.get(path);
    const text = bytes && decodeFile(bytes, path);
    if (text !== undefined && bytes?.includes(0)) this.inUtf16.set(path, text);
    return text;
  }

  hasId(file: string, id: string | undefined): boolean {
    return id !== undefined && this.files.idOf(this.pathOf(file)) === id;
  }

  /** Whether a file has the text that `id` was made from, in any encoding and with any line ends. */
  isAsWritten(file: string, id: string | undefined): boolean {
    if (this.hasId(file, id)) return true;
    const text = this.text(file);
    return text !== undefined && contentId(text) === id;
  }

  /** Reads these apps' detail files in one go. */
  prefetch(ids: string[]): void {
    this.files.prefetch(ids.map((id) => this.pathOf(detailFile(id))));
  }

  detail(id: string): Record<string, unknown> | undefined {
    return remember(this.#details, id, () => {
      const text = this.text(detailFile(id));
      return text === undefined ? undefined : parseYamlFile(text, this.pathOf(detailFile(id)));
    });
  }

  /** A deleted repository and its successor can each have a row under one name. */
  statusOf({ name, left }: RepositoryRecord): StatusRow | undefined {
    const hasLeft = ({ state, findings }: StatusRow) =>
      state === 'removed' && findings.length === 1 && DEPARTURES.includes(findings[0]?.rule ?? '');
    const rows = this.#statusRows().filter((row) => row.repo === name);
    return rows.find((row) => hasLeft(row) === Boolean(left));
  }

  #statusRows(): StatusRow[] {
    if (this.#status) return this.#status;
    const text = this.text(STATUS_FILE);
    const rows = text === undefined ? [] : parseYamlFile(text, this.pathOf(STATUS_FILE)).repositories;
    const sound = Array.isArray(rows)
      ? rows.filter((row) => isRecord(row) && Array.isArray(row.findings))
      : [];
    return (this.#status = sound as StatusRow[]);
  }

  #checkStatus(): void {
    const text = this.hasId(STATUS_FILE, this.lock?.files[STATUS_FILE]) ? undefined : this.text(STATUS_FILE);
    if (text === undefined) return;
    const path = this.pathOf(STATUS_FILE);
    const isOurs = Array.isArray(parseYamlFile(text, path).repositories);
    if (this.lock || !isOurs) return;
    throw new UserError(
      `${this.pathOf(LOCK_FILE)} is missing, and with it the ids that names and badges belong to. ` +
        `Restore it from git history, or delete ${path} too to start over from the listed apps. Nothing was written.`,
    );
  }

  #isManaged(key: string): boolean {
    return this.lock?.apps.get(key)?.published !== undefined;
  }

  /** No instance reads a draft, so one that does not parse stops nothing. It still holds its name. */
  #takeDraft(id: string): void {
    let detail;
    try {
      detail = this.detail(id);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
    this.manual.set(id.toLowerCase(), { id, detail: detail ?? {} });
  }

  #readIndex(hasUnmanaged: boolean): RootKey | undefined {
    const path = this.pathOf(INDEX_FILE);
    const bytes = this.files.get(path);
    if (!bytes) {
      if (!hasUnmanaged) return undefined;
      throw new UserError(
        `${path} is missing, and only it can say which of the detail files beside it are listed. ` +
          'Restore it from git history, or create it with "apps: []". Nothing was written.',
      );
    }
    if (!hasUnmanaged && this.hasId(INDEX_FILE, this.lock?.files[INDEX_FILE])) {
      const start = Buffer.from(bytes.subarray(0, 10)).toString();
      return ROOT_KEYS.find((key) => start.startsWith(key));
    }

    const index = parseYamlFile(this.text(INDEX_FILE) ?? '', path);
    const rootKey = ROOT_KEYS.find((key) => key in index);
    const rows = rootKey && (index[rootKey] ?? []);
    if (!Array.isArray(rows)) throw damaged(path, 'it has no "apps" list');
    rows.forEach((row, position) => {
      if (!isRow(row)) throw damaged(path, `entry ${position + 1} has no usable "namespace" and "name"`);
      if (this.#isManaged(keyOf(row))) return;
      const detail = this.detail(idOf(row));
      if (detail) this.manual.set(keyOf(row), { id: idOf(row), row, detail });
      else this.orphans.push(idOf(row));
    });
    return rootKey;
  }
}

const isRow = (row: unknown): row is IndexRow =>
  isRecord(row) &&
  typeof row.namespace === 'string' &&
  typeof row.name === 'string' &&
  isSafeId(`${row.namespace}/${row.name}`);
