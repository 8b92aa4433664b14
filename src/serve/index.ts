import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { isIPv6, type AddressInfo } from 'node:net';
import type { Home } from '../site/site.ts';
import { codeOf, messageOf, UserError } from '../support/errors.ts';
import { apiReply, isApiPath } from './api.ts';
import { LiveRegistry } from './live-registry.ts';
import { pageReply } from './pages.ts';
import { failure, send, type Reply } from './reply.ts';

export interface ServeOptions {
  registryPath: string;
  /** 0 takes any free port. */
  port: number;
  host: string;
  home?: Home;
  /** Told of files that cannot be read. The server carries on. */
  onWarning?: (message: string) => void;
}

async function replyTo(registry: LiveRegistry, { method, url = '/' }: IncomingMessage): Promise<Reply> {
  if (method !== 'GET' && method !== 'HEAD') {
    return failure(405, 'The registry is read-only. Use GET or HEAD.', { allow: 'GET, HEAD' });
  }
  // No listed id needs percent-encoding, so the path is matched as it came.
  const [target = '', query] = url.split('?', 2);
  const path = target.replace(/^\/+/, '');
  try {
    return isApiPath(path)
      ? apiReply(registry, path, new URLSearchParams(query))
      : await pageReply(registry, path);
  } catch (error) {
    registry.warn(`A request failed: ${messageOf(error)}`);
    return failure(500, 'The server could not answer. Its log says why.');
  }
}

function listenFailure(error: unknown, { host, port }: ServeOptions): UserError {
  return new UserError(
    codeOf(error) === 'EADDRINUSE'
      ? `Port ${port} is in use on ${host}. Choose another with --port.`
      : `Cannot listen on ${host}, port ${port} (${messageOf(error)}). Check --host and --port.`,
  );
}

/** Serves the catalog and the marketplace API from a registry folder, following it as it changes. */
export async function serve(options: ServeOptions): Promise<{ url: string; close(): Promise<void> }> {
  const registry = new LiveRegistry(options);
  const server = createServer((request, response) => {
    void replyTo(registry, request).then((reply) => send(request, response, reply));
  });
  try {
    // Node would take an empty host for every interface.
    await once(server.listen(options.port, options.host || '127.0.0.1'), 'listening');
  } catch (error) {
    throw listenFailure(error, options);
  }
  const { address, port } = server.address() as AddressInfo;
  return {
    url: `http://${isIPv6(address) ? `[${address}]` : address}:${port}/`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
