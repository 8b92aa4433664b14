import { answerHome } from './home.js';
import { search, SEARCH_CAP } from './search.js';

const refusal = (status, message) => ({ status, body: { message } });
const NOT_FOUND = refusal(404, 'Not Found');

export const allowListMessage = ({ login }) =>
  `Although you appear to have the correct authorization credentials, the \`${login}\` organization has an IP allow list enabled, and your IP address is not permitted to access this resource.`;

function searchRepositories(github, parameters) {
  const size = Math.min(Number(parameters.get('per_page') ?? 30), 100);
  const start = (Number(parameters.get('page') ?? 1) - 1) * size;
  if (start >= SEARCH_CAP) return refusal(422, 'Only the first 1000 search results are available');
  const matches = search(github, parameters.get('q'));
  const items = matches.slice(start, start + size).map((repo) => ({ id: repo.id, full_name: repo.fullName }));
  return { body: { total_count: matches.length, incomplete_results: false, items } };
}

function encoded(blob) {
  if (blob?.type !== 'blob') return NOT_FOUND;
  const content = blob.bytes.toString('base64').replace(/.{60}/g, '$&\n');
  return { body: { sha: blob.oid, size: blob.bytes.length, encoding: 'base64', content } };
}

function route(github, request, { pathname, searchParams }) {
  const call = `${request.method} ${decodeURIComponent(pathname)}`;
  if (call === 'GET /search/repositories') return searchRepositories(github, searchParams);
  const ofHome = answerHome(github, request, { pathname, searchParams });
  if (ofHome) return ofHome;

  const [, name, oid, path] =
    /^GET \/repos\/([^/]+\/[^/]+)\/(?:git\/blobs\/(\w+)|contents\/(.+))$/.exec(call) ?? [];
  const repo = name && github.find(name);
  if (!github.canSee(repo)) return NOT_FOUND;
  if (repo.owner.ipAllowList) return refusal(403, allowListMessage(repo.owner));
  request.touched.add(repo);
  request.read.add(repo);
  return encoded(repo.resolve(oid ?? `HEAD:${path}`));
}

export function answerRest(github, request) {
  const budget = request.path.startsWith('/search/') ? github.budgets.search : github.budgets.core;
  const reply = budget.spend(1)
    ? route(github, request, new URL(request.path, github.url))
    : refusal(403, 'API rate limit exceeded for installation ID 1.');
  return { ...reply, headers: budget.headers() };
}

/** Serves files to anyone, at either address that GitHub Enterprise Server gives them. Refuses every push. */
export function answerRaw(github, url) {
  const path = decodeURIComponent(url);
  const [, pushedTo] = /^\/(.+)\/info\/refs\?service=git-receive-pack$/.exec(path) ?? [];
  if (pushedTo) {
    const body = `Permission to ${pushedTo} denied to github-actions[bot].`;
    return { status: 403, body, headers: { 'content-type': 'text/plain' } };
  }
  const match =
    /^\/raw\/([^/]+\/[^/]+)\/([^/]+)\/(.+)$/.exec(path) ??
    /^\/([^/]+\/[^/]+)\/raw\/([^/]+)\/(.+)$/.exec(path);
  const repo = match && github.find(match[1]);
  const blob = repo && !repo.private ? repo.resolve(`${match[2]}:${match[3]}`) : undefined;
  if (blob?.type !== 'blob') return { status: 404, body: '404: Not Found' };
  return { body: blob.bytes, headers: { 'content-type': 'text/plain' } };
}
