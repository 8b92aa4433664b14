// The shapes of marketplace entry fields that we repeat in a catalog. They are narrower than what clients
// accept, on purpose: one entry that a client dislikes can void the file for everyone.
import { isRecord } from '../../../support/data.ts';
import { COUNT, anyOf, listOf, mapOf, matching, objectWithOnly, shape } from './shapes.ts';

export const PLAIN = matching(/^[!-~][ -~]*$/, 'plain text');
export const KEY = /^(?!constructor$|prototype$)[A-Za-z][\w-]*$/;

export const PLAIN_PATH = matching(/^(?!.*\.\.)\.\/[\w./@+-]*$/, 'a plain path that starts with "./"');

export const PLAIN_OBJECT = shape(
  'an object of plain values',
  (value) => isRecord(value) && /^[ -[\]-~]*$/.test(JSON.stringify(value)),
);

const localServer = objectWithOnly(
  'a server',
  { command: PLAIN },
  { type: matching(/^stdio$/, 'stdio'), args: listOf(PLAIN), env: mapOf(PLAIN, KEY) },
);

const remoteServer = objectWithOnly(
  'a server',
  {
    type: matching(/^(?:http|sse)$/, 'http or sse'),
    url: shape(
      'a URL',
      (url) => typeof url === 'string' && /^https:\/\/[!-~]+$/.test(url) && URL.canParse(url),
    ),
  },
  { headers: mapOf(PLAIN, KEY) },
);

export const PLAIN_SERVERS = anyOf(
  'a path, or servers with only "command", "args" and "env", or "type", "url" and "headers"',
  matching(/^(?!.*\.\.)\.\/[\w./@+-]+\.json$/, 'a path'),
  mapOf(anyOf('a server', localServer, remoteServer), KEY),
);

const hook = objectWithOnly(
  'a hook',
  { type: matching(/^command$/, 'command'), command: PLAIN },
  { timeout: COUNT },
);

export const plainHooks = (events: string[]) =>
  anyOf(
    'an object of known events, with "command" hooks only',
    mapOf(
      listOf(
        objectWithOnly('a group', { hooks: listOf(hook) }, { matcher: matching(/^[\w|]*$|^\*$/, 'tools') }),
      ),
      new RegExp(`^(?:${events.join('|')})$`),
    ),
  );
