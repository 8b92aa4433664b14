import { revealHidden } from '../scan/hidden.ts';

/** Makes control characters visible, so that text cannot steer a terminal. Keeps tabs and line feeds. */
export const visible = (text: string): string =>
  revealHidden(text).replace(
    /[^\P{Cc}\t\n]/gu,
    (character) => `⟨U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}⟩`,
  );

export const oneLine = (text: string): string => visible(text.replace(/[\t\n\r\u2028\u2029]+/g, ' '));

/** A runner obeys `::` at the start of a line of the log, and `##[` anywhere in one. */
export const withoutCommands = (text: string): string =>
  text.replace(/^([^\S\n]*):(?=:)/gm, '$1: ').replaceAll('##[', '## [');

export const toJson = (value: unknown): string =>
  JSON.stringify(value, null, 2)
    .replaceAll('##[', '##\\u005b')
    .replace(/[\u007f-\u009f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
