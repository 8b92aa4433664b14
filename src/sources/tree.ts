export interface TreeEntry {
  name: string;
  kind: 'file' | 'folder' | 'symlink' | 'submodule';
  /** Changes whenever the content does. A folder's covers everything below it. */
  oid: string;
  executable?: true;
}

export interface FileContent {
  oid: string;
  /** Past `maxBytes` it may be less than the true size, which git knows only of files that it has fetched. */
  size: number;
  /** Absent past `maxBytes`, and for a binary file that was read loosely. A symlink holds its target. */
  bytes?: Uint8Array;
  /** Set by a source whose listings cost requests, when it can tell without one that this is no symlink. */
  regular?: true;
}

export interface ReadOptions {
  /** Above 1,000,000, git has to fetch each file that is larger than that, whatever its size. */
  maxBytes: number;
  /**
   * Accept text as the host transcoded it, and no bytes for a binary file. That is enough for a scan, and
   * spares the request of its own that exact bytes cost for anything but UTF-8.
   */
  loose?: boolean;
}

/**
 * The files of one commit. Paths are from the root (which is `''`), with no leading `./`, and are
 * case-sensitive. Symlinks are never followed.
 *
 * Calls made together share a request and repeats are free, so ask for all that a step needs at once.
 * `undefined` means that it is certainly not there: a fault throws, and must not be caught.
 */
export interface Tree {
  list(folder: string): Promise<TreeEntry[] | undefined>;
  read(path: string, options: ReadOptions): Promise<FileContent | undefined>;
}

export function splitPath(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf('/');
  return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
}

export async function entryAt(tree: Tree, path: string): Promise<TreeEntry | undefined> {
  const [folder, name] = splitPath(path);
  return (await tree.list(folder))?.find((entry) => entry.name === name);
}
