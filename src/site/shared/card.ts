import { html, type Html } from './html.ts';
import { appIcon, icon } from './icons.ts';
import { labelOf } from './labels.ts';
import { translated } from './locale.ts';
import type { Card } from './model.ts';
import { appPath } from './paths.ts';

/** How many cards the first page holds, and how many more each press of its button adds. */
export const PAGE_SIZE = 24;

export function splitId(id: string): { namespace: string; name: string } {
  const [namespace = '', name = ''] = id.split('/');
  return { namespace, name };
}

/** The word and the shape differ as well as the colour. */
export const tierBadge = (tier: Card['tier']): Html =>
  html`<span class="tier ${tier}">${icon(tier === 'verified' ? 'shield' : 'warning')}${labelOf(tier)}</span>`;

export function card(app: Card): Html {
  const { namespace, name } = splitId(app.id);
  return html`<li class="card">
    <div class="card-head">
      ${appIcon(app)}
      <h3>
        <a href="${appPath(app.id)}"><span class="namespace">${namespace}/</span>${name}</a>
      </h3>
    </div>
    <p class="description">${translated(app.description)}</p>
    ${app.tools.length > 0 && html`<p class="tools">${app.tools.map(labelOf).join(' · ')}</p>`}
    <p class="card-foot">
      ${tierBadge(app.tier)}
      <span class="category">${labelOf(app.category)}</span>
      <span class="version">${app.version}</span>
    </p>
  </li>`;
}
