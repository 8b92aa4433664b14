import type { ListingView, Groups, VersionView } from '../catalog/listing.ts';
import { nameOfRepository } from '../catalog/status.ts';
import { html, type Content, type Html } from '../shared/html.ts';
import { icon } from '../shared/icons.ts';
import { countOf, labelOf } from '../shared/labels.ts';
import type { StatusView } from '../shared/model.ts';
import { appPath, badgePath, lookupPath } from '../shared/paths.ts';
import type { Site } from '../site.ts';

const panel = (title: string, content: Content) =>
  html`<section class="panel">
    <h2>${title}</h2>
    ${content}
  </section>`;

const quiet = (text: string) => html`<p class="quiet">${text}</p>`;

const copyable = (title: string, text: Content) =>
  html`<div class="copyable">
    <h3>${title}</h3>
    <button type="button" class="needs-script" aria-label="Copy: ${title}" data-copy>
      ${icon('copy')}<span aria-live="polite">Copy</span>
    </button>
    <code>${text}</code>
  </div>`;

const commands = ([tool, lines]: Groups[number]) =>
  copyable(
    labelOf(tool),
    lines.map((line, i) => html`<span class="line">${line}${i < lines.length - 1 && '\n'}</span>`),
  );

export function installPanel({ wording }: Site, app: ListingView): Html {
  const address = app.versions[0]?.manifestAddress;
  const byManifest = address
    ? [quiet(wording.install), copyable('Manifest', address)]
    : quiet('No manifest address is on record.');
  const withoutCommands = app.tools.filter((tool) => !app.install.some(([name]) => name === tool));
  return panel('Install', [
    app.tier === 'unverified' &&
      html`<p class="notice">${icon('warning')}Not verified. Read its source before you install it.</p>`,
    app.install.length > 0 ? app.install.map(commands) : byManifest,
    withoutCommands.length > 0 &&
      quiet(`Made for ${withoutCommands.map(labelOf).join(' and ')}, with no command to copy.`),
  ]);
}

const reach = ([kind, items]: Groups[number]) =>
  html`<h3>${labelOf(kind)}</h3>
    <ul class="reach">
      ${items.map((item) => html`<li><code>${item}</code></li>`)}
    </ul>`;

export function reachPanel(version: VersionView | undefined): Html {
  const capabilities = version?.capabilities;
  const none = capabilities
    ? 'It declares no hosts, images, environment keys or hooks.'
    : 'Not recorded for this version. Read its manifest.';
  return panel('What it can reach', capabilities?.length ? capabilities.map(reach) : quiet(none));
}

const row = (term: string, value: Content) =>
  Boolean(value) &&
  html`<div>
    <dt>${term}</dt>
    <dd>${value}</dd>
  </div>`;

export function aboutPanel(app: ListingView, status: StatusView | undefined, root: string): Html {
  const { repoUrl, screenshots } = app;
  const [latest] = app.versions;
  const findings = status && countOf(status.findings.length, 'finding');
  // They are links, since only a README's own images are loaded from other hosts.
  const pictures = screenshots.map((url, i) => html`<a href="${url}">Screenshot ${i + 1}</a> `);
  const rows = [
    row('Repository', repoUrl && html`<a href="${repoUrl}">${nameOfRepository(repoUrl)}</a>`),
    row('Released', latest?.date),
    ...(latest?.resources ?? []).map(([kind, count]) => row(labelOf(kind), count)),
    row('Last run', status && html`<a href="${root}${lookupPath(status.repo)}">${findings}</a>`),
    row('Pictures', pictures.length > 0 && pictures),
  ];
  return html`${rows.some(Boolean) && panel('About', html`<dl class="about">${rows}</dl>`)}`;
}

export function badgePanel(site: Site, app: ListingView, root: string): Html {
  const address = html`<span data-site-url>SITE-ADDRESS/</span>`;
  const snippet = html`[![${site.wording.badge}](${address}${badgePath(app.id)})](${address}${appPath(app.id)})`;
  return panel('Badge for your README', [
    html`<img
      class="badge"
      src="${root}${badgePath(app.id)}"
      height="20"
      alt="${app.version}, ${app.tier}"
    />`,
    copyable('Markdown', snippet),
  ]);
}
