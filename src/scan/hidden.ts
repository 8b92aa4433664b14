// Characters that a model reads but a reviewer does not see, or sees in another order.

export interface Hidden {
  /** The offset in the text. */
  index: number;
  /** Such as `U+202E`. */
  code: string;
}

const INVISIBLE = /(?![\t\n\r])[\p{Default_Ignorable_Code_Point}\p{Cc}\u2028\u2029\uFFF9-\uFFFB]/u;

const scripts = (names: string) => `[${names.replace(/\w+ ?/g, (name) => `\\p{scx=${name.trim()}}`)}]`;
const JOINING = scripts('Arab Syrc Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Mymr Khmr Thai Laoo');
const RIGHT_TO_LEFT = scripts('Arab Hebr Syrc Thaa');

/** Where writing needs such a character. Each allows one at a time, so a run of them is still reported. */
const ORDINARY_USES = [
  // The flags of England, Scotland and Wales. Any other run of tags can spell out a message.
  String.raw`\u{1F3F4}\u{E0067}\u{E0062}(?:\u{E0065}\u{E006E}\u{E0067}|\u{E0073}\u{E0063}\u{E0074}|\u{E0077}\u{E006C}\u{E0073})\u{E007F}`,
  String.raw`(?<=\p{Extended_Pictographic})[\uFE0E\uFE0F]`,
  String.raw`(?<=[#*\d])\uFE0F(?=\u20E3)`,
  String.raw`(?<=\p{Extended_Pictographic}[\uFE0F\p{Emoji_Modifier}]?)\u200D(?=\p{Extended_Pictographic})`,
  // What GitHub leaves of an emoji in a heading's anchor.
  String.raw`(?<=\]\(#[\w-]{0,100})\uFE0F`,
  // The variant forms of kanji, common in Japanese names.
  String.raw`(?<=\p{Ideographic})[\uFE00-\uFE02\u{E0100}-\u{E011F}]`,
  String.raw`(?<=${JOINING})[\u200C\u200D]`,
  String.raw`(?<=${scripts('Thai Laoo Khmr Mymr')})\u200B`,
  String.raw`(?<=${RIGHT_TO_LEFT}[ \p{P}]?)[\u200E\u200F\u061C]|[\u200E\u200F\u061C](?=${RIGHT_TO_LEFT})`,
];

let pattern: RegExp | undefined;
const ordinaryOrHidden = () =>
  (pattern ??= new RegExp(`${ORDINARY_USES.join('|')}|(${INVISIBLE.source})`, 'gu'));

const codeOf = (character: string) =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;

/** Every invisible, tag or direction-changing character that the writing around it does not explain. */
export function findHidden(text: string): Hidden[] {
  if (!INVISIBLE.test(text)) return [];
  const found: Hidden[] = [];
  for (const { 1: hidden, index } of text.matchAll(ordinaryOrHidden())) {
    if (hidden) found.push({ index, code: codeOf(hidden) });
  }
  return found;
}

/** Shows what `findHidden` finds, each as its code: ⟨U+202E⟩. */
export const revealHidden = (text: string): string =>
  INVISIBLE.test(text)
    ? text.replace(ordinaryOrHidden(), (match, hidden?: string) => (hidden ? `⟨${codeOf(hidden)}⟩` : match))
    : text;
