import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { detailFile } from '../registry/formats.ts';
import type { PublishedFile } from '../registry/published-file.ts';
import { readDetail, SHARED_FILES } from '../registry/published.ts';
import {
  readListing,
  summaryOf,
  APPS_BETWEEN_PAUSES,
  type ListingView,
  type ListingSummary,
} from '../site/catalog/listing.ts';
import { readCatalog } from '../site/catalog/catalog.ts';
import { orWarn } from '../site/catalog/warn.ts';
import type { Card } from '../site/shared/model.ts';
import { siteOf, type Home, type Site } from '../site/site.ts';

/** The registry as it is on disk now. Files are parsed again only when they have changed. */
export class LiveRegistry {
  private catalog: { stamp: string; site: Site };
  /** By id, so that a run that changes a few apps has only their files read again. */
  private readonly details = new Map<string, { stamp: string; summary: ListingSummary }>();
  private readonly warned = new Set<string>();

  /** Throws a `UserError` if there is no readable index to start from. */
  constructor(
    private readonly options: { registryPath: string; home?: Home; onWarning?: (message: string) => void },
  ) {
    this.catalog = { stamp: this.stampOf(SHARED_FILES), site: this.readSite() };
  }

  /** While the index is damaged or absent, as in the middle of a `git pull`, the last good one stands. */
  site(): Site {
    const stamp = this.stampOf(SHARED_FILES);
    if (stamp !== this.catalog.stamp) {
      this.warned.clear();
      this.catalog = { stamp, site: orWarn(() => this.readSite(), this.warn) ?? this.catalog.site };
      for (const id of this.details.keys()) if (!this.catalog.site.apps.has(id)) this.details.delete(id);
    }
    return this.catalog.site;
  }

  detail(id: string): PublishedFile | undefined {
    return orWarn(() => readDetail(this.options.registryPath, id), this.warn);
  }

  listing(card: Card): ListingView {
    return readListing(this.options.registryPath, card, this.warn);
  }

  /** The first call reads every detail file, which takes seconds. Other requests are answered meanwhile. */
  async summaries(site: Site): Promise<ListingSummary[]> {
    const summaries: ListingSummary[] = [];
    for (const card of site.apps.values()) {
      const stamp = this.stampOf([detailFile(card.id)]) + JSON.stringify(card);
      const known = this.details.get(card.id);
      const summary = known?.stamp === stamp ? known.summary : summaryOf(card, this.listing(card));
      this.details.set(card.id, { stamp, summary });
      if (summaries.push(summary) % APPS_BETWEEN_PAUSES === 0) await setImmediate();
    }
    return summaries;
  }

  /** Once for each state of the registry, not for each request. */
  readonly warn = (message: string): void => {
    if (!this.warned.has(message)) this.options.onWarning?.(message);
    this.warned.add(message);
  };

  private readSite(): Site {
    return siteOf(readCatalog(this.options.registryPath, this.warn), this.options);
  }

  private stampOf(files: string[]): string {
    const stamps = files.map((file) => {
      try {
        const { ino, size, ctimeMs } = statSync(join(this.options.registryPath, file));
        return `${ino}:${size}:${ctimeMs}`;
      } catch {
        return 'absent';
      }
    });
    return stamps.join();
  }
}
