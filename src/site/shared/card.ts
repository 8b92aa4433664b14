import { html, type Html } from './html.ts';
import { appIcon, icon } from './icons.ts';
import { formatCount, labelOf, toolTitle, type ToolTitles } from './labels.ts';
import { translated } from './locale.ts';
import type { Card } from './model.ts';
import { titleOf } from './order.ts';
import { appPath } from './paths.ts';
import { say } from './say.ts';

/** How many cards the first page holds, and how many more each press of its button adds. */
export const PAGE_SIZE = 24;

export const namespaceOf = (id: string): string => id.slice(0, id.indexOf('/'));

/** What stands above the title. Anyone can take any display name, so the whole id goes with one. */
export const overlineOf = ({ id, displayName }: Card): string => (displayName ? id : `${namespaceOf(id)}/`);

/** The word and the shape differ as well as the colour. */
export const tierBadge = (tier: Card['tier']): Html =>
  html`<span class="tier ${tier}">${icon(tier === 'verified' ? 'shield' : 'warning')}${say(tier)}</span>`;

const starCount = (stars: number) =>
  html`<span class="stars"
    >${icon('star')}<span class="unseen">${say('stars')} </span>${formatCount(stars)}</span
  >`;

export function card(app: Card, titles: ToolTitles): Html {
  const tools = app.tools.map((id) => toolTitle(titles, id));
  return html`<li class="card">
    <div class="card-head">
      ${appIcon(app)}
      <h3>
        <a href="${appPath(app.id)}"
          ><span class="namespace">${overlineOf(app)}</span><bdi>${titleOf(app)}</bdi></a
        >
      </h3>
    </div>
    <p class="description">${translated(app.description)}</p>
    ${tools.length > 0 && html`<p class="tools">${tools.join(' · ')}</p>`}
    <p class="card-foot">
      ${tierBadge(app.tier)}
      <span class="category">${say(labelOf('category', app.category))}</span>
      ${app.stars ? starCount(app.stars) : html`<span class="version">${app.version}</span>`}
    </p>
  </li>`;
}
