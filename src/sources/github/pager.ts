import { Unreadable } from '../source.ts';
import { RequestFailed, type Answer, type GitHubClient } from './client.ts';
import { withFragments } from './fragments.ts';
import { Pace } from './pace.ts';
import { LARGEST_PAGE, pageIn, type PagedList, type ResultPage, type RowDetail } from './paged-list.ts';

const SMALLEST_PAGE = 12;

/** Everything after a resource limit fails. One hole with sound rows after it is that repository's own fault. */
const ranOut = ({ holes, size }: ResultPage) => holes.length > 1 || holes[0] === size - 1;

/** Reads lists a page at a time, in pages as large as GitHub will answer. */
export class Pager {
  #pace = new Pace(LARGEST_PAGE);
  #sharing = true;

  constructor(private readonly client: GitHubClient) {}

  /**
   * Gives the next page of `list`. Until a query fails, each of `others` also moves on by a page of ids.
   * Throws `Unreadable` when even a small page fails.
   */
  async next(list: PagedList, others: PagedList[] = []): Promise<ResultPage> {
    for (;;) {
      const { size } = this.#pace;
      const shared = this.#sharing ? others : [];
      const answer = await this.#ask([list, ...shared], size, 'whole');
      const page = answer instanceof Unreadable ? undefined : pageIn(answer, 0, 'whole');
      const asked = Math.min(size, page?.size ?? size);
      const smallest = asked <= SMALLEST_PAGE && shared.length === 0;

      if (page && !(answer instanceof Unreadable) && (!ranOut(page) || smallest)) {
        // A single bad repository is no reason to keep the later pages small.
        if (page.holes.length === 1) this.#pace = new Pace(LARGEST_PAGE);
        else this.#pace.answered(answer.ms);
        // A list that gives nothing but holes would be paged through for nothing.
        if (page.holes.length > 1 && page.holes.length === page.size) throw faultIn(answer);
        list.advance(page);
        shared.forEach((other, i) => this.#advance(other, pageIn(answer, i + 1, 'ids')));
        return page;
      }
      if (smallest) throw answer instanceof Unreadable ? answer : faultIn(answer);
      this.#sharing = false;
      if (asked > SMALLEST_PAGE) this.#pace.failed(asked);
    }
  }

  /** Moves `list` on by a page, unread. Throws `Unreadable`. */
  async skip(list: PagedList): Promise<void> {
    const answer = await this.#ask([list], LARGEST_PAGE, 'none');
    if (answer instanceof Unreadable) throw answer;
    const page = pageIn(answer, 0, 'none');
    if (!page) throw faultIn(answer);
    list.advance(page);
  }

  #advance(list: PagedList, page: ResultPage | undefined): void {
    if (page?.holes.length === 0) list.advance(page);
    else this.#sharing = false;
  }

  /** `detail` is for the first list. */
  async #ask(lists: PagedList[], size: number, detail: RowDetail): Promise<Answer | RequestFailed> {
    const declarations = lists.map((_, slot) => `$text${slot}: String!, $after${slot}: String`);
    const fields = lists.map((list, slot) => list.field(slot, slot > 0 ? 'ids' : detail));
    const variables: Record<string, unknown> = { size };
    lists.forEach(({ text, after }, slot) =>
      Object.assign(variables, { [`text${slot}`]: text, [`after${slot}`]: after }),
    );
    const query = `query($size: Int!, ${declarations.join(', ')}) {\n${fields.join('\n')}\n}`;
    try {
      return await this.client.query(withFragments(query), variables);
    } catch (error) {
      if (error instanceof RequestFailed) return error;
      throw error;
    }
  }
}

const faultIn = ({ errors }: Answer) =>
  new Unreadable(`GitHub answered: ${errors[0]?.message ?? 'an empty page'}`);
