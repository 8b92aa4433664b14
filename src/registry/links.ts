import { encodePath, type Links } from '../sources/source.ts';
import type { RepositoryRecord } from './lock.ts';
import { webAddressOf } from './named-source.ts';

/** Where one repository is found. */
export interface Addresses {
  web: string;
  /** What git fetches. */
  remote: string;
  /** Where an installer fetches a file. */
  file(commit: string, path: string): string;
  /** Where a person reads it. */
  page(commit: string, path: string): string;
}

export function addressesOf(
  { name, elsewhere }: Pick<RepositoryRecord, 'name' | 'elsewhere'>,
  links: Links,
): Addresses {
  if (!elsewhere) {
    const web = links.repository(name);
    const file = (commit: string, path: string) => links.file(name, commit, path);
    const page = (commit: string, path: string) => `${web}/blob/${commit}/${encodePath(path)}`;
    return { web, remote: `${web}.git`, file, page: links.folder ? file : page };
  }
  const { url, raw } = elsewhere;
  const web = webAddressOf(url);
  // A plugin is installed with git, so its host needs no raw address.
  const filling = (template: string | undefined) => (commit: string, path: string) =>
    template?.replaceAll('{commit}', commit).replace('{path}', () => encodePath(path)) ?? web;
  const page = raw?.replace('/-/raw/', '/-/blob/').replace('/raw/commit/', '/src/commit/');
  return { web, remote: url, file: filling(raw), page: filling(page) };
}
