import {
  lstatSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  rmdirSync,
  writeFileSync,
} from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import type { Writes } from '../plan/files/writer.ts';
import { damaged } from '../registry/damage.ts';
import { contentId, withChanges, type Files } from '../registry/files.ts';
import { isRunFile, publishedPaths, type Layout } from '../registry/layout.ts';
import { UserError, codeOf, messageOf } from '../support/errors.ts';
import type { Store } from './store.ts';

const JOURNAL = '.unfinished-run.json';
const SCRATCH = '.unfinished-write';

function ifPresent<T>(path: string, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new UserError(
      `${path} could not be read (${messageOf(error)}). Check the path and its permissions.`,
    );
  }
}

/**
 * A registry in a plain folder. All of a run's writes go to a journal first, so a run that is killed leaves
 * either the old registry, or one that the next run reads as the new one and finishes writing.
 */
export class DiskStore implements Store {
  constructor(readonly layout: Layout) {}

  load(): Promise<Files> {
    const { registry, lists, published } = this.layout;
    const inside = this.#walk(registry, 2).filter((path) => isRunFile(this.layout, path));
    const outside = published.flatMap((path) => (path.endsWith('/') ? this.#walk(path, Infinity) : path));
    const ids = new Map<string, string>();
    for (const path of [...inside, ...lists, ...outside]) {
      const bytes = this.#read(path);
      if (bytes) ids.set(path, contentId(bytes));
    }
    const files: Files = {
      paths: new Set(ids.keys()),
      links: publishedPaths(this.layout).filter((path) =>
        ifPresent(path, () => lstatSync(this.#absolute(path)).isSymbolicLink()),
      ),
      get: (path) => (ids.has(path) ? this.#read(path) : undefined),
      idOf: (path) => ids.get(path),
      prefetch: () => undefined,
    };
    return Promise.resolve(withChanges(files, this.#journal()));
  }

  save(writes: Writes): Promise<{ commit?: string }> {
    const all = new Map([...this.#journal(), ...writes]);
    const journal = posix.join(this.layout.registry, JOURNAL);
    try {
      if (all.size > 0)
        this.#write(journal, JSON.stringify([...all].map(([path, bytes]) => [path, bytes?.toString()])));
      for (const [path, bytes] of all) {
        if (bytes === null) this.#delete(path);
        else this.#write(path, bytes);
      }
      rmSync(this.#absolute(journal), { force: true });
    } catch (error) {
      throw new UserError(
        `The registry could not be written (${messageOf(error)}). Mend that and run again; nothing is lost.`,
      );
    }
    return Promise.resolve({});
  }

  #absolute(path: string): string {
    return resolve(this.layout.root, path);
  }

  #read(path: string): Buffer | undefined {
    return ifPresent(path, () => readFileSync(this.#absolute(path)));
  }

  #walk(folder: string, depth: number): string[] {
    const entries =
      ifPresent(folder, () => readdirSync(this.#absolute(folder), { withFileTypes: true })) ?? [];
    return entries.flatMap((entry) => {
      const path = posix.join(folder, entry.name);
      return entry.isDirectory() ? (depth > 1 ? this.#walk(path, depth - 1) : []) : path;
    });
  }

  #journal(): Writes {
    const path = posix.join(this.layout.registry, JOURNAL);
    const bytes = this.#read(path);
    try {
      const writes = JSON.parse(bytes?.toString() ?? '[]') as [string, string | null][];
      return new Map(
        writes
          .filter(([file]) => isRunFile(this.layout, file))
          .map(([file, text]) => [file, text === null ? null : Buffer.from(text)]),
      );
    } catch {
      throw damaged(path, 'it is not the journal that an interrupted run leaves');
    }
  }

  /** By renaming, so that a server on the same folder never sees half a file. */
  #write(path: string, content: Buffer | string): void {
    const scratch = this.#absolute(posix.join(this.layout.registry, SCRATCH));
    mkdirSync(dirname(this.#absolute(path)), { recursive: true });
    writeFileSync(scratch, content);
    renameSync(scratch, this.#absolute(path));
  }

  #delete(path: string): void {
    const folder = dirname(this.#absolute(path));
    rmSync(this.#absolute(path), { force: true });
    if (ifPresent(folder, () => readdirSync(folder))?.length === 0) rmdirSync(folder);
  }
}
