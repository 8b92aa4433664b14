import { compareText } from '../support/data.ts';
import type { Details, ListingView, VersionView } from './catalog/listing.ts';
import { linkBaseOf } from './markdown/links.ts';
import { renderMarkdown } from './markdown/render.ts';
import { releaseAnchor } from './pages/app.ts';
import { namespaceOf } from './shared/card.ts';
import { xml } from './shared/html.ts';
import { appPath, PATHS } from './shared/paths.ts';
import { plainText } from './shared/say.ts';
import type { Site } from './site.ts';

const MAX_ENTRIES = 50;

const midnight = (date = '1970-01-01') => `${date}T00:00:00Z`;

/** Free of the site's address, so that readers see no release twice when the site moves. */
const feedId = (site: Site) =>
  `urn:d6e-registry:${encodeURIComponent(site.home?.name ?? site.ecosystem.name)}`;

function entry(site: Site, app: ListingView, version: VersionView) {
  const changes = version.changelog[0]?.[1];
  const options = { base: linkBaseOf(app.repoUrl, version), idPrefix: 'changes-', topHeading: 1 };
  return xml`<entry>
    <id>${feedId(site)}:${app.id}@${encodeURIComponent(version.version)}</id>
    <title>${app.id} ${version.version}</title>
    <link href="${appPath(app.id)}#${releaseAnchor(version.version)}" />
    <updated>${midnight(version.date)}</updated>
    <author><name>${namespaceOf(app.id)}</name></author>
    <category term="${app.tier}" />
    <category term="${app.category}" />
    <summary>${app.description[0]?.[1]}</summary>
    ${changes && xml`<content type="html">${renderMarkdown(changes, options).text}</content>`}
  </entry>`;
}

/** The newest releases, in Atom. Where the site's address is unknown, links are relative to the feed's own. */
export function feed(site: Site, details: Details): string {
  // The newest releases are all among those of the apps that released last, so only these are read again.
  const releases = details.summaries
    .map(({ card }) => card)
    .sort((a, b) => compareText(b.released ?? '', a.released ?? ''))
    .slice(0, MAX_ENTRIES)
    .map((card) => details.listing(card))
    .flatMap((app) => app.versions.filter(({ date }) => date).map((version) => ({ app, version })))
    .sort((a, b) => compareText(b.version.date ?? '', a.version.date ?? ''))
    .slice(0, MAX_ENTRIES);
  return xml`<?xml version="1.0" encoding="utf-8"?>
    <feed xmlns="http://www.w3.org/2005/Atom">
      <id>${feedId(site)}</id>
      <title>${plainText(site.wording.title, 'en')}: releases</title>
      <link rel="self" href="${PATHS.feed}" />
      <link href="${PATHS.browse}" />
      <updated>${midnight(releases[0]?.version.date)}</updated>
      ${releases.map(({ app, version }) => entry(site, app, version))}
    </feed>`.text;
}
