// The one place that talks to GitHub's API.
import { Octokit } from '@octokit/rest';
import { isRecord } from '../../support/data.ts';
import { messageOf } from '../../support/errors.ts';
import { proxyFor } from '../../support/proxy.ts';
import type { Connection } from './client.ts';
import type { Outcome, RawResponse } from './outcome.ts';
import { transport } from './transport.ts';

export type ApiRequest =
  | { query: string; variables: Record<string, unknown> }
  | { route: string; parameters: Record<string, unknown> };

const ignore = () => undefined;

export class Wire {
  readonly #octokit: Octokit;
  /** For messages. It leaves out the proxy's password. */
  readonly #through: string;

  constructor(private readonly connection: Connection) {
    const proxy = proxyFor(connection.graphqlUrl);
    this.#through = proxy ? ` through the proxy ${proxy.host}` : '';
    this.#octokit = new Octokit({
      auth: connection.token,
      baseUrl: connection.apiUrl,
      userAgent: 'd6e-app-registry',
      log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
      request: { fetch: transport },
    });
  }

  /** Gives GitHub's response, whatever its status, or why there was none. */
  async exchange(request: ApiRequest, timeoutMs: number): Promise<RawResponse | Outcome> {
    const signal = AbortSignal.timeout(timeoutMs);
    try {
      const { status, headers, data } = await this.#send(request, signal);
      const body: unknown = status === 204 ? undefined : JSON.parse(String(data));
      return { status, headers, body };
    } catch (error) {
      if (signal.aborted) return { kind: 'heavy', reason: `GitHub did not answer in time${this.#through}` };
      if (error instanceof SyntaxError) return { kind: 'flaky', reason: "GitHub's answer was not JSON" };
      if (isRecord(error) && isRecord(error.response)) {
        const { status, headers, data } = error.response;
        return { status, headers, body: data } as RawResponse;
      }
      const cause = rootCause(error);
      const reason = `the connection to GitHub${this.#through} failed: ${cause}`;
      if (/certificate/i.test(cause)) return { kind: 'untrusted', reason };
      return { kind: /^Proxy response \(40[37]\)/.test(cause) ? 'refused' : 'flaky', reason };
    }
  }

  #send(request: ApiRequest, signal: AbortSignal): Promise<Omit<RawResponse, 'body'> & { data: unknown }> {
    // Octokit's own JSON is slow both ways, and it passes a body that does not parse on as text.
    const options = { signal, parseSuccessResponseBody: false };
    if ('route' in request)
      return this.#octokit.request(request.route, { ...request.parameters, request: options });
    // Without the header, the form of a node id depends on the repository's age.
    const headers = { 'x-github-next-global-id': '1', 'content-type': 'application/json; charset=utf-8' };
    const url = this.connection.graphqlUrl;
    return this.#octokit.request({
      method: 'POST',
      url,
      headers,
      data: JSON.stringify(request),
      request: options,
    });
  }
}

const rootCause = (error: unknown): string =>
  (error instanceof Error && error.cause instanceof Error && rootCause(error.cause)) || messageOf(error);
