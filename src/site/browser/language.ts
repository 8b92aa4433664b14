import { bestLocale, languageOf } from '../shared/locale.ts';
import { SPOKEN_ATTRIBUTES } from '../shared/say.ts';
import { LANGUAGES } from '../shared/words.ts';

const STORAGE_KEY = 'catalog-language';

let chosen: string | null = null;

const wanted = () => (chosen ? [chosen] : navigator.languages);

/** Shows each text below `root` in the reader's language, or else in its default one. */
export function showTranslations(root: ParentNode): void {
  for (const group of root.querySelectorAll('x-translations')) {
    const variants = [...group.children].filter((child) => child instanceof HTMLElement);
    const best = Math.max(
      0,
      bestLocale(
        variants.map(({ lang }) => lang),
        wanted(),
      ),
    );
    variants.forEach((variant, position) => (variant.hidden = position !== best));
  }
}

/** A language's name in that language, with its region only if that tells it from another on offer. */
function nameOf(locale: string, offered: string[]): string {
  const language = languageOf(locale);
  const alone = offered.filter((other) => languageOf(other) === language).length === 1;
  try {
    return new Intl.DisplayNames(locale, { type: 'language' }).of(alone ? language : locale) ?? locale;
  } catch {
    return locale;
  }
}

/** Where storage is refused, a choice lasts for the page. */
function withStorage(use: (storage: Storage) => void) {
  try {
    use(localStorage);
  } catch {
    return;
  }
}

const ownLanguage = () => Math.max(0, bestLocale(LANGUAGES, wanted()));

/** The stylesheet then shows the site's own words in that language. */
function markPage() {
  document.documentElement.lang = LANGUAGES[ownLanguage()] ?? 'en';
}

export function setPageLanguage(): void {
  withStorage((storage) => (chosen = storage.getItem(STORAGE_KEY)));
  markPage();
}

function showLanguage() {
  const pick = (element: Element, name: string) =>
    (JSON.parse(element.getAttribute(`data-${name}`) ?? '[]') as string[])[ownLanguage()] ?? '';
  markPage();
  document.title = pick(document.documentElement, 'title');
  for (const name of SPOKEN_ATTRIBUTES) {
    for (const element of document.querySelectorAll(`[data-${name}]`))
      element.setAttribute(name, pick(element, name));
  }
  showTranslations(document);
}

export function startLanguageSwitch(select: HTMLSelectElement): void {
  const offered = [...select.options].map(({ value }) => value);
  for (const option of select.options) option.text = nameOf(option.value, offered);
  select.selectedIndex = bestLocale(offered, [...wanted(), 'en']);
  showLanguage();

  select.addEventListener('change', () => {
    chosen = select.value;
    withStorage((storage) => storage.setItem(STORAGE_KEY, select.value));
    showLanguage();
  });
}
