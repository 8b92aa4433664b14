import type { StatusView } from './model.ts';

const MAX_SUGGESTIONS = 12;

/** `owner/name`, from that or from an address copied out of a browser or a git remote. */
export function repositoryName(typed: string): string {
  const path = typed
    .normalize('NFKC')
    .trim()
    .replace(/^(?:[a-z+]+:\/\/[^/]*\/|git@[^:]*:|(?:www\.)?github\.com\/|@)/i, '');
  const segments = (path.split(/[?#]/, 1)[0] ?? '').split('/').filter(Boolean);
  return segments
    .slice(0, 2)
    .join('/')
    .replace(/\.git$/, '');
}

/** Host and path in lower case, from a web address or a git remote. Undefined for text that names no host. */
function locationOf(text: string): string | undefined {
  const [, host, path] =
    /^(?:[a-z+]+:\/\/)?(?:[^/@]+@)?(?:www\.)?([^/:]+\.[^/:]+)(?::\d+(?=\/))?[/:]([^?#]+)/.exec(
      text.trim().toLowerCase(),
    ) ?? [];
  return host && path && `${host}/${path.replace(/(?:\.git)?\/?$/, '')}/`;
}

export interface RepositoryMatch {
  name: string;
  found?: StatusView;
  /** When none is found: repositories whose names share a part with it. */
  similar: StatusView[];
}

/** Finds a repository by its name or address, by the id of an app in it, or by a word that only it has. */
export function lookUp(statuses: StatusView[], typed: string): RepositoryMatch {
  const name = repositoryName(typed);
  const key = name.toLowerCase();
  const location = locationOf(typed);
  const isAt = ({ url }: StatusView) => location?.startsWith(locationOf(url ?? '') ?? ' ');
  // Another host may have a repository of the same name, so an address is never answered for by name.
  const named = location ? statuses.filter(({ url }) => !locationOf(url ?? '')) : statuses;
  const found =
    (location ? statuses.find(isAt) : undefined) ??
    named.find(({ repo }) => repo.toLowerCase() === key) ??
    (typed.includes(':') ? named : statuses).find(({ apps }) => apps.some((id) => id.toLowerCase() === key));
  if (found) return { name, found, similar: [] };

  const [owner = '', rest = owner] = key.split('/');
  const where = (test: (repo: string) => boolean) => statuses.filter(({ repo }) => test(repo.toLowerCase()));
  const similar = new Set([
    ...where((repo) => repo.includes(key)),
    ...where((repo) => repo.endsWith(`/${rest}`)),
    ...where((repo) => repo.startsWith(`${owner}/`)),
  ]);
  const [only] = similar;
  if (similar.size === 1 && !name.includes('/')) return { name, found: only, similar: [] };
  return { name, similar: [...similar].slice(0, MAX_SUGGESTIONS) };
}
