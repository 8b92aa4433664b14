import { createHash } from 'node:crypto';

/** A registry's files, by path from the root of its repository. Most runs read few of them. */
export interface Files {
  paths: ReadonlySet<string>;
  get(path: string): Uint8Array | undefined;
  /** The symbolic links among the ecosystem's published files, and the folders that hold those. */
  links: string[];
  /** Its `contentId`, which git knows without reading the file. */
  idOf(path: string): string | undefined;
  /** Reads these in one go, ahead of `get`. */
  prefetch(paths: string[]): void;
}

export const ID_LENGTH = 16;

/** The start of the id that git gives a file with this content. */
export const contentId = (content: Uint8Array | string): string =>
  createHash('sha1')
    .update(`blob ${Buffer.byteLength(content)}\0`)
    .update(content)
    .digest('hex')
    .slice(0, ID_LENGTH);

/** `files` with some replaced, or with null deleted. */
export function withChanges(files: Files, changes: ReadonlyMap<string, Uint8Array | null>): Files {
  if (changes.size === 0) return files;
  return {
    paths: new Set([...files.paths, ...changes.keys()].filter((path) => changes.get(path) !== null)),
    links: files.links,
    get: (path) => (changes.has(path) ? (changes.get(path) ?? undefined) : files.get(path)),
    idOf(path) {
      const bytes = changes.get(path);
      return bytes === undefined ? files.idOf(path) : bytes ? contentId(bytes) : undefined;
    },
    prefetch: (paths) => files.prefetch(paths),
  };
}
