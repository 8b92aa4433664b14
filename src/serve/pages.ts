import { extname } from 'node:path/posix';
import { rootOf } from '../site/pages/layout.ts';
import { notFoundPage } from '../site/pages/not-found.ts';
import { appRoutes, siteRoutes } from '../site/routes.ts';
import { APPS_FOLDER, PATHS } from '../site/shared/paths.ts';
import type { LiveRegistry } from './live-registry.ts';
import type { Reply } from './reply.ts';

/** The same bytes as the static site has at `requested`, made on the spot. */
export function pageReply(registry: LiveRegistry, requested: string): Reply {
  const site = registry.site();
  const path = requested || PATHS.browse;
  const extension = extname(path);
  const card = site.apps.get(path.slice(APPS_FOLDER.length + 1, -extension.length));
  const routes = card ? appRoutes(site, registry.app(card)) : siteRoutes(site, () => registry.summaries());
  const render = routes.get(path);
  return render
    ? { status: 200, format: extension.slice(1), body: render() }
    : { status: 404, format: 'html', body: notFoundPage(site, rootOf(path)) };
}
