import { extname } from 'node:path/posix';
import type { Details } from '../site/catalog/listing.ts';
import { rootOf } from '../site/pages/layout.ts';
import { notFoundPage } from '../site/pages/not-found.ts';
import { appRoutes, DATA_NAMES, dataRoutes, siteRoutes, type Routes } from '../site/routes.ts';
import { APPS_FOLDER, isPartOf, PATHS } from '../site/shared/paths.ts';
import type { Site } from '../site/site.ts';
import type { LiveRegistry } from './live-registry.ts';
import type { Reply } from './reply.ts';

async function routesNear(path: string, site: Site, registry: LiveRegistry): Promise<Routes> {
  const card = site.apps.get(path.slice(APPS_FOLDER.length + 1, -extname(path).length));
  if (card) return appRoutes(site, registry.listing(card));
  const data = DATA_NAMES.find((name) => isPartOf(path, PATHS[name]));
  const details: Details = {
    listing: (each) => registry.listing(each),
    summaries: data || path === PATHS.feed ? await registry.summaries(site) : [],
  };
  return data ? dataRoutes(site, details, data) : siteRoutes(site, details);
}

/** The same bytes as the static site has at `requested`, made on the spot. */
export async function pageReply(registry: LiveRegistry, requested: string): Promise<Reply> {
  const site = registry.site();
  const path = requested || PATHS.browse;
  const render = (await routesNear(path, site, registry)).get(path);
  return render
    ? { status: 200, format: extname(path).slice(1), body: render() }
    : { status: 404, format: 'html', body: notFoundPage(site, rootOf(path)) };
}
