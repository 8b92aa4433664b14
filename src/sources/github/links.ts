import { encodePath, type Links } from '../source.ts';

export function githubLinks(serverUrl: string): Links {
  // github.com and ghe.com serve raw files from a host of their own. Enterprise Server answers below the repository.
  const rawHost =
    serverUrl === 'https://github.com'
      ? 'https://raw.githubusercontent.com'
      : /^https:\/\/[\w-]+\.ghe\.com$/.test(serverUrl) && serverUrl.replace('//', '//raw.');
  const rawFolder = (name: string) => (rawHost ? `${rawHost}/${name}` : `${serverUrl}/${name}/raw`);
  return {
    repository: (name) => `${serverUrl}/${name}`,
    file: (name, commit, path) => `${rawFolder(name)}/${commit}/${encodePath(path)}`,
  };
}
