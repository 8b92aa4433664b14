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

export const LARGEST_PAGE = 100;

const ROWS = { whole: 'nodes { ...Listed }', ids: 'nodes { id }', none: '' };

/** How much of each row to ask for. A page with none only moves the cursor, and is quick. */
export type RowDetail = keyof typeof ROWS;

interface PageNode {
  total: number;
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  nodes?: (Partial<RepositoryNode> | null)[] | null;
}

export interface ResultPage {
  /** How many GitHub counts over all pages. */
  total: number;
  /** Where the next page starts, if there is one. */
  next?: string;
  size: number;
  /** How long GitHub took. */
  ms: number;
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
  /** Whether rows were left out before those in `nodeIds`, and after them. */
  readonly cut = { before: false, after: false };
  readonly #cursors = new Set<string>();
  #position = 0;
  #part: { start: number; end: number } | undefined;

  constructor(
    readonly kind: keyof typeof FIELDS,
    readonly text: string,
  ) {}

  get hasMore(): boolean {
    return this.state === 'unread' || this.state === 'begun';
  }

  get unread(): number {
    return Math.min(this.total, this.#part?.end ?? Infinity) - this.#position;
  }

  /** Parts overlap, so that no date of creation falls between two. */
  get isBeforePart(): boolean {
    return this.hasMore && this.#position + LARGEST_PAGE < (this.#part?.start ?? 0);
  }

  /** Has only one of `count` equal parts read. A list is narrowed once, when its length is known. */
  narrow(index: number, count: number): void {
    if (this.#part || this.state !== 'begun') return;
    const length = this.total / count;
    this.#part = { start: index * length, end: index + 1 < count ? (index + 1) * length : Infinity };
    this.cut.before = this.isBeforePart;
    if (this.cut.before) this.nodeIds.clear();
    this.#endWithPart();
  }

  /** Uses the variables `size`, `text` and `after`, the last two with `slot` appended. */
  field(slot: number, detail: RowDetail): string {
    const page = `pageInfo { hasNextPage endCursor } ${ROWS[detail]}`;
    return `list${slot}: ${FIELDS[this.kind](`$text${slot}`, `first: $size, after: $after${slot}`, page)}`;
  }

  advance({ total, next, size, nodeIds, withheld, absent }: ResultPage): void {
    for (const id of nodeIds) this.nodeIds.add(id);
    this.total = Math.max(this.total, total);
    this.withheld += withheld;
    this.state = absent ? 'absent' : next === undefined || this.#cursors.has(next) ? 'ended' : 'begun';
    if (next !== undefined) this.#cursors.add((this.after = next));
    this.#position += size;
    this.#endWithPart();
  }

  #endWithPart(): void {
    if (this.state !== 'begun' || this.#position < (this.#part?.end ?? Infinity)) return;
    this.state = 'ended';
    this.cut.after = true;
  }
}

/** Gives nothing if the page failed as a whole. */
export function pageIn(
  { data, errors, ms }: Answer,
  slot: number,
  detail: RowDetail,
): ResultPage | undefined {
  const root = data[`list${slot}`];
  const own = errors.filter(({ path }) => !path || path[0] === `list${slot}`);
  const page: ResultPage = { total: 0, size: 0, ms, nodeIds: [], repositories: [], withheld: 0, holes: [] };
  if (root === null && own.every(({ type }) => type === 'NOT_FOUND')) return { ...page, absent: true };
  const node = (isRecord(root) && 'page' in root ? root.page : root) as PageNode | null | undefined;
  const rows = detail === 'none' ? [] : node?.nodes;
  if (!node || !rows || own.some(({ path }) => !path)) return undefined;

  const idsOnly = detail === 'ids';
  rows.forEach((item, index) => {
    const error = own.find(({ path }) => path?.[path.indexOf('nodes') + 1] === index);
    const repository = item && !error && !idsOnly ? toRepository(item as RepositoryNode) : undefined;
    if (repository) page.repositories.push(repository);
    if (error?.type === 'FORBIDDEN') page.withheld += 1;
    else if (item?.id && (idsOnly || repository)) page.nodeIds.push(item.id);
    else page.holes.push(index);
  });
  const { hasNextPage, endCursor } = node.pageInfo;
  const next = hasNextPage ? (endCursor ?? undefined) : undefined;
  return { ...page, total: node.total, size: detail === 'none' ? LARGEST_PAGE : rows.length, next };
}
