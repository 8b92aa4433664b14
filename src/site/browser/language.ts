import { bestLocale, languageOf } from '../shared/locale.ts';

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

export function startLanguageSwitch(select: HTMLSelectElement): void {
  withStorage((storage) => (chosen = storage.getItem(STORAGE_KEY)));
  const offered = [...select.options].map(({ value }) => value);
  for (const option of select.options) option.text = nameOf(option.value, offered);
  select.selectedIndex = Math.max(0, bestLocale(offered, [...wanted(), 'en']));
  showTranslations(document);

  select.addEventListener('change', () => {
    chosen = select.value;
    withStorage((storage) => storage.setItem(STORAGE_KEY, select.value));
    showTranslations(document);
  });
}
