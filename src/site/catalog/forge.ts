/** The kinds of git host whose pages we know. */
export type Forge = 'github' | 'gitlab' | 'forgejo';

const VIEWS: Record<Forge, { file: string; folder: string }> = {
  github: { file: 'blob', folder: 'tree' },
  gitlab: { file: '-/blob', folder: '-/tree' },
  forgejo: { file: 'src/commit', folder: 'src/commit' },
};

/** Anyone can host one under any name, so the form of a raw address is what tells them apart. */
export function forgeOf(repo: string, manifestUrl = ''): Forge | undefined {
  if (repo.startsWith('https://github.com/')) return 'github';
  if (manifestUrl.startsWith(`${repo}/-/raw/`)) return 'gitlab';
  if (manifestUrl.startsWith(`${repo}/raw/commit/`)) return 'forgejo';
  return manifestUrl.startsWith(`${repo}/raw/`) ? 'github' : undefined;
}

/** Where the host shows a version's files or folders, by their path from here. Undefined on an unknown host. */
export function viewAt(
  kind: 'file' | 'folder',
  repo: string | undefined,
  { commit, manifestUrl }: { commit?: string; manifestUrl?: string },
): string | undefined {
  if (!repo || !commit) return undefined;
  const forge = forgeOf(repo, manifestUrl);
  return forge && `${repo}/${VIEWS[forge][kind]}/${commit}`;
}
