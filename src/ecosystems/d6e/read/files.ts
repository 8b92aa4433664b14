// An ordinary app takes two rounds of requests: its folder, then the files that its manifest names.
import { posix } from 'node:path';
import { entryAt, type FileContent, type Tree, type TreeEntry } from '../../../sources/tree.ts';
import { nearest } from '../../../support/words.ts';
import type { NamedFile } from '../validate/paths.ts';
import { isBinaryName, isTextName } from './file-types.ts';
import { MANIFEST, MAX_MANIFEST_BYTES, MAX_SCANNED_APP_BYTES, MAX_SCANNED_FILE_BYTES } from '../limits.ts';

/** The app's folder. */
export interface Root {
  folder: string;
  /** Absent if there is no such folder. */
  entries?: TreeEntry[];
  manifest?: FileContent;
}

export interface FoundFile {
  /** Present if the path leads to a regular file. */
  content?: FileContent;
  /** Whether its bytes were left unread because of its size. */
  skipped?: boolean;
  /** What stands at the path, or on the way to it, instead. */
  obstacle?: { path: string; kind: Exclude<TreeEntry['kind'], 'file'> };
  nearMiss?: string;
}

/** The most that a Git LFS pointer can take. */
const LFS_POINTER_BYTES = 1024;
const MAX_TRACED_PATHS = 20;

export async function readRoot(tree: Tree, folder: string): Promise<Root> {
  const [entries, manifest] = await Promise.all([
    tree.list(folder),
    tree.read(posix.join(folder, MANIFEST), { maxBytes: MAX_MANIFEST_BYTES }),
  ]);
  return { folder, entries, manifest };
}

const mayBeText = ({ path, role }: NamedFile) => role === 'script' || !isBinaryName(path);

export async function readNamedFiles(tree: Tree, files: NamedFile[]): Promise<(NamedFile & FoundFile)[]> {
  // Sizes are unknown until the first read, so each file starts with an equal share of what an app may use.
  const share = Math.min(MAX_SCANNED_FILE_BYTES, Math.floor(MAX_SCANNED_APP_BYTES / files.length));
  const found = await Promise.all(
    files.map((file) => readFile(tree, file, mayBeText(file) ? share : LFS_POINTER_BYTES)),
  );

  let spare = MAX_SCANNED_APP_BYTES;
  for (const { content, skipped } of found) if (!skipped) spare -= content?.size ?? 0;
  let traced = 0;
  return Promise.all(
    found.map(async (file) => {
      const { content, skipped } = file;
      if (!content)
        return file.obstacle || traced++ >= MAX_TRACED_PATHS
          ? file
          : { ...file, ...(await trace(tree, file.path)) };
      if (!skipped || !mayBeText(file) || content.size > Math.min(spare, MAX_SCANNED_FILE_BYTES)) return file;
      spare -= content.size;
      return readFile(tree, file, MAX_SCANNED_FILE_BYTES);
    }),
  );
}

async function readFile(tree: Tree, file: NamedFile, maxBytes: number): Promise<NamedFile & FoundFile> {
  const { path } = file;
  const loose = await tree.read(path, { maxBytes, loose: true });
  const entry = loose?.regular ? ({ kind: 'file' } as const) : await entryAt(tree, path);
  if (entry && entry.kind !== 'file') return { ...file, obstacle: { path, kind: entry.kind } };
  if (!entry || !loose) return file;
  const skipped = loose.size > maxBytes;
  // GitHub takes UTF-16 for binary, so a file that should be text is read again, exactly.
  const exact = !loose.bytes && !skipped && (file.role === 'script' || isTextName(path));
  return { ...file, skipped, content: exact ? await tree.read(path, { maxBytes }) : loose };
}

const folded = (name: string) => name.normalize().toLowerCase();

/** Walks a missing path from the root, to find a symlink or submodule in its way, or a file of a similar name. */
async function trace(tree: Tree, path: string): Promise<FoundFile> {
  let reached = '';
  let entry: TreeEntry | undefined;
  for (const segment of path.split('/')) {
    if (entry?.kind === 'symlink' || entry?.kind === 'submodule') {
      return path.startsWith(`${reached}/`) ? { obstacle: { path: reached, kind: entry.kind } } : {};
    }
    const entries = entry?.kind === 'file' ? [] : ((await tree.list(reached)) ?? []);
    const names = entries.map(({ name }) => name);
    const meant = names.includes(segment)
      ? segment
      : (names.find((name) => folded(name) === folded(segment)) ?? nearest(segment, names));
    entry = entries.find(({ name }) => name === meant);
    if (!entry) return {};
    reached = reached ? `${reached}/${entry.name}` : entry.name;
  }
  return entry?.kind === 'file' && reached !== path ? { nearMiss: reached } : {};
}
