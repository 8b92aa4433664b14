import { card, PAGE_SIZE } from '../shared/card.ts';
import { html } from '../shared/html.ts';
import { countOf, formatCount } from '../shared/labels.ts';
import type { Card } from '../shared/model.ts';
import { FACETS, searchOver, type Query } from '../shared/search.ts';
import { LOAD_FAILED, loadData, queryValue, rememberQuery, required } from './dom.ts';
import { showTranslations } from './language.ts';

const sameStart = (a: Card[], b: Card[]) => Array.from({ length: PAGE_SIZE }).every((_, i) => a[i] === b[i]);

export async function startBrowsing(form: HTMLFormElement): Promise<void> {
  const box = required('[name=q]', HTMLInputElement);
  const total = required('#total', HTMLElement);
  const cards = required('#cards', HTMLElement);
  const more = required('#more', HTMLButtonElement);
  const choices = (facet: string) => [...form.querySelectorAll<HTMLInputElement>(`[name=${facet}]`)];
  const chosen = (facet: string) => choices(facet).find((input) => input.checked)?.value ?? '';

  box.value ||= queryValue('q');
  for (const input of FACETS.flatMap(choices)) input.checked ||= input.value === queryValue(input.name);
  form.addEventListener('submit', (event) => event.preventDefault());
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === box || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    box.focus();
  });

  const apps = await loadData('apps').catch(() => undefined);
  if (!apps) {
    total.textContent = LOAD_FAILED;
    return;
  }
  const search = searchOver(apps);
  let matches: Card[] = apps;

  function showMore() {
    const shown = cards.childElementCount;
    cards.insertAdjacentHTML('beforeend', html`${matches.slice(shown, shown + PAGE_SIZE).map(card)}`.text);
    showTranslations(cards);
    more.hidden = cards.childElementCount >= matches.length;
    return cards.children[shown];
  }

  const currentQuery = (): Query => ({
    q: box.value.trim(),
    tier: chosen('tier'),
    category: chosen('category'),
    tool: chosen('tool'),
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
    total.textContent = countOf(matches.length, form.dataset.noun ?? '');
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
    form.reset();
    update();
    box.focus();
  });
  update();
  form.dataset.ready = '';
}
