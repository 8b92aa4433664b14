// The lists of repositories that GitHub pages through, and what one page of them holds.
import { isRecord } from '../../support/data.ts';
import type { Repository } from '../source.ts';
import type { Answer } from './client.ts';
import { toRepository, type RepositoryNode } from './fragments.ts';

/** Creation order never changes, so a push during the run cannot move a repository between pages. */
const OLDEST_FIRST = 'orderBy: { field: CREATED_AT, direction: ASC }';

const FIELDS = {
  topic: (text: string, range: string, page: string) =>
    `topic(name: ${text}) { page: repositories(${range}, privacy: PUBLIC, ${OLDEST_FIRST}) { total: totalCount ${page} } }`,
  publicOfOwner: (text: string, range: string, page: string) =>
    `repositoryOwner(login: ${text}) { page: repositories(${range}, privacy: PUBLIC, ownerAffiliations: OWNER, ${OLDEST_FIRST}) { total: totalCount ${page} } }`,
  allOfOwner: (text: string, range: string, page: string) =>
    `repositoryOwner(login: ${text}) { page: repositories(${range}, ownerAffiliations: OWNER, ${OLDEST_FIRST}) { total: totalCount ${page} } }`,
  search: (text: string, range: string, page: string) =>
    `search(type: REPOSITORY, query: ${text}, ${range}) { total: repositoryCount ${page} }`,
};

interface PageNode {
  total: number;
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  nodes: (Partial<RepositoryNode> | null)[] | null;
}

export interface ResultPage {
  /** How many GitHub counts over all pages. */
  total: number;
  /** Where the next page starts, if there is one. */
  next?: string;
  size: number;
  nodeIds: string[];
  /** Empty when only ids were asked for. */
  repositories: Repository[];
  /** How many GitHub would not name, as behind an IP allow list. */
  withheld: number;
  /** The places on the page that failed for any other reason. */
  holes: number[];
  /** GitHub has no such topic or account. */
  absent?: true;
}

/** One list, and how far it has been read. */
export class PagedList {
  readonly nodeIds = new Set<string>();
  after: string | null = null;
  total = 0;
  withheld = 0;
  state: 'unread' | 'begun' | 'ended' | 'absent' | 'failed' = 'unread';
  readonly #cursors = new Set<string>();

  constructor(
    readonly kind: keyof typeof FIELDS,
    readonly text: string,
  ) {}

  get hasMore(): boolean {
    return this.state === 'unread' || this.state === 'begun';
  }

  /** Uses the variables `size`, `text` and `after`, the last two with `slot` appended. */
  field(slot: number, idsOnly: boolean): string {
    const page = `pageInfo { hasNextPage endCursor } nodes { ${idsOnly ? 'id' : '...Listed'} }`;
    return `list${slot}: ${FIELDS[this.kind](`$text${slot}`, `first: $size, after: $after${slot}`, page)}`;
  }

  advance({ total, next, nodeIds, withheld, absent }: ResultPage): void {
    for (const id of nodeIds) this.nodeIds.add(id);
    this.total = Math.max(this.total, total);
    this.withheld += withheld;
    this.state = absent ? 'absent' : next === undefined || this.#cursors.has(next) ? 'ended' : 'begun';
    if (next !== undefined) this.#cursors.add((this.after = next));
  }
}

/** Gives nothing if the page failed as a whole. */
export function pageIn({ data, errors }: Answer, slot: number, idsOnly: boolean): ResultPage | undefined {
  const root = data[`list${slot}`];
  const own = errors.filter(({ path }) => !path || path[0] === `list${slot}`);
  const page: ResultPage = { total: 0, size: 0, nodeIds: [], repositories: [], withheld: 0, holes: [] };
  if (root === null && own.every(({ type }) => type === 'NOT_FOUND')) return { ...page, absent: true };
  const node = (isRecord(root) && 'page' in root ? root.page : root) as PageNode | null | undefined;
  if (!node?.nodes || own.some(({ path }) => !path)) return undefined;

  node.nodes.forEach((item, index) => {
    const error = own.find(({ path }) => path?.[path.indexOf('nodes') + 1] === index);
    const repository = item && !error && !idsOnly ? toRepository(item as RepositoryNode) : undefined;
    if (repository) page.repositories.push(repository);
    if (error?.type === 'FORBIDDEN') page.withheld += 1;
    else if (item?.id && (idsOnly || repository)) page.nodeIds.push(item.id);
    else page.holes.push(index);
  });
  const { hasNextPage, endCursor } = node.pageInfo;
  const next = hasNextPage ? (endCursor ?? undefined) : undefined;
  return { ...page, total: node.total, size: node.nodes.length, next };
}
