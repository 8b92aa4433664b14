import { posix } from 'node:path';
import { digest, isRecord, remember } from '../support/data.ts';
import { UserError } from '../support/errors.ts';
import { damaged } from './damage.ts';
import {
  INDEX_FILE,
  LOCK_FILE,
  ROOT_KEYS,
  STATUS_FILE,
  detailFile,
  idOf,
  idOfDetailFile,
  isSafeId,
} from './formats.ts';
import type { IndexRow, RootKey, StatusRow } from './formats.ts';
import { parseLock } from './lock-file.ts';
import { keyOf, type Lock, type RepositoryRecord } from './lock.ts';
import { decodeFile, parseYamlFile } from './yaml-file.ts';

/** File contents, by path from the root of the registry's repository. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** An app that the index lists and the lock does not know. */
export interface ManualEntry {
  row: IndexRow;
  detail: Record<string, unknown>;
}

/** A registry as it was found. Detail files are parsed only when asked for. */
export class Registry {
  readonly lock: Lock | undefined;
  readonly rootKey: RootKey | undefined;
  /** By `keyOf`. */
  readonly manual = new Map<string, ManualEntry>();
  /** The ids of index rows that have neither a detail file nor a record. */
  readonly orphans: string[] = [];
  #status: StatusRow[] | undefined;
  readonly #details = new Map<string, Record<string, unknown> | undefined>();

  /** Throws a `UserError` for any damage. */
  constructor(
    readonly files: Files,
    readonly folder: string,
  ) {
    const lockText = this.text(LOCK_FILE);
    this.lock = lockText === undefined ? undefined : parseLock(lockText, this.pathOf(LOCK_FILE));
    this.#checkStatus();
    this.rootKey = this.#readIndex();
  }

  pathOf(file: string): string {
    return posix.join(this.folder, file);
  }

  text(file: string): string | undefined {
    const path = this.pathOf(file);
    const bytes = this.files.get(path);
    return bytes && decodeFile(bytes, path);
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
      state === 'removed' && findings.some(({ rule }) => rule === 'repo-gone' || rule === 'topic-removed');
    return this.#statusRows().find((row) => row.repo === name && hasLeft(row) === Boolean(left));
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

  #isAsWritten(file: string, text: string): boolean {
    return this.lock?.files.get(file) === digest(text);
  }

  #checkStatus(): void {
    const text = this.text(STATUS_FILE);
    if (text === undefined || this.#isAsWritten(STATUS_FILE, text)) return;
    const path = this.pathOf(STATUS_FILE);
    const isOurs = Array.isArray(parseYamlFile(text, path).repositories);
    if (this.lock || !isOurs) return;
    throw new UserError(
      `${this.pathOf(LOCK_FILE)} is missing, and with it the ids that names and badges belong to. ` +
        `Restore it from git history, or delete ${path} too to start over from the listed apps. Nothing was written.`,
    );
  }

  #isManaged(key: string): boolean {
    const app = this.lock?.apps.get(key);
    return app !== undefined && !app.removed;
  }

  #hasUnmanagedDetails(): boolean {
    const prefix = this.folder === '.' ? '' : `${this.folder}/`;
    return [...this.files.keys()].some((path) => {
      const id = path.startsWith(prefix) ? idOfDetailFile(path.slice(prefix.length)) : undefined;
      return id !== undefined && !this.#isManaged(id.toLowerCase());
    });
  }

  #readIndex(): RootKey | undefined {
    const path = this.pathOf(INDEX_FILE);
    const text = this.text(INDEX_FILE);
    const unmanaged = this.#hasUnmanagedDetails();
    if (text === undefined) {
      if (!unmanaged) return undefined;
      throw new UserError(
        `${path} is missing, and only it can say which of the detail files beside it are listed. ` +
          'Restore it from git history, or create it with "apps: []". Nothing was written.',
      );
    }
    if (!unmanaged && this.#isAsWritten(INDEX_FILE, text)) {
      return ROOT_KEYS.find((key) => text.startsWith(key));
    }

    const index = parseYamlFile(text, path);
    const rootKey = ROOT_KEYS.find((key) => key in index);
    const rows = rootKey && (index[rootKey] ?? []);
    if (!Array.isArray(rows)) throw damaged(path, 'it has no "apps" list');
    rows.forEach((row, position) => {
      if (!isRow(row)) throw damaged(path, `entry ${position + 1} has no usable "namespace" and "name"`);
      if (this.#isManaged(keyOf(row))) return;
      const detail = this.detail(idOf(row));
      if (detail) this.manual.set(keyOf(row), { row, detail });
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
