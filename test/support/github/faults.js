// The ways in which GitHub is known to fail. Return one from `github.intercept`:
//
//   github.intercept = (request) => (request.body.includes('topic(') ? faults.badGateway : undefined);
//   github.intercept = firstTimes(2, faults.reset);
//
// A fault gets `{ request, github, answer }`, where `answer()` gives the true reply, and returns a reply.

export const typedError = (type, message) => Object.assign(new Error(message), { type });

const html = (status, title) => () => ({ status, body: `<html><body><h1>${title}</h1></body></html>` });

const WENT_WRONG =
  'Something went wrong while executing your query. This may be the result of a timeout, or it could be a GitHub bug.';
const PRIMARY = 'API rate limit exceeded for installation ID 1.';
const SECONDARY = 'You have exceeded a secondary rate limit. Please wait a few minutes before you try again.';

/** GraphQL reports this failure inside a 200, where REST uses `restStatus`. */
const refusal = ({ kind }, restStatus, error, rest = {}) =>
  kind === 'graphql'
    ? { body: { ...rest, errors: [error] } }
    : { status: restStatus, body: { message: error.message } };

function budgetHeaders({ github, request, remaining }) {
  const budget = request.kind === 'graphql' ? github.budgets.graphql : github.budgets.core;
  return { ...budget.headers(), 'x-ratelimit-remaining': remaining };
}

export const faults = {
  serverError: () => ({ status: 500, body: { message: 'Server Error' } }),
  badGateway: html(502, '502 Bad Gateway'),
  unavailable: html(503, 'No server is currently available to service your request.'),
  gatewayTimeout: html(504, "We couldn't respond to your request in time."),
  timeoutAsJson: () => ({ status: 502, body: { data: null, errors: [{ message: WENT_WRONG }] } }),
  errorInside200: ({ request }) => refusal(request, 500, { message: WENT_WRONG }, { data: null }),
  htmlInside200: html(200, 'Unicorn!'),
  emptyBody: () => ({ headers: { 'content-type': 'application/json' } }),
  reset: () => ({ connection: 'reset' }),
  /** No headers, ever. */
  hang: () => ({ connection: 'hang' }),
  /** Half of the body, then silence. */
  stall: ({ answer }) => ({ ...answer(), connection: 'stall' }),
  /** Half of the body, then the connection closes. */
  cutOff: ({ answer }) => ({ ...answer(), connection: 'cut' }),
  rateLimited: ({ github, request, remaining = 0 }) => ({
    ...refusal(request, 403, { type: 'RATE_LIMITED', message: PRIMARY }),
    headers: budgetHeaders({ github, request, remaining }),
  }),
  /** The other spelling, which may come with points apparently left. */
  rateLimit: ({ github, request }) => ({
    ...refusal(request, 429, { type: 'RATE_LIMIT', code: 'graphql_rate_limit', message: PRIMARY }),
    headers: budgetHeaders({ github, request, remaining: request.kind === 'graphql' ? 7 : 0 }),
  }),
};

/** `status` is 403, 429 or (for GraphQL) 200. GitHub does not always say how many seconds to wait. */
export const secondaryLimit =
  ({ status = 403, retryAfter } = {}) =>
  ({ request }) => ({
    ...(status === 200
      ? refusal(request, 403, { message: SECONDARY })
      : { status, body: { message: SECONDARY } }),
    headers: retryAfter === undefined ? {} : { 'retry-after': retryAfter },
  });

/**
 * Partial data: each field for which `matches('Type.field', repository)` holds fails, and nulls as much as
 * the schema says it must. With `type: null` the error has no type.
 */
export const partialData =
  (matches, { type = 'RESOURCE_LIMITS_EXCEEDED' } = {}) =>
  ({ answer }) => {
    const error = () =>
      type ? typedError(type, 'Resource limits for this query exceeded.') : new Error(WENT_WRONG);
    return answer({ breakField: (field, repo) => matches(field, repo) && error() });
  };

/** A hook that answers the first `count` requests that `matches` with `fault`. */
export function firstTimes(count, fault, matches = () => true) {
  return (request) => (matches(request) && count-- > 0 ? fault : undefined);
}
