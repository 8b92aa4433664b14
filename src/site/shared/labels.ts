import { phrase, type Phrase } from './say.ts';
import { WORDS, type Word } from './words.ts';

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const isWord = (key: string): key is Word => Object.hasOwn(WORDS, key);

/** An operator may write a kind that we have no word for, which is then shown as it is. */
export function labelOf(family: 'category' | 'reach' | 'resource', key: string): Phrase {
  const word = `${family}.${key}`;
  return isWord(word) ? phrase(word) : () => capitalised(key);
}

/** Each tool's title, by its id. */
export type ToolTitles = [id: string, title: string][];

export const toolTitle = (titles: ToolTitles, id: string): string =>
  titles.find(([known]) => known === id)?.[1] ?? capitalised(id);

/** `toLocaleString` would spend the first keystroke on loading its locale data. */
export const formatCount = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

export const countOf = (count: number, noun: Word): Phrase =>
  phrase(count === 1 ? 'one' : 'many', { count: formatCount(count), noun: phrase(noun) });
