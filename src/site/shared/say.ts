// A page holds our words in every language, and the stylesheet shows those of the one that it is set to.
import { escapeText, Html, html, type Content } from './html.ts';
import { LANGUAGES, WORDS, type Language, type Word } from './words.ts';

/** Something to say, in whichever language is asked for. */
export type Phrase = (language: Language) => Content;

type Values = Record<string, Content | Phrase>;

const MARK = /(\{\w+\}|`[^`]+`|\[[^\]]+\])/;

function fill(template: string, values: Values, language: Language): Content {
  const valueOf = (name: string) => {
    const value = values[name];
    return typeof value === 'function' ? value(language) : value;
  };
  return template.split(MARK).map((part, i) => {
    if (i % 2 === 0) return part;
    const inner = part.slice(1, -1);
    if (part.startsWith('{')) return valueOf(inner);
    const content = fill(inner, values, language);
    if (part.startsWith('`')) return html`<code>${content}</code>`;
    return values.href ? html`<a href="${valueOf('href')}">${content}</a>` : content;
  });
}

export const phrase =
  (word: Word, values: Values = {}): Phrase =>
  (language) =>
    fill(WORDS[word][LANGUAGES.indexOf(language)] ?? '', values, language);

const phraseOf = (said: Word | Phrase, values?: Values) =>
  typeof said === 'string' ? phrase(said, values) : said;

/** For an element's content. */
export function say(said: Word | Phrase, values?: Values): Html {
  const texts = LANGUAGES.map((language) => html`${phraseOf(said, values)(language)}`.text);
  if (texts.every((text) => text === texts[0])) return new Html(texts[0] ?? '');
  return new Html(
    LANGUAGES.map((language, i) => `<x-${language}>${texts[i] ?? ''}</x-${language}>`).join(''),
  );
}

function flatten(content: Content): string {
  if (content instanceof Html) throw new Error('Markup cannot stand in plain text.');
  return typeof content === 'object'
    ? content.map(flatten).join('')
    : content === false
      ? ''
      : String(content ?? '');
}

export const plainText = (said: Word | Phrase, language: Language): string =>
  flatten(phraseOf(said)(language));

/** The attributes that hold words. A stylesheet cannot switch these, so the script does. */
export const SPOKEN_ATTRIBUTES = ['aria-label', 'placeholder', 'label'] as const;

/** For a `data-` attribute that the script picks from. */
export const inEveryLanguage = (said: Word | Phrase): string =>
  JSON.stringify(LANGUAGES.map((language) => plainText(said, language)));

export const sayIn = (attribute: (typeof SPOKEN_ATTRIBUTES)[number], said: Word | Phrase): Html =>
  new Html(
    `${attribute}="${escapeText(plainText(said, 'en'))}" data-${attribute}="${escapeText(inEveryLanguage(said))}"`,
  );
