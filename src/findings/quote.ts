import { revealHidden } from '../scan/hidden.ts';
import { mask } from '../scan/credentials.ts';

const MAX_QUOTED_LENGTH = 80;

/** A stranger's text as a message may repeat it: short, on one line, in quotes, and with no credential. */
export const quote = (text: string): string =>
  `"${revealHidden(mask(text, MAX_QUOTED_LENGTH)).replace(/[\n\r\t]/g, ' ')}"`;
