import { checkBypass, getProxyUrl } from '@actions/http-client/lib/proxy';
import type { ProxyAgent } from 'undici';
import { remember } from './data.ts';
import { UserError } from './errors.ts';

const agents = new Map<string, ProxyAgent>();

/** The proxy that `https_proxy`, `http_proxy` and `no_proxy` give for an address, by a runner's own rules. */
export function proxyFor(url: string | URL): URL | undefined {
  const target = new URL(url);
  const variable = target.protocol === 'https:' ? 'https_proxy' : 'http_proxy';
  if (checkBypass(target) || !(process.env[variable] || process.env[variable.toUpperCase()]))
    return undefined;
  try {
    let proxy = getProxyUrl(target);
    // "proxy.example.com:3128" parses as a URL whose scheme is the host.
    if (proxy && !proxy.host) proxy = new URL(`http://${proxy.href}`);
    if (proxy && /^https?:$/.test(proxy.protocol)) return proxy;
  } catch {
    // The parser's message would quote the proxy's password.
  }
  throw new UserError(
    `${variable} is not the address of an HTTP proxy. Set it to one like http://proxy.example.com:3128, or unset it.`,
  );
}

/** Node's own `fetch` ignores the proxy variables. */
export async function fetchThroughProxy(url: string | URL, init: RequestInit = {}): Promise<Response> {
  const proxy = proxyFor(url);
  if (!proxy) return fetch(url, init);
  // Node's `fetch` may refuse an agent from another version of undici, so both come from this one.
  const undici = await import('undici');
  const dispatcher = remember(agents, proxy.href, () => {
    const { origin, username, password } = new URL(proxy.href);
    const login = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64');
    return new undici.ProxyAgent({ uri: origin, token: username ? `Basic ${login}` : undefined });
  });
  return undici.fetch(url, { ...init, dispatcher });
}
