import { html, type Content, type Html } from './html.ts';
import type { Translations } from './model.ts';

export const languageOf = (locale: string): string => locale.toLowerCase().replace(/-.*/, '');

/** The position of the best of `offered` for a reader of `wanted`, best first; -1 if none will do. */
export function bestLocale(offered: readonly string[], wanted: readonly string[]): number {
  for (const wish of wanted) {
    const exact = offered.findIndex((locale) => locale.toLowerCase() === wish.toLowerCase());
    const found = exact >= 0 ? exact : offered.findIndex((locale) => languageOf(locale) === languageOf(wish));
    if (found >= 0) return found;
  }
  return -1;
}

/** Japanese is marked even where no locale is given: browsers would draw its kanji in Chinese forms. */
const guessLocale = (text: string) => (/[\u3041-\u30FA]/.test(text.slice(0, 500)) ? 'ja' : 'en');

/** Every translation, with all but the default hidden until the language switch picks another. */
export function translated(
  translations: Translations,
  show: (text: string, position: number) => Content = (text) => text,
): Html {
  const variants = translations.map(([locale, text], position) => {
    const hidden = position > 0 && html` hidden`;
    return html`<x-text lang="${locale || guessLocale(text)}" dir="auto" ${hidden}
      >${show(text, position)}</x-text
    >`;
  });
  return html`<x-translations>${variants}</x-translations>`;
}
