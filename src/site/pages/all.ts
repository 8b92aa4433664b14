import { compareText, groupBy } from '../../support/data.ts';
import { namespaceOf } from '../shared/card.ts';
import { html } from '../shared/html.ts';
import { countOf } from '../shared/labels.ts';
import type { Card } from '../shared/model.ts';
import { appPath, partPath, PATHS } from '../shared/paths.ts';
import { phrase, say, sayIn } from '../shared/say.ts';
import type { Site } from '../site.ts';
import { intro, layout } from './layout.ts';

const item = ({ id, tier }: Card) =>
  html`<li>
    <a href="${appPath(id)}">${id}</a>${tier === 'verified' && html` <small>${say(tier)}</small>`}
  </li>`;

const MAX_PER_PAGE = 2000;

const pageCount = (site: Site) => Math.max(1, Math.ceil(site.apps.size / MAX_PER_PAGE));

/** Each page is named by the namespace that it starts with. */
function pageLinks(site: Site, apps: Card[], current: number) {
  const link = (_: unknown, part: number) =>
    html`<li>
      <a href="${partPath(PATHS.all, part)}" ${part === current && html`aria-current="page"`}
        >${namespaceOf(apps[part * MAX_PER_PAGE]?.id ?? '')}…</a
      >
    </li>`;
  return html`<nav class="pages" ${sayIn('aria-label', 'pages')}>
    <ul class="pills">
      ${Array.from({ length: pageCount(site) }, link)}
    </ul>
  </nav>`;
}

function allPage(site: Site, apps: Card[], part: number): string {
  const { noun } = site.wording;
  const shown = apps.slice(part * MAX_PER_PAGE, (part + 1) * MAX_PER_PAGE);
  const letters = [...groupBy(shown, ({ id }) => id.charAt(0).toUpperCase())];
  const title = phrase('allTitle', { noun: phrase(noun) });
  return layout(site, { path: partPath(PATHS.all, part), title }, [
    intro(title, phrase('allLead', { total: countOf(apps.length, noun) })),
    pageCount(site) > 1 && pageLinks(site, apps, part),
    letters.map(
      ([letter, group]) =>
        html`<section class="letter">
          <h2>${letter}</h2>
          <ul>
            ${group.map(item)}
          </ul>
        </section>`,
    ),
  ]);
}

/** The way to every app for crawlers, and for readers without JavaScript. */
export function allPages(site: Site): [path: string, render: () => string][] {
  let apps: Card[] | undefined;
  const sorted = () =>
    (apps ??= [...site.apps.values()].sort((a, b) => compareText(a.id.toLowerCase(), b.id.toLowerCase())));
  return Array.from({ length: pageCount(site) }, (_, part) => [
    partPath(PATHS.all, part),
    () => allPage(site, sorted(), part),
  ]);
}
