import { encodePath, type Links } from '../source.ts';

export function githubLinks(serverUrl: string): Links {
  // github.com serves raw files from a host of their own; other servers answer below the repository.
  const rawFolder = (name: string) =>
    serverUrl === 'https://github.com'
      ? `https://raw.githubusercontent.com/${name}`
      : `${serverUrl}/${name}/raw`;
  return {
    repository: (name) => `${serverUrl}/${name}`,
    file: (name, commit, path) => `${rawFolder(name)}/${commit}/${encodePath(path)}`,
  };
}
