/** GitHub ends a query at 10 seconds. Past the first figure batches shrink; under the second they may grow. */
const SLOW_MS = 7000;
const QUICK_MS = 4000;
const FIRST_PATIENCE = 4;

/** How much to ask for in one query, going by how the last ones went. */
export class Pace {
  size: number;
  #quickInARow = 0;
  /** Quick answers needed before growing. It doubles with each failure, so a hard limit is seldom hit again. */
  #patience = FIRST_PATIENCE;

  constructor(private readonly largest: number) {
    this.size = largest;
  }

  answered(ms: number): void {
    if (ms > SLOW_MS) this.size = Math.ceil(this.size * 0.75);
    this.#quickInARow = ms < QUICK_MS ? this.#quickInARow + 1 : 0;
    if (this.#quickInARow < this.#patience) return;
    this.#quickInARow = 0;
    if (this.size === this.largest) this.#patience = FIRST_PATIENCE;
    this.size = Math.min(this.largest, Math.ceil(this.size * 1.25));
  }

  failed(size: number): void {
    this.size = Math.min(this.size, Math.ceil(size / 2));
    this.#quickInARow = 0;
    this.#patience *= 2;
  }
}
