// What the panels of an app's page are made of.
import { html, type Content, type Html } from '../shared/html.ts';
import { icon } from '../shared/icons.ts';
import { formatCount } from '../shared/labels.ts';
import { say } from '../shared/say.ts';

const FIRST_FEW = 8;

export const panel = (title: Content, content: Content): Html =>
  html`<section class="panel">
    <h2>${title}</h2>
    ${content}
  </section>`;

export const quiet = (text: Content): Html => html`<p class="quiet">${text}</p>`;

export const notice = (text: Content): Html => html`<p class="notice">${icon('warning')}${text}</p>`;

const list = (items: Content[]) =>
  html`<ul class="chips">
    ${items.map((item) => html`<li>${item}</li>`)}
  </ul>`;

/** A list whose tail is folded away, so that a long one does not bury what follows. */
export function chips(items: Content[], shown = FIRST_FEW): Html {
  // Folding one or two would save no room.
  if (items.length <= shown + 2) return list(items);
  return html`${list(items.slice(0, shown))}
    <details class="rest">
      <summary>${say('more', { count: formatCount(items.length - shown) })}</summary>
      ${list(items.slice(shown))}
    </details>`;
}

export const code = (text: string): Html => html`<code>${text}</code>`;
