import { compareText, groupBy } from '../../support/data.ts';
import { html } from '../shared/html.ts';
import { countOf } from '../shared/labels.ts';
import type { Card } from '../shared/model.ts';
import { appPath, PATHS } from '../shared/paths.ts';
import { phrase, say } from '../shared/say.ts';
import type { Site } from '../site.ts';
import { intro, layout } from './layout.ts';

const item = ({ id, tier }: Card) =>
  html`<li>
    <a href="${appPath(id)}">${id}</a>${tier === 'verified' && html` <small>${say(tier)}</small>`}
  </li>`;

/** The way to every app for crawlers, and for readers without JavaScript. */
export function allPage(site: Site): string {
  const { noun } = site.wording;
  const apps = [...site.apps.values()].sort((a, b) => compareText(a.id.toLowerCase(), b.id.toLowerCase()));
  const letters = [...groupBy(apps, ({ id }) => id.charAt(0).toUpperCase())];
  const title = phrase('allTitle', { noun: phrase(noun) });
  return layout(site, { path: PATHS.all, title }, [
    intro(title, phrase('allLead', { total: countOf(apps.length, noun) })),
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
