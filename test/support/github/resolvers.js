// The fake's state, in the shape of GitHub's schema. A function is a field that takes arguments or effort.
import { blobContent } from './blobs.js';
import { EFFORT } from './cost.js';
import { typedError } from './faults.js';
import { MODES } from './objects.js';
import { nodeIdOf } from './repository.js';
import { allowListMessage } from './rest.js';
import { indexedUnder, search, SEARCH_CAP } from './search.js';

const MAX_PAGE = 100;
const MAX_INT = 2 ** 31 - 1;
const ENTRY_TYPES = { [MODES.folder]: 'tree', [MODES.submodule]: 'commit' };

function connection(items, { first, after }, view) {
  if (first > MAX_PAGE) throw typedError('EXCESSIVE_PAGINATION', `Requesting ${first} records is too many.`);
  const start = after ? Number(atob(after)) : 0;
  const page = items.slice(start, start + first);
  const end = start + page.length;
  return {
    totalCount: items.length,
    pageInfo: { hasNextPage: end < items.length, endCursor: page.length > 0 ? btoa(end) : null },
    nodes() {
      if (!first) throw typedError('MISSING_PAGINATION_BOUNDARIES', 'You must provide a `first` value.');
      return page.map(view);
    },
  };
}

const sorted = (items, key, direction) =>
  items.toSorted(
    (a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b))) * (direction === 'DESC' ? -1 : 1),
  );

const accountView = ({ type, id, login }) => ({
  __typename: type,
  id: nodeIdOf(type[0], id),
  // GraphQL itself turns one that is too large into an error.
  databaseId: id,
  login,
});

/** Views of one request, which note on it what they cost and which repositories they show. */
function viewsFor(github, request) {
  const charged = (effort, value) => {
    request.effort += effort;
    return value;
  };

  const OBJECTS = {
    commit: (repo, { date, tree }) => ({
      __typename: 'Commit',
      committedDate: date,
      tree: () => object(repo, repo.objects.get(tree)),
    }),
    tag: (repo, { name, target }) => ({
      __typename: 'Tag',
      name,
      target: () => object(repo, repo.objects.get(target)),
    }),
    tree: (repo, { entries }) => ({
      __typename: 'Tree',
      entries: entries.map((entry) => ({
        ...entry,
        repo,
        type: ENTRY_TYPES[entry.mode] ?? 'blob',
        size: repo.objects.get(entry.oid)?.bytes.length ?? 0,
        object: () => object(repo, repo.objects.get(entry.oid)),
      })),
    }),
    blob(repo, { bytes }) {
      const { text, ...flags } = blobContent(bytes, github.transcodes);
      const effort = EFFORT.text + (EFFORT.megabyte * (text?.length ?? 0)) / 1e6;
      return { __typename: 'Blob', ...flags, byteSize: bytes.length, text: () => charged(effort, text) };
    },
  };

  function object(repo, found) {
    if (found?.type === 'blob' || found?.type === 'tree') request.read.add(repo);
    return charged(EFFORT.object, found && { repo, oid: found.oid, ...OBJECTS[found.type](repo, found) });
  }

  function ref(repo, fullName, prefix = /^refs\/\w+\//.exec(fullName)[0]) {
    // Reading a ref is far cheaper than walking to a path.
    const target = () => charged(-EFFORT.object + EFFORT.ref, object(repo, repo.resolve(fullName)));
    return { repo, prefix, name: fullName.slice(prefix.length), target };
  }

  function refs(repo, { refPrefix, query = '', orderBy, ...page }) {
    const date = (name) => repo.objects.peel(repo.resolve(name).oid).date ?? '';
    const names = [...repo.refs().keys()].filter(
      (name) => name.startsWith(refPrefix) && name.includes(query),
    );
    const ordered = sorted(
      names.sort(),
      orderBy?.field === 'TAG_COMMIT_DATE' ? date : String,
      orderBy?.direction,
    );
    return connection(ordered, page, (name) => ref(repo, name, refPrefix));
  }

  /** An error, in place of a value, nulls that value alone. */
  function repository(repo, asked) {
    if (!github.canSee(repo)) return typedError('NOT_FOUND', `Could not resolve to ${asked}.`);
    if (repo.owner.ipAllowList) return typedError('FORBIDDEN', allowListMessage(repo.owner));
    request.touched.add(repo);
    return charged(EFFORT.repository, {
      __typename: 'Repository',
      repo,
      id: repo.nodeId,
      databaseId: repo.id > MAX_INT ? null : repo.id,
      fullDatabaseId: String(repo.id),
      name: repo.name,
      nameWithOwner: repo.fullName,
      owner: accountView(repo.owner),
      createdAt: repo.createdAt,
      pushedAt: repo.pushedAt,
      isPrivate: repo.private,
      visibility: repo.private ? (repo.internal ? 'INTERNAL' : 'PRIVATE') : 'PUBLIC',
      stargazerCount: repo.stars,
      isArchived: repo.archived,
      isFork: repo.fork,
      isEmpty: !repo.head,
      repositoryTopics: (page) =>
        charged(
          EFFORT.connection,
          connection(repo.topics, page, (name) => ({ topic: { name } })),
        ),
      defaultBranchRef: () => repo.head && ref(repo, 'refs/heads/main'),
      ref: ({ qualifiedName }) => repo.qualify(qualifiedName) && ref(repo, repo.qualify(qualifiedName)),
      refs: (args) => charged(EFFORT.connection, refs(repo, args)),
      object: ({ expression, oid }) => object(repo, repo.resolve(expression ?? oid)),
    });
  }

  return repository;
}

export function queryRoot(github, request, price) {
  const repository = viewsFor(github, request);
  const node = (id) => repository(github.repositories.get(id), `a node with the global id of '${id}'`);

  function listed(key, list) {
    const found = github.listings?.get(key) ?? list();
    github.listings?.set(key, found);
    return found;
  }

  function topicRepositories(topic, { privacy, orderBy, ...page }) {
    const { shown, totalCount } = listed(JSON.stringify([topic, privacy, orderBy]), () => {
      const members = [...github.repositories.values()].filter(
        (repo) => indexedUnder(repo, topic) && (privacy === 'PUBLIC' ? !repo.private : github.canSee(repo)),
      );
      const shownIn = (index) => members.filter((repo) => !repo.missingFrom.includes(index));
      const key = (repo) => (orderBy?.field === 'CREATED_AT' ? repo.createdAt : repo.pushedAt);
      return {
        shown: sorted(shownIn('topic'), key, orderBy?.direction),
        totalCount: shownIn('count').length,
      };
    });
    return { ...connection(shown, page, repository), totalCount };
  }

  function owner(account) {
    const owned = (privacy) =>
      [...github.repositories.values()].filter(
        (repo) => repo.owner === account && github.canSee(repo) && !(privacy === 'PUBLIC' && repo.private),
      );
    const repositories = ({ privacy, ...page }) => connection(owned(privacy), page, repository);
    return account && { ...accountView(account), repositories };
  }

  return {
    topic: ({ name }) => ({ name, repositories: (args) => topicRepositories(name.toLowerCase(), args) }),
    search({ query, ...page }) {
      const matches = listed(query, () => search(github, query));
      return {
        ...connection(matches.slice(0, SEARCH_CAP), page, repository),
        repositoryCount: matches.length,
      };
    },
    node: ({ id }) => node(id),
    nodes: ({ ids }) =>
      ids.length > MAX_PAGE
        ? typedError('ARGUMENT_LIMIT', 'You may not provide more than 100 node ids.')
        : ids.map(node),
    repository: ({ owner, name }) =>
      repository(github.find(`${owner}/${name}`), `a Repository with the name '${owner}/${name}'`),
    repositoryOwner: ({ login }) => owner(github.findAccount(login)),
    rateLimit() {
      const { limit, remaining, resetAt } = github.budgets.graphql;
      const date = new Date(resetAt * 1000).toISOString().replace('.000', '');
      return { ...price, limit, remaining, used: limit - remaining, resetAt: date };
    },
  };
}
