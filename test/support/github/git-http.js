// Read-only git over HTTP, answered by the real `git http-backend`.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';

/** Below this path, the next segment is the name of another host. */
export const ELSEWHERE = '/elsewhere/';

const ROUTE =
  /^(?:\/elsewhere\/([^/]+))?\/(.+?)(\.git)?(\/info\/refs(?=\?service=git-upload-pack$)|\/git-upload-pack$)/;

// Looking for deltas would cost the tests time, and change nothing that they see.
const CONFIG = { 'uploadpack.allowFilter': true, 'pack.window': 0, 'pack.threads': 1 };

export class GitServer {
  #root;
  /** By repository, the refs that its copy on disk has. */
  #exported = new WeakMap();
  #copies = 0;
  #greetings = new Map();
  #stopped = false;

  constructor(github) {
    this.github = github;
  }

  /** A reply, or undefined if the request is not a fetch. */
  async answer(incoming) {
    const [, host, path, ending = '', service] = ROUTE.exec(incoming.url) ?? [];
    if (!service) return undefined;
    const { github } = this;
    const sent = await buffer(incoming).catch(() => undefined);
    if (!sent) return { connection: 'hang' };
    const body = incoming.headers['content-encoding'] === 'gzip' ? gunzipSync(sent) : sent;
    const [scheme, credential = ''] = incoming.headers.authorization?.split(' ') ?? [];
    const request = {
      host,
      path: path + ending,
      repo: host ? github.elsewhere.get(`${host}/${path}`) : github.find(path),
      command: incoming.method === 'GET' ? 'greeting' : (/command=([a-z-]+)/.exec(body)?.[1] ?? 'fetch'),
      authorization: /^basic$/i.test(scheme) ? atob(credential) : credential,
    };
    github.gitRequests.push(request);

    const fault = await github.interceptGit(request);
    let reply = { status: fault };
    if (typeof fault !== 'number') {
      const truth = this.#refusal(request) ?? (await this.#serve(request.repo, incoming, service, body));
      reply = fault ? fault({ answer: () => truth, request, github }) : truth;
    }
    request.status = reply.connection ?? reply.status ?? 200;
    return reply;
  }

  stop() {
    this.#stopped = true;
    if (this.#root) rmSync(this.#root, { recursive: true, force: true });
  }

  /** Like GitHub, it does not say whether a repository is absent or closed. */
  #refusal({ host, repo, authorization }) {
    const signedIn = !host && authorization === `x-access-token:${this.github.token}`;
    if (repo?.owner.ipAllowList) return { status: 403 };
    if (repo && !this.#stopped && (!repo.private || (signedIn && this.github.canSee(repo)))) return undefined;
    return authorization ? { status: 404 } : { status: 401, headers: { 'www-authenticate': 'Basic' } };
  }

  /** Set a repository's `gitProtocol` to 0 for a host that does not speak version 2. */
  #serve(repo, { method, headers }, service, body) {
    const protocol = repo.gitProtocol === 0 ? '' : (headers['git-protocol'] ?? '');
    const run = () => this.#backend(repo, { method, service, protocol, body });
    if (method !== 'GET' || protocol !== 'version=2') return run();
    // Half of all requests are this greeting, which names no ref and so is the same for most repositories.
    const key = JSON.stringify([repo.objects.format, repo.gitConfig]);
    if (!this.#greetings.has(key)) this.#greetings.set(key, run());
    return this.#greetings.get(key);
  }

  async #backend(repo, { method, service, protocol, body }) {
    const settings = Object.entries({ ...CONFIG, ...repo.gitConfig }).flatMap((pair) => [
      '-c',
      pair.join('='),
    ]);
    const backend = spawn('git', [...settings, 'http-backend'], {
      stdio: ['pipe', 'pipe', 'ignore'],
      env: {
        PATH: process.env.PATH,
        GIT_CONFIG_NOSYSTEM: '1',
        GIT_HTTP_EXPORT_ALL: '1',
        GIT_PROJECT_ROOT: this.folderOf(repo),
        GIT_PROTOCOL: protocol,
        PATH_INFO: service,
        REQUEST_METHOD: method,
        QUERY_STRING: method === 'GET' ? 'service=git-upload-pack' : '',
        CONTENT_TYPE: 'application/x-git-upload-pack-request',
      },
    });
    backend.stdin.on('error', () => undefined).end(body);
    const output = Buffer.concat(await backend.stdout.toArray());
    const end = output.indexOf('\r\n\r\n');
    if (end < 0) return { status: 500 };
    const lines = output.toString('latin1', 0, end).toLowerCase().split('\r\n');
    const { status = '200', ...headers } = Object.fromEntries(lines.map((line) => line.split(': ')));
    return { status: Number.parseInt(status), headers, body: output.subarray(end + 4) };
  }

  /** A repository goes to disk when git first asks for it, and again after each push. */
  folderOf(repo) {
    const state = JSON.stringify([repo.pushedAt, ...repo.refs()]);
    if (this.#exported.get(repo)?.state !== state) {
      this.#root ??= mkdtempSync(join(tmpdir(), 'registry-host-'));
      this.#exported.set(repo, { state, folder: repo.exportTo(join(this.#root, String(this.#copies++))) });
    }
    return this.#exported.get(repo).folder;
  }
}
