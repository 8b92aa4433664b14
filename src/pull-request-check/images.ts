import { isRecord } from '../support/data.ts';
import { fetchThroughProxy } from '../support/proxy.ts';

export interface ImageCheck {
  image: string;
  verdict: 'public' | 'unavailable' | 'unchecked';
  note: string;
}

/** By the host in an image's name: the origin of its API, and that of its token service if it is another. */
export type Registries = ReadonlyMap<string, { api: string; auth?: string }>;

const DOCKER_HUB = { api: 'https://registry-1.docker.io', auth: 'https://auth.docker.io' };

/** An image's name is a stranger's text, so no other host is ever contacted, not even by a redirect. */
const PUBLIC_REGISTRIES: Registries = new Map<string, { api: string; auth?: string }>([
  ['docker.io', DOCKER_HUB],
  ['index.docker.io', DOCKER_HUB],
  ['registry.gitlab.com', { api: 'https://registry.gitlab.com', auth: 'https://gitlab.com' }],
  ...['ghcr.io', 'quay.io', 'gcr.io', 'public.ecr.aws', 'mcr.microsoft.com'].map(
    (host) => [host, { api: `https://${host}` }] as const,
  ),
]);

const MANIFEST_TYPES = [
  'application/vnd.oci.image.index.v1+json',
  'application/vnd.oci.image.manifest.v1+json',
  'application/vnd.docker.distribution.manifest.list.v2+json',
  'application/vnd.docker.distribution.manifest.v2+json',
].join(', ');

const TIMEOUT_MS = 15_000;

export function parseImage(image: string): { host: string; path: string; reference: string } | undefined {
  const [, name, tag, digest] =
    /^([^@]+?)(?::(\w[\w.-]{0,127}))?(?:@(sha256:[0-9a-f]{64}))?$/.exec(image) ?? [];
  const parts = name?.split('/') ?? [];
  const hasHost = parts.length > 1 && /[.:]|^localhost$/.test(parts[0] ?? '');
  const host = hasHost ? (parts.shift() ?? '').toLowerCase() : 'docker.io';
  if (parts.length === 0 || !parts.every((part) => /^[a-z0-9][a-z0-9._-]*$/.test(part))) return undefined;
  if (parts.length === 1 && PUBLIC_REGISTRIES.get(host) === DOCKER_HUB) parts.unshift('library');
  return { host, path: parts.join('/'), reference: digest ?? tag ?? 'latest' };
}

/** Asks for an image's manifest as `docker pull` would with no login. Only a refusal counts against it. */
export async function checkImage(image: string, registries = PUBLIC_REGISTRIES): Promise<ImageCheck> {
  const parsed = parseImage(image);
  if (!parsed) return { image, verdict: 'unavailable', note: 'this is not a name that Docker accepts' };
  const { host, path, reference } = parsed;
  const registry = registries.get(host);
  if (!registry) return { image, verdict: 'unchecked', note: `${host} is not a well-known public registry` };

  const request = { redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) } as const;
  const ask = (headers = {}) =>
    fetchThroughProxy(`${registry.api}/v2/${path}/manifests/${reference}`, {
      ...request,
      method: 'HEAD',
      headers: { accept: MANIFEST_TYPES, ...headers },
    });
  try {
    let response = await ask();
    const tokenUrl = response.status === 401 ? tokenUrlOf(response, path) : undefined;
    if (tokenUrl) {
      if (tokenUrl.origin !== (registry.auth ?? registry.api))
        return { image, verdict: 'unchecked', note: `${host} named an unknown token service` };
      response = await fetchThroughProxy(tokenUrl, request);
      const grant: unknown = response.ok ? await response.json() : undefined;
      if (isRecord(grant))
        response = await ask({ authorization: `Bearer ${String(grant.token ?? grant.access_token)}` });
    }
    if (response.ok) return { image, verdict: 'public', note: 'it can be pulled anonymously' };
    if ([401, 403, 404].includes(response.status))
      return { image, verdict: 'unavailable', note: 'it is private, or does not exist' };
    return { image, verdict: 'unchecked', note: `${host} answered ${response.status}` };
  } catch {
    return { image, verdict: 'unchecked', note: `${host} could not be reached` };
  }
}

function tokenUrlOf(challenge: Response, path: string): URL | undefined {
  const header = challenge.headers.get('www-authenticate') ?? '';
  const [realm, service] = ['realm', 'service'].map(
    (name) => new RegExp(`${name}="([^"]*)"`).exec(header)?.[1],
  );
  if (!/^bearer /i.test(header) || !realm) return undefined;
  const url = new URL(realm);
  if (service) url.searchParams.set('service', service);
  url.searchParams.set('scope', `repository:${path}:pull`);
  return url;
}
