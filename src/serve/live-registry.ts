import { statSync } from 'node:fs';
import { join } from 'node:path';
import { detailFile } from '../registry/formats.ts';
import type { PublishedFile } from '../registry/published-file.ts';
import { readDetail, SHARED_FILES } from '../registry/published.ts';
import {
  readListing,
  summaryOf,
  type Details,
  type ListingView,
  type ListingSummary,
} from '../site/catalog/listing.ts';
import { readCatalog } from '../site/catalog/catalog.ts';
import { orWarn } from '../site/catalog/warn.ts';
import type { Card } from '../site/shared/model.ts';
import { siteOf, type Home, type Site } from '../site/site.ts';

/** The registry as it is on disk now. Files are parsed again only when they have changed. */
export class LiveRegistry implements Details {
  private catalog: { stamp: string; site: Site };
  private readonly details = new WeakMap<Card, { stamp: string; summary: ListingSummary }>();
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
    }
    return this.catalog.site;
  }

  detail(id: string): PublishedFile | undefined {
    return orWarn(() => readDetail(this.options.registryPath, id), this.warn);
  }

  listing(card: Card): ListingView {
    return readListing(this.options.registryPath, card, this.warn);
  }

  summaries(): ListingSummary[] {
    return [...this.catalog.site.apps.values()].map((card) => {
      const stamp = this.stampOf([detailFile(card.id)]);
      let known = this.details.get(card);
      if (known?.stamp !== stamp)
        this.details.set(card, (known = { stamp, summary: summaryOf(card, this.listing(card)) }));
      return known.summary;
    });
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
