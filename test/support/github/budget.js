const HOUR = 3600;

/** One of GitHub's hourly allowances. Set `remaining`, `limit` or `resetAt` (epoch seconds) to stage a run. */
export class Budget {
  constructor(resource, limit, period = HOUR) {
    Object.assign(this, { resource, limit, period });
    this.refill();
  }

  refill() {
    this.remaining = this.limit;
    this.resetAt = Math.ceil(Date.now() / 1000) + this.period;
  }

  /** Whether there was enough left. */
  spend(points) {
    if (Date.now() / 1000 >= this.resetAt) this.refill();
    if (points > this.remaining) return false;
    this.remaining -= points;
    return true;
  }

  headers() {
    return {
      'x-ratelimit-resource': this.resource,
      'x-ratelimit-limit': this.limit,
      'x-ratelimit-remaining': this.remaining,
      'x-ratelimit-used': this.limit - this.remaining,
      'x-ratelimit-reset': this.resetAt,
    };
  }
}
