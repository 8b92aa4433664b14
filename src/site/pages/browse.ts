import { compareText } from '../../support/data.ts';
import type { Details } from '../catalog/listing.ts';
import { card, PAGE_SIZE } from '../shared/card.ts';
import { html } from '../shared/html.ts';
import { icon } from '../shared/icons.ts';
import { countOf, formatCount, labelOf, toolTitle } from '../shared/labels.ts';
import type { Card } from '../shared/model.ts';
import { ORDERS } from '../shared/order.ts';
import { PATHS } from '../shared/paths.ts';
import { phrase, plainText, say, sayIn } from '../shared/say.ts';
import { countFacets, FACETS, type Facet } from '../shared/search.ts';
import type { Site } from '../site.ts';
import { intro, layout } from './layout.ts';
import { publishingSteps } from './steps.ts';

const MAX_CHOICES = 30;

function nameOf(site: Site, facet: Facet, value: string) {
  if (!value) return say('anyValue');
  if (facet === 'tier') return say(value === 'verified' ? value : 'unverified');
  return facet === 'tool' ? toolTitle(site.tools, value) : say(labelOf(facet, value));
}

function filter(site: Site, facet: Facet, counts: Map<string, number>) {
  const values = [...counts].filter(([value]) => value).sort(([, a], [, b]) => b - a);
  if (values.length === 0) return undefined;
  const choices = values
    .slice(0, MAX_CHOICES)
    .map(([value]) => value)
    .sort((a, b) => Number(a === 'other') - Number(b === 'other') || compareText(a, b));
  const choice = (value: string) =>
    html`<label>
      <input type="radio" name="${facet}" value="${value}" ${!value && html`checked`} />
      <span>${nameOf(site, facet, value)}</span>
      <span class="count">${formatCount(counts.get(value) ?? 0)}</span>
    </label>`;
  return html`<fieldset>
    <legend>${say(`facet.${facet}`)}</legend>
    <div class="choices">
      ${['', ...(facet === 'tier' ? ['verified', 'unverified'] : choices)].map(choice)}
    </div>
  </fieldset>`;
}

const orderChoice = (order: (typeof ORDERS)[number], position: number) =>
  html`<option value="${position > 0 && order}" ${sayIn('label', `order.${order}`)}>
    ${plainText(`order.${order}`, 'en')}
  </option>`;

function catalog(site: Site, apps: Card[], details: Details) {
  const { noun } = site.wording;
  const counts = countFacets(apps);
  const more = apps.length > PAGE_SIZE;
  return html`<form id="browse" class="browse" data-noun="${noun}" data-tools="${JSON.stringify(site.tools)}">
    <search class="search needs-script">
      ${icon('search')}
      <input
        type="search"
        name="q"
        ${sayIn('aria-label', phrase('search', { noun: phrase(noun) }))}
        ${sayIn('placeholder', 'searchHint')}
        autocomplete="off"
        spellcheck="false"
      />
      <kbd aria-hidden="true">/</kbd>
    </search>
    <div class="filters needs-script">${FACETS.map((facet) => filter(site, facet, counts[facet]))}</div>
    <section class="results">
      <header>
        <h2 id="total" aria-live="polite">${say(countOf(apps.length, noun))}</h2>
        <label class="order needs-script"
          >${say('order')}
          <select name="order">
            ${ORDERS.map(orderChoice)}
          </select></label
        >
      </header>
      <ul id="cards" class="cards">
        ${apps.slice(0, PAGE_SIZE).map((app) => card(details.listing(app), site.tools))}
      </ul>
      <div id="nothing" class="blank" hidden>
        ${icon('search')}
        <h3>${say('nothingMatches')}</h3>
        <p>${say('tryFewer', { href: PATHS.status })}</p>
        <button type="button" id="clear" class="button">${say('clear')}</button>
      </div>
      <button type="button" id="more" class="button more needs-script" ${!more && html`hidden`}>
        ${say('showMore')}
      </button>
      ${more && html`<noscript><a class="button more" href="${PATHS.all}">${say('seeAll')}</a></noscript>`}
    </section>
  </form>`;
}

const empty = (site: Site) =>
  html`<section class="blank">
      ${icon('package')}
      <h2>${say('publishFirst', { noun: phrase(site.wording.noun) })}</h2>
      <p>${say('nothingListed', { href: PATHS.status })}</p>
      ${site.wording.omission && html`<p>${say(site.wording.omission)}</p>`}
    </section>
    ${publishingSteps(site)}`;

export function browsePage(site: Site, details: Details): string {
  const apps = [...site.apps.values()];
  const lead = phrase('browseLead', { noun: phrase(site.wording.noun) });
  return layout(site, { path: PATHS.browse, locales: site.locales }, [
    intro(phrase(site.wording.headline), lead),
    apps.length > 0 ? catalog(site, apps, details) : empty(site),
  ]);
}
