import { setImmediate } from 'node:timers/promises';
import { readListing, summaryOf, type ListingSummary } from './catalog/listing.ts';
import { readCatalog } from './catalog/catalog.ts';
import { SiteFolder } from './folder.ts';
import { appRoutes, siteRoutes } from './routes.ts';
import { siteOf, type Home } from './site.ts';

// Files are read and written synchronously, which costs far less CPU time. Pauses let progress be drawn.
const APPS_BETWEEN_PAUSES = 100;

const PAGES_MAX_BYTES = 1e9;

export interface SiteOptions {
  registryPath: string;
  sitePath: string;
  home?: Home;
  onProgress?: (done: number, total: number) => void;
}

/** Writes the catalog as a static site, from the registry's files alone. */
export async function writeSite(options: SiteOptions): Promise<{ apps: number; warnings: string[] }> {
  const { registryPath, sitePath, onProgress } = options;
  const warnings: string[] = [];
  const warn = (message: string) => warnings.push(message);
  const site = siteOf(readCatalog(registryPath, warn), options);
  const folder = new SiteFolder(sitePath, registryPath);

  const summaries: ListingSummary[] = [];
  for (const card of site.apps.values()) {
    const app = readListing(registryPath, card, warn);
    for (const [path, render] of appRoutes(site, app)) folder.write(path, render());
    summaries.push(summaryOf(app));
    onProgress?.(summaries.length, site.apps.size);
    if (summaries.length % APPS_BETWEEN_PAUSES === 0) await setImmediate();
  }
  for (const [path, render] of siteRoutes(site, () => summaries)) folder.write(path, render());
  if (folder.bytes > PAGES_MAX_BYTES) {
    warn(
      `The site is ${Math.ceil(folder.bytes / 1e6)} MB, and GitHub Pages allows 1 GB. Publish it on another static host, or use \`serve\`.`,
    );
  }
  return { apps: site.apps.size, warnings };
}
