import { html, type Content, type Html } from '../shared/html.ts';
import { icon } from '../shared/icons.ts';
import { PATHS } from '../shared/paths.ts';
import type { Site } from '../site.ts';

/** If anything slipped through the README filter, it still could not run. */
const policy = (remoteImages: boolean) =>
  "default-src 'none'; script-src 'self'; style-src 'self'; base-uri 'none'; form-action 'self'; " +
  `img-src 'self'${remoteImages ? ' https: http: data:' : ''}`;

export interface Page {
  /** From the site's root. */
  path: string;
  title?: string;
  description?: string;
  /** What the language switch offers. */
  locales?: string[];
  remoteImages?: boolean;
  /** The way to the site's root, for a page that is served at addresses other than its own. */
  root?: string;
}

export const rootOf = (path: string): string => '../'.repeat(path.split('/').length - 1);

/** The browser names each language: Node's names vary with its version, and the output must not. */
const languageSwitch = (locales: string[]) =>
  locales.length > 1 &&
  html`<label class="language needs-script">
    ${icon('globe')}
    <select id="language" aria-label="Language of descriptions">
      ${locales.map((locale) => html`<option value="${locale}" lang="${locale}">${locale}</option>`)}
    </select>
  </label>`;

function header(site: Site, page: Page, root: string) {
  const link = (path: string, label: string) =>
    html`<a href="${root}${path}" ${path === page.path && html`aria-current="page"`}>${label}</a>`;
  return html`<header class="masthead">
    <div class="wrap">
      <a class="brand" href="${root}${PATHS.browse}">${icon('blocks')}${site.wording.title}</a>
      <nav aria-label="Site">
        ${link(PATHS.browse, 'Browse')} ${link(PATHS.status, 'Why am I not listed?')}
        ${link(PATHS.rules, 'Rules')}
      </nav>
      ${languageSwitch(page.locales ?? [])}
    </div>
  </header>`;
}

const footer = ({ home, ecosystem }: Site, root: string) =>
  html`<footer class="colophon">
    <div class="wrap">
      <p>
        Each ${ecosystem.noun} is its author's work.
        ${home && html`The list is kept in <a href="${home.url}">${home.name}</a>.`}
      </p>
      <a href="${root}${PATHS.all}">All ${ecosystem.noun}s, A to Z</a>
      <a href="${root}${PATHS.feed}">${icon('feed')}Release feed</a>
    </div>
  </footer>`;

export function layout(site: Site, page: Page, main: Content): string {
  const root = page.root ?? rootOf(page.path);
  const title = page.title ? `${page.title} · ${site.wording.title}` : site.wording.title;
  const description = page.description ?? site.wording.headline;
  return html`<!doctype html>
    <html lang="en" data-root="${root}">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy(page.remoteImages ?? false)}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="referrer" content="no-referrer" />
        <title>${title}</title>
        <meta name="description" property="og:description" content="${description}" />
        <meta property="og:title" content="${title}" />
        <link rel="icon" href="${root}${PATHS.icon}" />
        <link rel="alternate" type="application/atom+xml" title="Releases" href="${root}${PATHS.feed}" />
        <link rel="stylesheet" href="${root}${PATHS.styles}" />
        <script defer src="${root}${PATHS.script}"></script>
      </head>
      <body>
        <a class="skip" href="#main">Skip to content</a>
        ${header(site, page, root)}
        <main id="main" class="wrap">${main}</main>
        ${footer(site, root)}
      </body>
    </html>`.text;
}

export const intro = (title: string, lead: Content): Html =>
  html`<header class="intro">
    <h1>${title}</h1>
    <p>${lead}</p>
  </header>`;
