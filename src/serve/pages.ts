import { extname } from 'node:path/posix';
import { isDataPath } from '../site/data-scripts.ts';
import { rootOf } from '../site/pages/layout.ts';
import { notFoundPage } from '../site/pages/not-found.ts';
import { appRoutes, DATA_NAMES, dataRoutes, siteRoutes, type Routes } from '../site/routes.ts';
import { APPS_FOLDER, PATHS } from '../site/shared/paths.ts';
import type { Site } from '../site/site.ts';
import type { LiveRegistry } from './live-registry.ts';
import type { Reply } from './reply.ts';

function routesNear(path: string, site: Site, registry: LiveRegistry): Routes {
  const card = site.apps.get(path.slice(APPS_FOLDER.length + 1, -extname(path).length));
  if (card) return appRoutes(site, registry.listing(card));
  const data = DATA_NAMES.find((name) => isDataPath(name, path));
  return data ? dataRoutes(site, registry, data) : siteRoutes(site, registry);
}

/** The same bytes as the static site has at `requested`, made on the spot. */
export function pageReply(registry: LiveRegistry, requested: string): Reply {
  const site = registry.site();
  const path = requested || PATHS.browse;
  const render = routesNear(path, site, registry).get(path);
  return render
    ? { status: 200, format: extname(path).slice(1), body: render() }
    : { status: 404, format: 'html', body: notFoundPage(site, rootOf(path)) };
}
