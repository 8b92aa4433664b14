import type { IncomingMessage, ServerResponse } from 'node:http';
import { digest } from '../support/data.ts';

const CONTENT_TYPES = new Map([
  ['html', 'text/html'],
  ['css', 'text/css'],
  ['js', 'text/javascript'],
  ['svg', 'image/svg+xml'],
  ['xml', 'application/atom+xml'],
  ['json', 'application/json'],
  ['yaml', 'text/yaml'],
]);

export interface Reply {
  status: number;
  /** The usual file extension of the body's format. */
  format: string;
  body: string;
  headers?: Record<string, string>;
}

export const failure = (status: number, error: string, headers?: Reply['headers']): Reply => ({
  status,
  format: 'json',
  body: `${JSON.stringify({ error })}\n`,
  headers,
});

/** A proxy that compresses the body hands the tag back as a weak one. */
const isKnown = (etag: string, header = '') =>
  header.split(',').some((tag) => ['*', etag, `W/${etag}`].includes(tag.trim()));

export function send(request: IncomingMessage, response: ServerResponse, reply: Reply): void {
  const etag = reply.status === 200 && `"${digest(reply.body)}"`;
  const headers = {
    // Clients may keep a copy, but ask each time whether it still holds.
    'cache-control': 'no-cache',
    'x-content-type-options': 'nosniff',
    // The rest of the policy is in each page, where a static host needs it.
    'content-security-policy': "frame-ancestors 'none'",
    ...(etag && { etag }),
    ...reply.headers,
  };
  if (etag && isKnown(etag, request.headers['if-none-match'])) {
    response.writeHead(304, headers).end();
    return;
  }
  const type = `${CONTENT_TYPES.get(reply.format) ?? 'text/plain'}; charset=utf-8`;
  response
    .writeHead(reply.status, {
      ...headers,
      'content-type': type,
      'content-length': Buffer.byteLength(reply.body),
    })
    .end(reply.body);
}
