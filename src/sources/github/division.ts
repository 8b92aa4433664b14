// A listing that would use up a run's time leaves none for reading, run after run. So each run takes one part.
import type { PagedList } from './paged-list.ts';

const LISTING_MS = 30 * 60_000;
/** Fewer rows say too little about GitHub's speed. */
const SAMPLE_ROWS = 1000;
const HOUR_MS = 3_600_000;
/** Its multiples spread evenly, so a schedule of any period comes to every part, and nothing need be stored. */
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Narrows lists to this run's part, once their pages show that the whole would take too long. */
export class Division {
  parts = 1;
  #rows = 0;
  #ms = 0;
  /** From 0 to 1. */
  readonly #turn: number;

  constructor(now: number) {
    this.#turn = (Math.floor(now / HOUR_MS) * GOLDEN_RATIO) % 1;
  }

  note(page: { size: number; ms: number }, lists: PagedList[]): void {
    this.#rows += page.size;
    this.#ms += page.ms;
    if (this.parts === 1 && this.#rows >= SAMPLE_ROWS) {
      const rows = lists.reduce((sum, { total }) => sum + total, 0);
      this.parts = Math.max(1, Math.ceil((rows * this.#ms) / this.#rows / LISTING_MS));
    }
    if (this.parts === 1) return;
    for (const list of lists) list.narrow(Math.floor(this.#turn * this.parts), this.parts);
  }
}
