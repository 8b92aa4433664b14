import { viewAt } from '../catalog/forge.ts';
import type { ListingView } from '../catalog/listing.ts';
import { html, type Content, type Html } from '../shared/html.ts';
import { icon } from '../shared/icons.ts';
import { countOf, formatCount, labelOf, toolTitle } from '../shared/labels.ts';
import type { StatusView } from '../shared/model.ts';
import { appPath, badgePath, browsePath, lookupPath } from '../shared/paths.ts';
import { phrase, say, sayIn, type Phrase } from '../shared/say.ts';
import type { Word } from '../shared/words.ts';
import type { Site } from '../site.ts';
import { chips, code, notice, panel, quiet } from './parts.ts';

const NAMES_SHOWN = 16;

const copyable = (title: Phrase, text: Content) =>
  html`<div class="copyable">
    <h3>${say(title)}</h3>
    <button
      type="button"
      class="needs-script"
      ${sayIn('aria-label', phrase('copyThis', { title }))}
      data-copy
    >
      ${icon('copy')}<span aria-live="polite">${say('copy')}</span>
    </button>
    <code>${text}</code>
  </div>`;

const commands = (lines: string[]) =>
  lines.map((line, i) => html`<span class="line">${line}${i < lines.length - 1 && '\n'}</span>`);

/** The code that would be installed, where the host's pages are known; else its repository. */
function sourceOf({ repoUrl, versions: [latest] }: ListingView): string | undefined {
  const view = latest && viewAt('folder', repoUrl, latest);
  if (!view) return repoUrl;
  const segments = latest.path.split('/').filter((segment) => !/^\.{0,2}$/.test(segment));
  return [view, ...segments.map(encodeURIComponent)].join('/');
}

export function installPanel(site: Site, app: ListingView): Html {
  const { wording, tools } = site;
  const address = app.versions[0]?.manifestAddress;
  const byManifest = address
    ? [app.tools.length === 0 && quiet(say(wording.install)), copyable(phrase('manifest'), address)]
    : quiet(say('noManifest'));
  const byCommands = app.install.map(([tool, lines]) =>
    copyable(() => toolTitle(tools, tool), commands(lines)),
  );
  const withoutCommands = app.tools
    .filter((tool) => !app.install.some(([name]) => name === tool))
    .map((tool) => toolTitle(tools, tool));
  return panel(say('install'), [
    app.tier === 'unverified' && notice(say('notVerified', { href: sourceOf(app) })),
    byCommands.length > 0 ? byCommands : byManifest,
    byCommands.length > 0 && site.private && quiet(say('signInFirst')),
    withoutCommands.length > 0 && quiet(say('noCommand', { tools: withoutCommands.join(', ') })),
  ]);
}

/** A plugin's skills, commands and agents. The registry keeps only so many names, but counts them all. */
export function contentsPanel({ components, versions }: ListingView): Content {
  const counts = new Map(versions[0]?.resources);
  const groups = components.map(([kind, names]) => {
    const total = Math.max(counts.get(kind) ?? 0, names.length);
    const unnamed = total > names.length ? [say('more', { count: formatCount(total - names.length) })] : [];
    return html`<h3>${say(labelOf('resource', kind))} <span class="count">${formatCount(total)}</span></h3>
      ${chips([...names.map(code), ...unnamed], NAMES_SHOWN)}`;
  });
  return groups.length > 0 && panel(say('contents'), html`<div class="contents">${groups}</div>`);
}

const row = (term: Word | Phrase, value: Content) =>
  Boolean(value) &&
  html`<div>
    <dt>${say(term)}</dt>
    <dd>${value}</dd>
  </div>`;

/** The host stays in the text, since another host may have a repository of the same name. */
const addressLink = (url: string) =>
  html`<a href="${url}" rel="nofollow">${url.replace(/^https?:\/\/|\/$/g, '')}</a>`;

export function aboutPanel(app: ListingView, status: StatusView | undefined, root: string): Content {
  const { repoUrl, homepage, stars, screenshots, keywords = [] } = app;
  const [latest] = app.versions;
  const findings = status && say('inRepository', { findings: countOf(status.findings.length, 'finding') });
  // They are links, since only a README's own images are loaded from other hosts.
  const pictures = screenshots.map(
    (url, i) => html`<a href="${url}">${say('screenshot', { number: i + 1 })}</a> `,
  );
  const searches = keywords.map((q) => html`<a href="${root}${browsePath({ q })}">${q}</a>`);
  const counted = (latest?.resources ?? []).filter(
    ([kind]) => !app.components.some(([named]) => named === kind),
  );
  const rows = [
    row('repository', repoUrl && addressLink(repoUrl)),
    row('homepage', homepage && homepage !== repoUrl && addressLink(homepage)),
    row('author', app.author),
    row('license', app.license),
    row('stars', stars !== undefined && say('starsWhenListed', { count: formatCount(stars) })),
    row('released', latest?.date),
    ...counted.map(([kind, count]) => row(labelOf('resource', kind), count)),
    row('keywords', searches.length > 0 && chips(searches)),
    row('lastRun', status && html`<a href="${root}${lookupPath(status.repo)}">${findings}</a>`),
    row('pictures', pictures.length > 0 && pictures),
  ];
  return rows.some(Boolean) && panel(say('about'), html`<dl class="about">${rows}</dl>`);
}

export function badgePanel(site: Site, app: ListingView, root: string): Html {
  const address = html`<span data-site-url>SITE-ADDRESS/</span>`;
  const snippet = html`[![${site.wording.badge}](${address}${badgePath(app.id)})](${address}${appPath(app.id)})`;
  return panel(say('badge'), [
    html`<img
      class="badge"
      src="${root}${badgePath(app.id)}"
      height="20"
      lang="en"
      alt="${app.version}, ${app.tier}"
    />`,
    copyable(() => 'Markdown', snippet),
  ]);
}
