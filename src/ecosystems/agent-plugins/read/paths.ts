import { posix } from 'node:path';

const MAX_PATH_LENGTH = 300;

export const join = (folder: string, path: string): string =>
  folder && path ? `${folder}/${path}` : folder || path;

/** A relative path as a tree spells it, or nothing if it is absolute, leaves its folder or is not portable. */
export function cleanPath(path: string): string | undefined {
  if (path.length > MAX_PATH_LENGTH || /^[/~]|[:\\\p{C}]/u.test(path)) return undefined;
  const clean = posix.normalize(path).replace(/\/$/, '');
  if (clean.split('/').includes('..')) return undefined;
  return clean === '.' ? '' : clean;
}

export const differsInCase = (a: string, b: string): boolean =>
  a !== b && a.toLowerCase() === b.toLowerCase();
