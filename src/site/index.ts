import { setImmediate } from 'node:timers/promises';
import {
  APPS_BETWEEN_PAUSES,
  readListing,
  summaryOf,
  type Details,
  type ListingSummary,
} from './catalog/listing.ts';
import { readCatalog } from './catalog/catalog.ts';
import { SiteFolder } from './folder.ts';
import { appRoutes, DATA_NAMES, dataRoutes, siteRoutes, type Routes } from './routes.ts';
import { siteOf, type Home } from './site.ts';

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
  const write = (routes: Routes) => routes.forEach((render, path) => folder.write(path, render()));

  const summaries: ListingSummary[] = [];
  for (const card of site.apps.values()) {
    const app = readListing(registryPath, card, warn);
    write(appRoutes(site, app));
    summaries.push(summaryOf(card, app));
    onProgress?.(summaries.length, site.apps.size);
    if (summaries.length % APPS_BETWEEN_PAUSES === 0) await setImmediate();
  }
  const details: Details = {
    // A file that is read again has had its warning.
    listing: (card) => readListing(registryPath, card, () => undefined),
    summaries,
  };
  for (const name of DATA_NAMES) write(dataRoutes(site, details, name));
  write(siteRoutes(site, details));
  if (folder.bytes > PAGES_MAX_BYTES) {
    warn(
      `The site is ${Math.ceil(folder.bytes / 1e6)} MB, and GitHub Pages allows 1 GB. Publish it on another static host, or use \`serve\`.`,
    );
  }
  return { apps: site.apps.size, warnings };
}
