import { statSync } from 'node:fs';
import { join } from 'node:path';
import { detailFile } from '../registry/formats.ts';
import { readApp, readDetail, summaryOf, type AppPage, type AppSummary } from '../site/catalog/app.ts';
import { CATALOG_FILES, readCatalog } from '../site/catalog/catalog.ts';
import { orWarn, type RegistryFile } from '../site/catalog/files.ts';
import type { CatalogRow } from '../site/shared/model.ts';
import { siteOf, type Home, type Site } from '../site/site.ts';

/** The registry as it is on disk now. Files are parsed again only when they have changed. */
export class LiveRegistry {
  private catalog: { stamp: string; site: Site };
  private details?: { stamp: string; summaries: AppSummary[] };
  private readonly warned = new Set<string>();

  /** Throws a `UserError` if there is no readable index to start from. */
  constructor(
    private readonly options: { registryPath: string; home?: Home; onWarning?: (message: string) => void },
  ) {
    this.catalog = { stamp: this.stampOf(CATALOG_FILES), site: this.readSite() };
  }

  /** While the index is damaged or absent, as in the middle of a `git pull`, the last good one stands. */
  site(): Site {
    const stamp = this.stampOf(CATALOG_FILES);
    if (stamp !== this.catalog.stamp) {
      this.warned.clear();
      this.catalog = { stamp, site: orWarn(() => this.readSite(), this.warn) ?? this.catalog.site };
    }
    return this.catalog.site;
  }

  detail(id: string): RegistryFile | undefined {
    return orWarn(() => readDetail(this.options.registryPath, id), this.warn);
  }

  app(listing: CatalogRow): AppPage {
    return readApp(this.options.registryPath, listing, this.warn);
  }

  summaries(): AppSummary[] {
    const listings = [...this.catalog.site.apps.values()];
    const stamp = this.catalog.stamp + this.stampOf(listings.map(({ id }) => detailFile(id)));
    if (stamp !== this.details?.stamp) {
      this.details = { stamp, summaries: listings.map((listing) => summaryOf(this.app(listing))) };
    }
    return this.details.summaries;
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
