import { findHidden } from '../../scan/hidden.ts';

const JOINER = /^[\u200C\u200D]$/;

/** One line with no control code and no half of a character. The joiners that emoji and some scripts need stay. */
export function plainLine(text: string): string {
  const hidden = new Set(findHidden(text).map(({ index }) => index));
  return text
    .replace(/[\p{C}\s]+/gu, (run, index: number) => (JOINER.test(run) && !hidden.has(index) ? run : ' '))
    .trim();
}
