import { card, PAGE_SIZE } from '../shared/card.ts';
import { html } from '../shared/html.ts';
import { countOf, formatCount, type ToolTitles } from '../shared/labels.ts';
import type { Card } from '../shared/model.ts';
import { say } from '../shared/say.ts';
import { FACETS, searchOver, type Query } from '../shared/search.ts';
import type { Word } from '../shared/words.ts';
import { loadData, queryValue, rememberQuery, required } from './dom.ts';
import { showTranslations } from './language.ts';

const sameStart = (a: Card[], b: Card[]) => Array.from({ length: PAGE_SIZE }).every((_, i) => a[i] === b[i]);

export async function startBrowsing(form: HTMLFormElement): Promise<void> {
  const box = required('[name=q]', HTMLInputElement);
  const total = required('#total', HTMLElement);
  const cards = required('#cards', HTMLElement);
  const more = required('#more', HTMLButtonElement);
  const order = required('[name=order]', HTMLSelectElement);
  const tools = JSON.parse(form.dataset.tools ?? '[]') as ToolTitles;
  const choices = (facet: string) => [...form.querySelectorAll<HTMLInputElement>(`[name=${facet}]`)];
  const chosen = (facet: string) => choices(facet).find((input) => input.checked)?.value ?? '';

  box.value ||= queryValue('q');
  for (const option of order.options)
    option.selected ||= option.value !== '' && option.value === queryValue('order');
  for (const input of FACETS.flatMap(choices)) input.checked ||= input.value === queryValue(input.name);
  form.addEventListener('submit', (event) => event.preventDefault());
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === box || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    box.focus();
  });

  const apps = await loadData('apps');
  if (!apps) {
    total.innerHTML = say('loadFailed').text;
    return;
  }
  const search = searchOver(apps);
  let matches: Card[] = apps;

  function showMore() {
    const shown = cards.childElementCount;
    const added = matches.slice(shown, shown + PAGE_SIZE).map((app) => card(app, tools));
    cards.insertAdjacentHTML('beforeend', html`${added}`.text);
    showTranslations(cards);
    more.hidden = cards.childElementCount >= matches.length;
    return cards.children[shown];
  }

  const currentQuery = (): Query => ({
    q: box.value.trim(),
    tier: chosen('tier'),
    category: chosen('category'),
    tool: chosen('tool'),
    order: order.value,
  });

  function update() {
    const query = currentQuery();
    const results = search(query);
    const unchanged = cards.childElementCount <= PAGE_SIZE && sameStart(matches, results.apps);
    matches = results.apps;
    // Besides saving time, this leaves the cards that the page came with, one of which may have the focus.
    if (!unchanged) {
      cards.replaceChildren();
      showMore();
    }
    more.hidden = cards.childElementCount >= matches.length;
    total.innerHTML = say(countOf(matches.length, form.dataset.noun as Word)).text;
    required('#nothing', HTMLElement).hidden = matches.length > 0;
    for (const facet of FACETS) {
      for (const { value, parentElement } of choices(facet)) {
        parentElement
          ?.querySelector('.count')
          ?.replaceChildren(formatCount(results.counts[facet].get(value) ?? 0));
      }
    }
    rememberQuery(query);
  }

  form.addEventListener('input', update);
  // The button may vanish, so the keyboard's place moves to the first new card.
  more.addEventListener('click', () => showMore()?.querySelector('a')?.focus());
  required('#clear', HTMLButtonElement).addEventListener('click', () => {
    const { value } = order;
    form.reset();
    order.value = value;
    update();
    box.focus();
  });
  update();
  form.dataset.ready = '';
}
