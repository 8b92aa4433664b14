import { isRecord } from '../../support/data.ts';
import { Unreadable, type Repository } from '../source.ts';
import { RequestFailed, type GitHubClient } from './client.ts';
import { toRepository, withFragments, type RepositoryNode } from './fragments.ts';
import type { QueryError } from './outcome.ts';
import { Pace } from './pace.ts';

const LARGEST_PAGE = 100;
const SMALLEST_PAGE = 12;
const PAGE = 'pageInfo { hasNextPage endCursor } nodes { ...Listed }';

// Creation order never changes, so a push during the run cannot move a repository between pages.
const QUERIES = {
  topic: `query($text: String!, $size: Int!, $after: String) { topic(name: $text) {
    page: repositories(first: $size, after: $after, privacy: PUBLIC, orderBy: { field: CREATED_AT, direction: ASC }) {
      total: totalCount ${PAGE} } } }`,
  search: `query($text: String!, $size: Int!, $after: String) {
    page: search(type: REPOSITORY, query: $text, first: $size, after: $after) { total: repositoryCount ${PAGE} } }`,
};

export type Witness = keyof typeof QUERIES;

interface Connection {
  total: number;
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  nodes: (RepositoryNode | null)[] | null;
}

export interface ResultPage {
  /** How many GitHub counts over all pages. */
  total: number;
  repositories: Repository[];
  /** Counted in `total`, but not for us to list: private, or behind an IP allow list. */
  hidden: number;
  /** Of those, the ones that are public. */
  withheld: number;
}

function toPage({ total, nodes }: Connection, errors: QueryError[]): ResultPage {
  const page: ResultPage = { total, repositories: [], hidden: 0, withheld: 0 };
  nodes?.forEach((node, index) => {
    const error = errors.find(({ path }) => path?.[path.indexOf('nodes') + 1] === index);
    const repository = node && !error ? toRepository(node) : undefined;
    if (error?.type === 'FORBIDDEN') page.withheld += 1;
    if (error?.type === 'FORBIDDEN' || node?.isPrivate) page.hidden += 1;
    else if (repository) page.repositories.push(repository);
  });
  return page;
}

/** Pages through a topic or a search. Throws `Unreadable` when even a small page fails. */
export class Pager {
  readonly #pace = new Pace(LARGEST_PAGE);

  constructor(
    private readonly client: GitHubClient,
    private readonly witness: Witness,
  ) {}

  async *pages(text: string): AsyncGenerator<ResultPage> {
    const cursors = new Set<string>();
    for (let after: string | null = null; ;) {
      const { connection, errors } = await this.#fetch(text, after);
      if (!connection) return;
      yield toPage(connection, errors);
      after = connection.pageInfo.endCursor;
      if (!connection.pageInfo.hasNextPage || after === null || cursors.has(after)) return;
      cursors.add(after);
    }
  }

  async #fetch(
    text: string,
    after: string | null,
  ): Promise<{ connection?: Connection; errors: QueryError[] }> {
    for (;;) {
      const { size } = this.#pace;
      let fault: Unreadable;
      try {
        const { data, errors, ms } = await this.client.query(withFragments(QUERIES[this.witness]), {
          text,
          size,
          after,
        });
        // GitHub has no such topic until a repository uses it.
        if (data.topic === null && errors.length === 0) return { errors };
        const connection = (isRecord(data.topic) ? data.topic : data).page as Connection | null | undefined;
        if (connection?.nodes && !errors.some(({ path }) => !path)) {
          this.#pace.answered(ms);
          return { connection, errors };
        }
        fault = new Unreadable(`GitHub answered: ${errors[0]?.message ?? 'an empty page'}`);
      } catch (error) {
        if (!(error instanceof RequestFailed)) throw error;
        fault = error;
      }
      if (size <= SMALLEST_PAGE) throw fault;
      this.#pace.failed(size);
    }
  }
}
