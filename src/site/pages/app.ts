import type { ListingView, VersionView } from '../catalog/listing.ts';
import { localesOf } from '../catalog/catalog.ts';
import { viewAt } from '../catalog/forge.ts';
import { statusAt } from '../catalog/status.ts';
import { linkBaseOf } from '../markdown/links.ts';
import { renderMarkdown } from '../markdown/render.ts';
import { namespaceOf, overlineOf, tierBadge } from '../shared/card.ts';
import { html } from '../shared/html.ts';
import { appIcon } from '../shared/icons.ts';
import { labelOf } from '../shared/labels.ts';
import { translated } from '../shared/locale.ts';
import type { StatusView, Translations } from '../shared/model.ts';
import { titleOf } from '../shared/order.ts';
import { appPath, browsePath, lookupPath } from '../shared/paths.ts';
import { phrase, say } from '../shared/say.ts';
import { isHold } from '../shared/verdict.ts';
import type { Site } from '../site.ts';
import { aboutPanel, badgePanel, contentsPanel, installPanel } from './app-panels.ts';
import { layout, rootOf } from './layout.ts';
import { notice, panel, quiet } from './parts.ts';
import { gainedReach, reachPanel } from './reach.ts';

function heading(app: ListingView, root: string) {
  const browse = (query: Record<string, string>) => root + browsePath(query);
  const version = html`<span class="version">${app.version}</span>`;
  const isDescribed = app.versions[0]?.version === app.version;
  return html`<header class="app-head">
    ${appIcon(app)}
    <h1>
      <a class="namespace" href="${browse({ q: `${namespaceOf(app.id)}/` })}">${overlineOf(app)}</a
      ><bdi>${titleOf(app)}</bdi>
    </h1>
    <p class="description">${translated(app.description)}</p>
    <p class="facts">
      ${tierBadge(app.tier)}
      <a href="${browse({ category: app.category })}">${say(labelOf('category', app.category))}</a>
      ${isDescribed ? html`<a href="#${releaseAnchor(app.version)}">${version}</a>` : version}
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
  const base = linkBaseOf(app.repoUrl, version);
  return html`<article class="prose">
    ${translated(text, (markdown, position) =>
      renderMarkdown(markdown, { base, topHeading, idPrefix: `${id}${position || ''}-` }),
    )}
  </article>`;
}

/** A version's anchor on its app's page. */
export const releaseAnchor = (version: string): string => `release-${encodeURIComponent(version)}`;

function release(app: ListingView, version: VersionView, position: number) {
  const { date, commit, manifestUrl, changelog } = version;
  const source = viewAt('folder', app.repoUrl, version);
  const shortCommit = commit && html`<code>${commit.slice(0, 7)}</code>`;
  return html`<section class="release" id="${releaseAnchor(version.version)}">
    <header>
      <h3>${version.version}</h3>
      ${version.version === app.version && html`<span class="tag">${say('latest')}</span>`}
      ${date && html`<time>${date}</time>`}
      ${source ? html`<a href="${source}">${shortCommit}</a>` : shortCommit}
      ${manifestUrl && manifestUrl !== app.repoUrl && html`<a href="${manifestUrl}">${say('manifest')}</a>`}
    </header>
    ${changelog.length > 0 && prose(changelog, app, version, `changes${position}-`, 4)}
    ${gainedReach(version)}
  </section>`;
}

/** Says why this may not be the author's newest version. Findings belong to a repository, which may hold many apps. */
function statusNotice(status: StatusView, latest: VersionView | undefined, root: string) {
  const values = { href: root + lookupPath(status.repo) };
  if (status.state === 'stale') return notice(say('stale', values));
  const folder = latest?.path ? `${latest.path}/` : '';
  const isHeld = status.findings.some(
    (finding) => isHold(finding) && (finding.file ?? folder).startsWith(folder),
  );
  return isHeld && notice(say('held', values));
}

function body(site: Site, app: ListingView, root: string) {
  const [latest] = app.versions;
  const status = statusAt(site.status, app.address);
  const readme = app.readme.length > 0 ? prose(app.readme, app, latest, 'readme', 3) : quiet(say('noReadme'));
  const releases = app.versions.map((version, position) => release(app, version, position));
  return html`${status && statusNotice(status, latest, root)}
    <section class="app-body">
      <section class="side first">
        ${installPanel(site, app)}${reachPanel(latest)}${aboutPanel(app, status, root)}
      </section>
      <section class="reading">
        ${contentsPanel(app)}
        <section class="readme">${panel('README', readme)}</section>
        ${latest && panel(say('versions'), releases)}
      </section>
      <section class="side">${badgePanel(site, app, root)}</section>
    </section>`;
}

export function appPage(site: Site, app: ListingView): string {
  const path = appPath(app.id);
  const root = rootOf(path);
  const locales = localesOf([app.description, app.readme, ...app.versions.map((row) => row.changelog)]);
  const page = {
    path,
    title: () => app.id,
    description: app.description[0]?.[1],
    locales,
    remoteImages: true,
  };
  return layout(site, page, [
    heading(app, root),
    app.text === undefined
      ? notice(say('fileUnreadable', { noun: phrase(site.wording.noun) }))
      : body(site, app, root),
  ]);
}
