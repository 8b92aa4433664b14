// Manual entries are written by hand and the rest comes from strangers, so no value's type is taken on trust.
import { isRecord } from '../../support/data.ts';
import { shorten } from '../../support/words.ts';
import { bestLocale } from '../shared/locale.ts';
import type { Translations } from '../shared/model.ts';

const MAX_URL_LENGTH = 2000;
const MAX_LOCALES = 12;
const LOCALE = /^[a-z]{2,3}(?:-[a-z\d]{2,8}){0,3}$/i;

/** The empty string for anything that is not a scalar. */
export function textOf(value: unknown, limit = 200): string {
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string') return '';
  // The round trip replaces half of a surrogate pair, which `encodeURIComponent` would throw on.
  const text = shorten(value, limit);
  return /\p{Surrogate}/u.test(text) ? Buffer.from(text).toString() : text;
}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const recordOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

export const textsOf = (value: unknown, limit?: number): string[] =>
  (typeof value === 'string' ? [value] : listOf(value)).map((item) => textOf(item, limit)).filter(Boolean);

/** Lists of texts by kind, with no list empty. */
export type Groups = [kind: string, items: string[]][];

export const groupsOf = (value: unknown): Groups =>
  Object.entries(recordOf(value))
    .map(([kind, items]): Groups[number] => [textOf(kind), textsOf(items, 4000)])
    .filter(([, items]) => items.length > 0);

export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return text.length > MAX_URL_LENGTH ? undefined : new URL(text, base);
  } catch {
    return undefined;
  }
}

/** An http or https address. One with a user name is refused: `https://github.com@other.example` misleads. */
export function webUrlOf(value: unknown): string | undefined {
  const url = typeof value === 'string' ? parseUrl(value) : undefined;
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.password ? url.href : undefined;
}

/** Apps that were read from disk have `file:` addresses, which are shown but never linked. */
export const webOrFileUrlOf = (value: unknown): string | undefined =>
  typeof value === 'string' && value.startsWith('file:') ? parseUrl(value)?.href : webUrlOf(value);

/** A repository's address, ready for a path to be added. */
export const addressOf = (value: unknown): string | undefined =>
  webOrFileUrlOf(value)
    ?.split(/[?#]/, 1)[0]
    ?.replace(/(?:\.git)?\/?$/, '');

/** English is the default where there is some, as it is for the site's own words. */
export function translationsOf(value: unknown, limit: number): Translations {
  const all = (isRecord(value) ? Object.entries(value) : [['', value] as const])
    .map(([key, text]): Translations[number] => {
      const locale = key.replaceAll('_', '-');
      return [LOCALE.test(locale) ? locale : '', textOf(text, limit)];
    })
    .filter(([, text]) => text.trim());
  const english = bestLocale(
    all.map(([locale]) => locale),
    ['en'],
  );
  return (english > 0 ? [...all.splice(english, 1), ...all] : all).slice(0, MAX_LOCALES);
}
