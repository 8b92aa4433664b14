import type { ListingView, VersionView } from '../catalog/listing.ts';
import { localesOf } from '../catalog/catalog.ts';
import { statusAt } from '../catalog/status.ts';
import { originOf } from '../markdown/links.ts';
import { renderMarkdown } from '../markdown/render.ts';
import { splitId, tierBadge } from '../shared/card.ts';
import { html } from '../shared/html.ts';
import { appIcon } from '../shared/icons.ts';
import { labelOf } from '../shared/labels.ts';
import { translated } from '../shared/locale.ts';
import type { Translations } from '../shared/model.ts';
import { appPath, lookupPath, PATHS } from '../shared/paths.ts';
import type { Site } from '../site.ts';
import { aboutPanel, badgePanel, installPanel, reachPanel } from './app-panels.ts';
import { layout, rootOf } from './layout.ts';

function heading(app: ListingView, root: string) {
  const { namespace, name } = splitId(app.id);
  const browse = (query: Record<string, string>) =>
    `${root}${PATHS.browse}?${new URLSearchParams(query).toString()}`;
  return html`<header class="app-head">
    ${appIcon(app)}
    <h1><a class="namespace" href="${browse({ q: `${namespace}/` })}">${namespace}/</a>${name}</h1>
    <p class="description">${translated(app.description)}</p>
    <p class="facts">
      ${tierBadge(app.tier)}
      <a href="${browse({ category: app.category })}">${labelOf(app.category)}</a>
      <span class="version">${app.version}</span>
    </p>
  </header>`;
}

function prose(
  text: Translations,
  app: ListingView,
  version: VersionView | undefined,
  id: string,
  topHeading: number,
) {
  const origin = originOf(app.repoUrl, version);
  return html`<article class="prose">
    ${translated(text, (markdown, position) =>
      renderMarkdown(markdown, { origin, topHeading, idPrefix: `${id}${position || ''}-` }),
    )}
  </article>`;
}

/** A version's anchor on its app's page. */
export const releaseAnchor = (version: string): string => `release-${encodeURIComponent(version)}`;

function release(app: ListingView, version: VersionView, position: number) {
  const { date, commit, manifestUrl, changelog } = version;
  return html`<section class="release" id="${releaseAnchor(version.version)}">
    <header>
      <h3>${version.version}</h3>
      ${version.version === app.version && html`<span class="tag">Latest</span>`}
      ${date && html`<time>${date}</time>`}
      ${commit && app.repoUrl && html`<a href="${app.repoUrl}/tree/${commit}"><code>${commit.slice(0, 7)}</code></a>`}
      ${manifestUrl && html`<a href="${manifestUrl}">Manifest</a>`}
    </header>
    ${changelog.length > 0 && prose(changelog, app, version, `changes${position}-`, 4)}
  </section>`;
}

function body(site: Site, app: ListingView, root: string) {
  const [latest] = app.versions;
  const status = statusAt(site.status, app.address);
  return html`${
      status?.state === 'stale' &&
      html`<p class="notice">
        The repository has a problem, so this may not be its newest version.
        <a href="${root}${lookupPath(status.repo)}">See the findings</a>.
      </p>`
    }
    <section class="app-body">
      <section class="side first">${installPanel(site, app)}${reachPanel(latest)}</section>
      <section class="reading">
        <section class="panel">
          <h2>README</h2>
          ${app.readme.length > 0 ? prose(app.readme, app, latest, 'readme', 3) : html`<p class="quiet">There is none.</p>`}
        </section>
        ${
          latest &&
          html`<section class="panel">
            <h2>Versions</h2>
            ${app.versions.map((version, position) => release(app, version, position))}
          </section>`
        }
      </section>
      <section class="side">${aboutPanel(app, status, root)}${badgePanel(site, app, root)}</section>
    </section>`;
}

export function appPage(site: Site, app: ListingView): string {
  const path = appPath(app.id);
  const root = rootOf(path);
  const locales = localesOf([app.description, app.readme, ...app.versions.map((row) => row.changelog)]);
  const page = { path, title: app.id, description: app.description[0]?.[1], locales, remoteImages: true };
  return layout(site, page, [
    heading(app, root),
    app.text === undefined
      ? html`<p class="notice">The registry's file for this ${site.ecosystem.noun} could not be read.</p>`
      : body(site, app, root),
  ]);
}
