import { isRecord } from '../../support/data.ts';

export interface RawResponse {
  status: number;
  headers: Record<string, string | number | undefined>;
  body: unknown;
}

export interface QueryError {
  type?: string;
  message?: string;
  path?: (string | number)[];
  locations?: unknown;
  extensions?: { code?: string };
}

export type Outcome =
  /** For GraphQL, parts of it may still have failed. */
  | { kind: 'answered'; data: Record<string, unknown>; errors: QueryError[] }
  /** `waitMs` is absent when GitHub does not say how long. */
  | { kind: 'limited'; waitMs?: number }
  /**
   * `heavy` would fail again unless it asked for less, `flaky` may pass as it is, and `refused` will not.
   * `invalid` is a query that this server or token can never run, and `untrusted` a certificate that Node refuses.
   */
  | { kind: 'heavy' | 'flaky' | 'refused' | 'unauthorised' | 'invalid' | 'untrusted'; reason: string };

export type Api = 'graphql' | 'rest';

const TIMEOUT_WORDS = /time(d)? ?out|in time|resource limits/i;

const NEVER_RUNS = ['INSUFFICIENT_SCOPES', 'MAX_NODE_LIMIT_EXCEEDED'];

/** A variable may hold a stranger's text, so an error about one must not end the run. */
const isInvalid = ({ type = '', message = '', locations, extensions }: QueryError) =>
  NEVER_RUNS.includes(type) || (Boolean(extensions?.code ?? locations) && !message.startsWith('Variable'));

export function numberHeader(response: RawResponse, name: string): number | undefined {
  const value = Number.parseInt(String(response.headers[name]), 10);
  return Number.isNaN(value) ? undefined : value;
}

function limitOf(
  response: RawResponse,
  words: string,
  errors: QueryError[],
  now: number,
): Outcome | undefined {
  const retryAfter = numberHeader(response, 'retry-after');
  const spent = numberHeader(response, 'x-ratelimit-remaining') === 0;
  const secondary = /secondary rate|abuse detection/i.test(words);
  // GitHub spells the type both RATE_LIMITED and RATE_LIMIT, and may send it with points remaining.
  const named = errors.some(({ type }) => type?.startsWith('RATE_LIMIT')) || /API rate limit/i.test(words);
  const implied = response.status === 429 || (response.status === 403 && (spent || retryAfter !== undefined));
  if (!secondary && !named && !implied) return undefined;
  if (retryAfter !== undefined) return { kind: 'limited', waitMs: retryAfter * 1000 };
  const reset = numberHeader(response, 'x-ratelimit-reset');
  if (reset === undefined || !(spent || (named && !secondary))) return { kind: 'limited' };
  return { kind: 'limited', waitMs: Math.max(0, reset * 1000 - now) + 1000 };
}

/** Says what a response means. A 200 can hide a rate limit, a time-out or half a body. */
export function classify(api: Api, response: RawResponse, now: number): Outcome {
  const { status } = response;
  const body = isRecord(response.body) ? response.body : {};
  const errors: QueryError[] = Array.isArray(body.errors) ? body.errors.filter(isRecord) : [];
  // An error with a path may quote what was asked for, which a stranger can word to look like a limit.
  const general = errors.filter(({ type, path }) => !path || type?.startsWith('RATE_LIMIT'));
  const words = [body.message, ...general.map(({ message }) => message)]
    .filter((text) => typeof text === 'string')
    .join(' ');

  const limit = limitOf(response, words, general, now);
  if (limit) return limit;

  const reason = `GitHub answered ${status}${words && `: ${words}`}`;
  if (status === 401) return { kind: 'unauthorised', reason };
  if (status === 502 || status === 504) return { kind: 'heavy', reason };
  if (status >= 500 || status === 408) return { kind: 'flaky', reason };
  if (status >= 300) return { kind: 'refused', reason };
  if (status === 204) return { kind: 'answered', data: {}, errors: [] };

  const data =
    api === 'graphql' ? body.data : Array.isArray(response.body) ? { items: response.body } : response.body;
  // An id that is too large for `databaseId` is read from the node id.
  if (isRecord(data))
    return { kind: 'answered', data, errors: errors.filter(({ path }) => path?.at(-1) !== 'databaseId') };
  if (errors.length === 0) return { kind: 'flaky', reason: "GitHub's answer was empty" };
  const heavy = TIMEOUT_WORDS.test(words) || errors.some(({ type }) => type === 'RESOURCE_LIMITS_EXCEEDED');
  // With no `data` at all, not even null, the query was refused before it ran.
  const mistake = heavy || 'data' in body ? undefined : errors.find(isInvalid);
  if (mistake)
    return { kind: 'invalid', reason: `GitHub refused a query: ${mistake.message ?? mistake.type ?? ''}` };
  return { kind: heavy ? 'heavy' : 'flaky', reason };
}
