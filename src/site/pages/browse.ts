import { compareText } from '../../support/data.ts';
import { card, PAGE_SIZE } from '../shared/card.ts';
import { html } from '../shared/html.ts';
import { icon } from '../shared/icons.ts';
import { countOf, formatCount, labelOf } from '../shared/labels.ts';
import type { Card } from '../shared/model.ts';
import { PATHS } from '../shared/paths.ts';
import { countFacets, FACETS, type Facet } from '../shared/search.ts';
import type { Site } from '../site.ts';
import { intro, layout } from './layout.ts';
import { publishingSteps } from './steps.ts';

const MAX_CHOICES = 30;

function filter(facet: Facet, counts: Map<string, number>) {
  const values = [...counts].filter(([value]) => value).sort(([, a], [, b]) => b - a);
  if (values.length === 0) return undefined;
  const choices = values
    .slice(0, MAX_CHOICES)
    .map(([value]) => value)
    .sort((a, b) => Number(a === 'other') - Number(b === 'other') || compareText(a, b));
  const choice = (value: string) =>
    html`<label>
      <input type="radio" name="${facet}" value="${value}" ${!value && html`checked`} />
      <span>${value ? labelOf(value) : 'All'}</span>
      <span class="count">${formatCount(counts.get(value) ?? 0)}</span>
    </label>`;
  return html`<fieldset>
    <legend>${labelOf(facet)}</legend>
    <div class="choices">
      ${['', ...(facet === 'tier' ? ['verified', 'unverified'] : choices)].map(choice)}
    </div>
  </fieldset>`;
}

function catalog(site: Site, apps: Card[]) {
  const { noun } = site.ecosystem;
  const counts = countFacets(apps);
  const more = apps.length > PAGE_SIZE;
  return html`<form id="browse" class="browse" data-noun="${noun}">
    <search class="search needs-script">
      ${icon('search')}
      <input
        type="search"
        name="q"
        aria-label="Search ${noun}s"
        placeholder="Search by name or purpose"
        autocomplete="off"
        spellcheck="false"
      />
      <kbd aria-hidden="true">/</kbd>
    </search>
    <div class="filters needs-script">${FACETS.map((facet) => filter(facet, counts[facet]))}</div>
    <section class="results">
      <h2 id="total" aria-live="polite">${countOf(apps.length, noun)}</h2>
      <ul id="cards" class="cards">
        ${apps.slice(0, PAGE_SIZE).map(card)}
      </ul>
      <div id="nothing" class="blank" hidden>
        ${icon('search')}
        <h3>Nothing matches</h3>
        <p>Try fewer words, or <a href="${PATHS.status}">ask why a repository is not listed</a>.</p>
        <button type="button" id="clear" class="button">Clear search and filters</button>
      </div>
      <button type="button" id="more" class="button more needs-script" ${!more && html`hidden`}>
        Show more
      </button>
      ${more && html`<noscript><a class="button more" href="${PATHS.all}">See all</a></noscript>`}
    </section>
  </form>`;
}

const empty = (site: Site) =>
  html`<section class="blank">
      ${icon('package')}
      <h2>Publish the first ${site.ecosystem.noun}</h2>
      <p>Nothing is listed yet. Already tried? <a href="${PATHS.status}">Look up your repository</a>.</p>
    </section>
    ${publishingSteps(site)}`;

export function browsePage(site: Site): string {
  const apps = [...site.apps.values()];
  const lead = `Straight from their authors' repositories. Verified ${site.ecosystem.noun}s were reviewed by this registry's maintainers.`;
  return layout(site, { path: PATHS.browse, locales: site.locales }, [
    intro(site.wording.headline, lead),
    apps.length > 0 ? catalog(site, apps) : empty(site),
  ]);
}
