// The `fetch` that Octokit is given. Node's own takes a tenth of an idle run's CPU time to load and to warm up, so
// it is left for what `node:http` does not do: a proxy, and a redirect.
import { request as http, type IncomingMessage } from 'node:http';
import { request as https } from 'node:https';
import { gunzipSync } from 'node:zlib';
import { fetchThroughProxy, proxyFor } from '../../support/proxy.ts';

interface Outgoing {
  method: string;
  headers: Record<string, string>;
  body?: string;
  signal: AbortSignal;
}

/** As much of a `Response` as Octokit uses. `body` has arrived whole. */
interface Incoming {
  status: number;
  headers: Map<string, string>;
  body: string;
  text(): Promise<string>;
}

const REDIRECTS = [301, 302, 303, 307, 308];

const incoming = (status: number, headers: [string, unknown][], body: string): Incoming => ({
  status,
  headers: new Map(headers.map(([name, value]) => [name, String(value)])),
  body,
  text: () => Promise.resolve(body),
});

async function sendDirectly(url: string, { method, headers, body, signal }: Outgoing): Promise<Incoming> {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = { method, headers: { ...headers, 'accept-encoding': 'gzip' }, signal };
    (url.startsWith('https:') ? https : http)(url, options, resolve).on('error', reject).end(body);
  });
  const sent = Buffer.concat((await response.toArray()) as Buffer[]);
  const isPacked = response.headers['content-encoding'] === 'gzip' && sent.length > 0;
  const text = (isPacked ? gunzipSync(sent) : sent).toString();
  return incoming(response.statusCode ?? 0, Object.entries(response.headers), text);
}

export async function transport(url: string, outgoing: Outgoing): Promise<Incoming> {
  const direct = proxyFor(url) ? undefined : await sendDirectly(url, outgoing);
  if (direct && !REDIRECTS.includes(direct.status)) return direct;
  const response = await fetchThroughProxy(url, outgoing);
  return incoming(response.status, [...response.headers], await response.text());
}
