// What a script's string may be, worked out without running it. A mark stands for each part that its text
// does not give. The marks are letters, so code that a script builds around one still parses.
import { unique } from '../../../../support/data.ts';

export const UNKNOWN = '\u16A2';
/** The plugin's folder. */
export const ROOT = '\u16B1';
/** The script's own path. */
export const SELF = '\u16CB';
/** Starts what a download gave, and is followed by its address. */
export const DOWNLOAD = '\u16DE';

export const OWN_FOLDER = `${SELF}/..`;

const MARKS = /[\u16A2\u16B1\u16CB\u16DE]/g;
const MAX_OPTIONS = 8;

/** Each text that something may be. Never empty. */
export type Value = string[];

export const ANYTHING: Value = [UNKNOWN];

export const isExact = (text: string): boolean => text.search(MARKS) < 0;

/** So that a file cannot write a mark of its own. */
export const withoutMarks = (text: string): string => text.replace(MARKS, UNKNOWN);

export const shown = (text: string): string => text.replace(MARKS, '*').replace(/\*+/g, '*');

export function either(options: string[]): Value {
  if (options.length === 1) return options;
  const all = unique(options);
  if (all.length > MAX_OPTIONS) return unique([...all.slice(0, MAX_OPTIONS - 1), UNKNOWN]);
  return all.length > 0 ? all : ANYTHING;
}

/** Enough rows to hold every option of every value once. All of their combinations would be too many. */
export function rowsOf(values: Value[]): string[][] {
  const length = values.reduce((most, value) => Math.max(most, value.length), 1);
  return Array.from({ length }, (_, row) => values.map((value) => value[row] ?? value[0] ?? UNKNOWN));
}

export const isDownload = (text: string): boolean => text.startsWith(DOWNLOAD);

/** A download that is only part of a text is data in it, like any other unknown. */
export function joined(values: Value[], separator = ''): Value {
  const join = (row: string[]) => {
    const [first = '', ...rest] = row.filter((part) => part.trim() !== '');
    if (rest.length === 0 && isDownload(first)) return first;
    return row.map((part) => (isDownload(part) ? UNKNOWN : part)).join(separator);
  };
  return either(rowsOf(values).map(join));
}

export const parentOf = (value: Value): Value => joined([value, ['..']], '/');

/** Without its folder, version or Windows ending: `/usr/bin/python3.12` is `python`. */
export const programOf = (word: string): string =>
  word
    .slice(word.lastIndexOf('/') + 1)
    .slice(0, 100)
    .replace(/\.exe$|\.cmd$|(?<=^python|^pip)[\d.]+$/, '');
