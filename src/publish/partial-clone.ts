import type { Git } from './git.ts';

/** In a partial clone, such as a sparse checkout, git would fetch each missing blob with a request of its own. */
export function fetchMissingBlobs(git: Git, commit: string, oids: string[]): void {
  if (git.ask(['config', '--type=bool', 'remote.origin.promisor']) !== 'true') return;
  const objects = new Set(
    git.run(['rev-list', '--objects', '--missing=print', `${commit}^{tree}`]).split('\n'),
  );
  const missing = oids.filter((oid) => objects.has(`?${oid}`));
  if (missing.length === 0) return;
  const options = [
    '--quiet',
    '--no-tags',
    '--no-auto-gc',
    '--no-write-fetch-head',
    '--filter=blob:none',
    '--stdin',
  ];
  git.run(
    ['-c', 'fetch.negotiationAlgorithm=noop', 'fetch', ...options, 'origin'],
    `${missing.join('\n')}\n`,
  );
}
