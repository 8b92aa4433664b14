// A fake GitHub on loopback. Queries are validated and executed against GitHub's published schema.
//
//   const github = await FakeGitHub.start();
//   const repo = github.create('acme/tool', { topics: ['d6e-app'], files: { 'README.md': '# Tool' } });
//   repo.push({ 'README.md': '# Better' });      // and the rest of repository.js
//   github.intercept = () => faults.badGateway;  // see faults.js
//
// It serves git too, at `URL/acme/tool.git`, through the real `git http-backend`. A private repository needs
// the token. Git that has `github.env` reaches every https address here, and no real host:
//
//   github.createElsewhere('https://gitlab.example.com/group/tool.git', { files, objectFormat: 'sha256' });
//   repo.push({ 'run.sh': { executable: '#!/bin/sh\n' } });
//   repo.branch('stable');
//   github.interceptGit = ({ host, repo }) => 429;  // a status, any reply of faults.js, or nothing
//   github.gitRequests;                             // also `gitRequests` of each run in world.js
//
// Ids and dates depend only on the order of calls, so the same history always gives the same bytes.
import { Budget } from './budget.js';
import { ELSEWHERE } from './git-http.js';
import { Repository } from './repository.js';
import { listen } from './server.js';

const MINUTE = 60_000;

export class FakeGitHub {
  /** Where the web pages and raw files are. The REST API is below `/api`, and GraphQL at `/api/graphql`. */
  url;
  token = ['fake', 'token', 'for', 'tests'].join('-');
  /** Whether the token can see private repositories, as a personal one may. */
  seesPrivate = false;
  /** `newest`, or `older` as on an Enterprise Server. */
  schema = 'newest';
  /** The registry's own repository, with its pull requests and settings: see home.js. */
  remote;
  pulls = [];
  mayOpenPulls = true;
  signsCommits = true;
  /** Whether a blob's `text` is converted from UTF-16 and loses its BOM. GitHub does not say. */
  transcodes = false;
  /** A query that needs more modelled milliseconds than this times out, in no real time. */
  timeLimit = 10_000;
  budgets = {
    graphql: new Budget('graphql', 1000),
    core: new Budget('core', 1000),
    search: new Budget('search', 30, 60),
  };
  /** Every API request: `{ kind: 'graphql' | 'rest', method, path, body, status, points, touched, read }`. */
  requests = [];
  /** Called with each API request before it is answered. May change the world, and may return a fault. */
  intercept = () => undefined;
  /** Every git request: `{ host, path, repo, command, authorization, status }`. `host` is unset for GitHub. */
  gitRequests = [];
  /** Called with each git request before it is answered. May return a status, or a fault. */
  interceptGit = () => undefined;

  /** Set it to a new Map while nothing changes, and each listing is worked out once, not for every page. */
  listings;

  /** By node id, oldest first. */
  repositories = new Map();
  /** Repositories on other hosts, by `host/path` with no `.git`. */
  elsewhere = new Map();
  #byName = new Map();
  #redirects = new Map();
  #accounts = new Map();
  #lastId = 1000;
  #time = Date.parse('2026-01-01T00:00:00Z');

  static async start() {
    const github = new FakeGitHub();
    return Object.assign(github, await listen(github));
  }

  /** The variables that send a process here. */
  get env() {
    return {
      GITHUB_SERVER_URL: this.url,
      GITHUB_API_URL: `${this.url}/api`,
      GITHUB_GRAPHQL_URL: `${this.url}/api/graphql`,
      GIT_CONFIG_COUNT: '1',
      GIT_CONFIG_KEY_0: `url.${this.url}${ELSEWHERE}.insteadOf`,
      GIT_CONFIG_VALUE_0: 'https://',
    };
  }

  #now = () => new Date((this.#time += MINUTE)).toISOString().replace('.000', '');

  passDays(days) {
    this.#time += days * 24 * 60 * MINUTE;
  }

  refillBudgets() {
    for (const budget of Object.values(this.budgets)) budget.refill();
  }

  /** The account with this login, registered now if it is free. Set its `ipAllowList` to shut the token out. */
  account(login, type = 'Organization') {
    if (!this.findAccount(login))
      this.#accounts.set(login.toLowerCase(), { id: ++this.#lastId, login, type });
    return this.findAccount(login);
  }

  findAccount(login) {
    return this.#accounts.get(login.toLowerCase());
  }

  /** `files` make the first commit, `tag` tags it, and the rest are fields of the repository. */
  create(fullName, { files, tag, id = ++this.#lastId, ...settings } = {}) {
    const [login, name] = fullName.split('/');
    const repo = new Repository({ id, owner: this.account(login), name, now: this.#now });
    this.#claimName(Object.assign(repo, settings));
    this.repositories.set(repo.nodeId, repo);
    if (files) repo.push(files);
    if (tag) repo.tag(tag);
    return repo;
  }

  /** A repository on another host, which only git reaches. `objectFormat` may be `sha256`. */
  createElsewhere(url, { files, tag, objectFormat, ...settings } = {}) {
    const path = url.replace(/^https:\/\/|\.git$/g, '');
    const [login, name] = path.split('/').slice(-2);
    const repo = new Repository({ id: ++this.#lastId, owner: { login }, name, now: this.#now, objectFormat });
    this.elsewhere.set(path, Object.assign(repo, settings, { url }));
    if (files) repo.push(files);
    if (tag) repo.tag(tag);
    return repo;
  }

  /** Follows renames, until the old name is used again. */
  find(fullName) {
    const repo = this.#byName.get(fullName.toLowerCase()) ?? this.#redirects.get(fullName.toLowerCase());
    return this.repositories.get(repo?.nodeId);
  }

  /** Renames a repository or, with another owner in `fullName`, transfers it. */
  move(repo, fullName) {
    const [login, name] = fullName.split('/');
    this.#releaseName(repo);
    this.#claimName(Object.assign(repo, { owner: this.account(login), name }));
  }

  delete(repo) {
    this.#releaseName(repo);
    this.repositories.delete(repo.nodeId);
  }

  /** Frees the old login for anyone to register. */
  renameAccount(login, newLogin) {
    if (this.findAccount(newLogin)) throw new Error(`The login ${newLogin} is taken.`);
    const account = this.findAccount(login);
    const owned = this.#ownedBy(account);
    for (const repo of owned) this.#releaseName(repo);
    this.#accounts.delete(login.toLowerCase());
    this.#accounts.set(newLogin.toLowerCase(), Object.assign(account, { login: newLogin }));
    for (const repo of owned) this.#claimName(repo);
  }

  deleteAccount(login) {
    for (const repo of this.#ownedBy(this.findAccount(login))) this.delete(repo);
    this.#accounts.delete(login.toLowerCase());
  }

  canSee(repo) {
    return repo !== undefined && (!repo.private || (repo.granted ?? this.seesPrivate));
  }

  #ownedBy(account) {
    return [...this.repositories.values()].filter((repo) => repo.owner === account);
  }

  #claimName(repo) {
    const key = repo.fullName.toLowerCase();
    if (this.#byName.has(key)) throw new Error(`${repo.fullName} exists already.`);
    this.#byName.set(key, repo);
  }

  #releaseName(repo) {
    this.#byName.delete(repo.fullName.toLowerCase());
    this.#redirects.set(repo.fullName.toLowerCase(), repo);
  }
}
