import { UserError } from '../../support/errors.ts';
import type { Connection } from './client.ts';

/** Discovery leaves this share of each rate limit for pull-request checks, which draw on the same one. */
export const DISCOVERY_RESERVE = 0.1;

function urlFrom(variable: string, fallback: string): string {
  const url = process.env[variable]?.trim() || fallback;
  if (!/^https?:\/\//.test(url) || !URL.canParse(url)) {
    throw new UserError(
      `${variable} is "${url}", which is not a URL. Set it to one like ${fallback}, or unset it.`,
    );
  }
  return url.replace(/\/+$/, '');
}

export const serverUrl = (): string => urlFrom('GITHUB_SERVER_URL', 'https://github.com');

/** Finds GitHub where a runner says it is. */
export function connect(token: string, reserve = 0): Connection {
  const apiUrl = urlFrom('GITHUB_API_URL', 'https://api.github.com');
  // An Enterprise Server has REST under /api/v3 and GraphQL under /api/graphql.
  const graphqlUrl = urlFrom('GITHUB_GRAPHQL_URL', `${apiUrl.replace(/\/v3$/, '')}/graphql`);
  return { token, apiUrl, graphqlUrl, serverUrl: serverUrl(), reserve };
}
