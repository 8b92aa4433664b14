// Every file of the site and how it is made. The static build writes them all; the server makes one on request.
import script from './browser/main.ts?embedded';
import type { ListingView, ListingSummary } from './catalog/listing.ts';
import { allStatuses } from './catalog/status.ts';
import { feed } from './feed.ts';
import { badge, favicon } from './images.ts';
import { allPage } from './pages/all.ts';
import { appPage } from './pages/app.ts';
import { browsePage } from './pages/browse.ts';
import { rulesPage } from './pages/rules.ts';
import { statusPage } from './pages/status.ts';
import { dataGlobal, type SiteData } from './shared/model.ts';
import { appPath, badgePath, detailPath, PATHS } from './shared/paths.ts';
import type { Site } from './site.ts';
import styles from './styles/site.css?embedded';

/** By path from the site's root. */
export type Routes = Map<string, () => string>;

// Browsers read a JSON string faster than the same data as a literal.
const dataScript = <Name extends keyof SiteData>(name: Name, data: SiteData[Name]) =>
  `self[${JSON.stringify(dataGlobal(name))}]=JSON.parse(${JSON.stringify(JSON.stringify(data))});\n`;

/** `summaries` needs every detail file, so it is called only by the routes that cannot do without. */
export const siteRoutes = (site: Site, summaries: () => ListingSummary[]): Routes =>
  new Map([
    [PATHS.index, () => site.index.text],
    [PATHS.all, () => allPage(site)],
    [PATHS.status, () => statusPage(site)],
    [PATHS.rules, () => rulesPage(site)],
    [PATHS.feed, () => feed(site, summaries())],
    [PATHS.script, () => script],
    [PATHS.styles, () => styles],
    [PATHS.icon, favicon],
    [PATHS.apps, () => dataScript('apps', [...site.apps.values()])],
    [PATHS.repositories, () => dataScript('repositories', allStatuses(site.status, summaries()))],
    // Last, since the workflow takes this file for the sign of a finished build.
    [PATHS.browse, () => browsePage(site)],
  ]);

export function appRoutes(site: Site, app: ListingView): Routes {
  const { id, text } = app;
  const routes: Routes = new Map([
    [appPath(id), () => appPage(site, app)],
    [badgePath(id), () => badge(site.wording.badge, app)],
  ]);
  return text === undefined ? routes : routes.set(detailPath(id), () => text);
}
