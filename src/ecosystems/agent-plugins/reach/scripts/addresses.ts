import { UNKNOWN, isExact, shown } from './values.ts';

const URL_START =
  /^(?:git\+)?(?:(?:https?|wss?|s?ftps?|ssh|git):\/\/(?:[^/?#\\]*@)?([^/?#\\]+)|git@([^/:]+):)/i;

/** Addresses that name a file format, and that nothing fetches. */
const NAMESPACES = new Set([
  'json-schema.org',
  'purl.org',
  'schemas.microsoft.com',
  'schemas.openxmlformats.org',
  'www.w3.org',
]);

export const isNamespace = (host: string): boolean => NAMESPACES.has(host);

/** `whole` unless an unknown part could make it another host. An unknown port is left out. */
export function hostOf(address: string): { name: string; whole: boolean } | undefined {
  const [, ofUrl, ofRemote] = URL_START.exec(address.slice(0, 2000)) ?? [];
  const written = (ofUrl ?? ofRemote)?.replace(/:(?!\d+$)[^:\]]*$/, '');
  if (!written || /^\w+:\/\/\w+:\/\//.test(address)) return undefined;
  // What follows a base address is nearly always a path.
  const known = written.replace(new RegExp(`(?<=\\w)${UNKNOWN}+$`), '');
  if (!isExact(known)) {
    const domain = /(?:\.[a-z\d-]+){2,}$/i.exec(shown(known))?.[0];
    return domain ? { name: `*${domain.toLowerCase()}`, whole: false } : undefined;
  }
  const name = URL.canParse(`http://${known}`) ? new URL(`http://${known}`).host : '';
  return /^[\w[][\w.:[\]-]*$/.test(name) ? { name, whole: known === written } : undefined;
}

/** Where tools keep credentials, from the home folder. */
const STORES = [
  '.aws',
  '.azure',
  '.claude.json',
  '.claude/.credentials.json',
  '.codex/auth.json',
  '.config/gcloud',
  '.config/gh',
  '.docker/config.json',
  '.gemini/oauth_creds.json',
  '.git-credentials',
  '.gnupg',
  '.kube',
  '.netrc',
  '.npmrc',
  '.pgpass',
  '.pypirc',
  '.ssh',
  'Library/Keychains',
];

const STORE = new RegExp(`(?:^|/)(${STORES.join('|').replaceAll('.', '\\.')})(?:/|$)`);

export function storeOf(path: string): string | undefined {
  const store = STORE.exec(path)?.[1];
  return store && `~/${store}`;
}
