import { html, type Content, type Html } from '../shared/html.ts';
import { icon } from '../shared/icons.ts';
import { languageOf } from '../shared/locale.ts';
import { PATHS } from '../shared/paths.ts';
import { inEveryLanguage, phrase, plainText, say, sayIn, type Phrase } from '../shared/say.ts';
import { LANGUAGES, type Word } from '../shared/words.ts';
import type { Site } from '../site.ts';

/** If anything slipped through the README filter, it still could not run. */
const policy = (remoteImages: boolean) =>
  "default-src 'none'; script-src 'self'; style-src 'self'; base-uri 'none'; form-action 'self'; " +
  `img-src 'self'${remoteImages ? ' https: http: data:' : ''}`;

export interface Page {
  /** From the site's root. */
  path: string;
  title?: Phrase;
  description?: string;
  /** What the language switch offers besides the site's own languages. */
  locales?: string[];
  remoteImages?: boolean;
  /** The way to the site's root, for a page that is served at addresses other than its own. */
  root?: string;
}

export const rootOf = (path: string): string => '../'.repeat(path.split('/').length - 1);

/** The browser names each language: Node's names vary with its version, and the output must not. */
function languageSwitch(locales: string[]) {
  const ours = LANGUAGES.filter((language) => !locales.some((locale) => languageOf(locale) === language));
  return html`<label class="language needs-script">
    ${icon('globe')}
    <select id="language" ${sayIn('aria-label', 'language')}>
      ${[...ours, ...locales].sort().map((locale) => html`<option value="${locale}" lang="${locale}">${locale}</option>`)}
    </select>
  </label>`;
}

function header(site: Site, page: Page, root: string) {
  const link = (path: string, label: Word) =>
    html`<a href="${root}${path}" ${path === page.path && html`aria-current="page"`}>${say(label)}</a>`;
  return html`<header class="masthead">
    <div class="wrap">
      <a class="brand" href="${root}${PATHS.browse}">${icon('blocks')}${say(site.wording.title)}</a>
      <nav ${sayIn('aria-label', 'navigation')}>
        ${link(PATHS.browse, 'browse')} ${link(PATHS.status, 'whyNotListed')} ${link(PATHS.rules, 'rules')}
      </nav>
      ${languageSwitch(page.locales ?? [])}
    </div>
  </header>`;
}

function footer({ home, wording }: Site, root: string) {
  const noun = phrase(wording.noun);
  return html`<footer class="colophon">
    <div class="wrap">
      <p>${say('authorsWork', { noun })} ${home && say('keptIn', { name: home.name, href: home.url })}</p>
      <a href="${root}${PATHS.all}">${say('allAToZ', { noun })}</a>
      <a href="${root}${PATHS.feed}">${icon('feed')}${say('feed')}</a>
    </div>
  </footer>`;
}

export function layout(site: Site, page: Page, main: Content): string {
  const root = page.root ?? rootOf(page.path);
  const titles: Phrase = (language) => [
    page.title && [page.title(language), ' · '],
    phrase(site.wording.title)(language),
  ];
  const title = plainText(titles, 'en');
  const description = page.description ?? plainText(site.wording.headline, 'en');
  return html`<!doctype html>
    <html lang="en" data-root="${root}" data-title="${inEveryLanguage(titles)}">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy(page.remoteImages ?? false)}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="referrer" content="no-referrer" />
        ${site.private && html`<meta name="robots" content="noindex" />`}
        <title>${title}</title>
        <meta name="description" property="og:description" content="${description}" />
        <meta property="og:title" content="${title}" />
        <link rel="icon" href="${root}${PATHS.icon}" />
        <link rel="alternate" type="application/atom+xml" title="Releases" href="${root}${PATHS.feed}" />
        <link rel="stylesheet" href="${root}${PATHS.styles}" />
        <script src="${root}${PATHS.script}"></script>
      </head>
      <body>
        <a class="skip" href="#main">${say('skip')}</a>
        ${header(site, page, root)}
        <main id="main" class="wrap">${main}</main>
        ${footer(site, root)}
      </body>
    </html>`.text;
}

export const intro = (title: Phrase, lead: Phrase): Html =>
  html`<header class="intro">
    <h1>${say(title)}</h1>
    <p>${say(lead)}</p>
  </header>`;
