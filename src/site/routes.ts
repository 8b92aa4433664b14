// Every file of the site and how it is made. The static build writes them all; the server makes one on request.
import script from './browser/main.ts?embedded';
import type { Details, ListingView } from './catalog/listing.ts';
import { allStatuses } from './catalog/status.ts';
import { dataScripts } from './data-scripts.ts';
import { feed } from './feed.ts';
import { badge, favicon } from './images.ts';
import { allPages } from './pages/all.ts';
import { appPage } from './pages/app.ts';
import { browsePage } from './pages/browse.ts';
import { rulesPage } from './pages/rules.ts';
import { statusPage } from './pages/status.ts';
import type { SiteData } from './shared/model.ts';
import { appPath, badgePath, detailPath, PATHS } from './shared/paths.ts';
import type { Site } from './site.ts';
import styles from './styles/site.css?embedded';

/** By path from the site's root. */
export type Routes = Map<string, () => string>;

export const DATA_NAMES: (keyof SiteData)[] = ['apps', 'repositories'];

/** How many there are depends on every detail file, so the server asks only when one of them is wanted. */
export function dataRoutes(site: Site, { summaries }: Details, name: keyof SiteData): Routes {
  if (name === 'repositories') return dataScripts(name, allStatuses(site.status, summaries));
  return dataScripts(
    name,
    summaries.map(({ card }) => card),
  );
}

export const siteRoutes = (site: Site, details: Details): Routes =>
  new Map([
    [PATHS.index, () => site.index.text],
    ...allPages(site),
    [PATHS.status, () => statusPage(site)],
    [PATHS.rules, () => rulesPage(site)],
    [PATHS.feed, () => feed(site, details)],
    [PATHS.script, () => script],
    [PATHS.styles, () => styles],
    [PATHS.icon, favicon],
    // Last, so that a workflow can take this file for the sign of a finished build.
    [PATHS.browse, () => browsePage(site, details)],
  ]);

export function appRoutes(site: Site, app: ListingView): Routes {
  const { id, text } = app;
  const routes: Routes = new Map([
    [appPath(id), () => appPage(site, app)],
    [badgePath(id), () => badge(site.wording.badge, app)],
  ]);
  return text === undefined ? routes : routes.set(detailPath(id), () => text);
}
