// The YAML library's errors, in words that an author can act on.
import type { ErrorCode, YAMLError } from 'yaml';

export type YamlWording = [problem: string, fix: string];
type Explanation = [offset: number, ...YamlWording];

const QUOTE_IT = 'Put the whole value in quotes.';
const INDENTATION: YamlWording = [
  'This line does not line up with the ones around it.',
  'Indent the keys of one map, and the dashes of one list, by the same number of spaces.',
];
const NO_COLON: YamlWording = [
  'This line is not a "key: value" pair.',
  "Put a colon and a space after the key. If the line continues a text, indent it further than that text's key.",
];
const TAG: YamlWording = ['A value that starts with "!" is read as a YAML tag.', QUOTE_IT];
export const LOOKALIKE: YamlWording = [
  'This is a no-break or full-width character, where YAML needs a plain space or colon.',
  'Type it again, here and on any other line that has it.',
];
export const CONTROL_CHARACTER: YamlWording = ['There is a control character here.', 'Delete it.'];
export const NOT_ALLOWED: YamlWording = [
  'YAML does not allow this here.',
  'Check the indentation. If this is part of a text, put the whole text in quotes.',
];

const WORDINGS: Partial<Record<ErrorCode, YamlWording>> = {
  BAD_DQ_ESCAPE: [
    'This backslash starts no escape that YAML knows.',
    'Double the backslash, or use single quotes.',
  ],
  BAD_INDENT: INDENTATION,
  BAD_SCALAR_START: ['A value without quotes cannot start with this character.', QUOTE_IT],
  BLOCK_AS_IMPLICIT_KEY: ['This value holds a colon and a space, which YAML reads as another key.', QUOTE_IT],
  MULTILINE_IMPLICIT_KEY: NO_COLON,
  TAB_AS_INDENT: ['This line is indented with a tab, which YAML does not allow.', 'Indent with spaces.'],
  TAG_RESOLVE_FAILED: TAG,
};

/** One code covers several slips, which the library's message and the text tell apart. */
export function explain({ code, message, pos: [offset] }: YAMLError, text: string): Explanation {
  const at = (place: number, wording: YamlWording): Explanation => [
    place + text.slice(place).search(/[^ ]|$/),
    ...wording,
  ];
  const lineEnd = `${text}\n`.indexOf('\n', offset);
  const lineStart = text.slice(0, offset).lastIndexOf('\n') + 1;
  const line = text.slice(lineStart, lineEnd);
  if (line.startsWith('```')) {
    return at(lineStart, [
      'This is a Markdown code fence, not YAML.',
      'Delete both lines that start with ```.',
    ]);
  }
  if (/^(?:<{7}|={7}|>{7})(?: |$)/.test(line)) {
    return at(lineStart, [
      'This line marks a merge conflict.',
      'Keep one side of it, and delete the lines that start with <<<<<<<, ======= and >>>>>>>.',
    ]);
  }
  const lookalike = /^[ -]*(?:[\u00A0\u3000]|\w+(?:：|:[\u00A0\u3000]))/.exec(line);
  if (lookalike) {
    return at(lineStart + lookalike[0].length - 1, LOOKALIKE);
  }
  if (message === 'Unexpected scalar at node end') {
    return at(offset, [
      'The value goes on after its closing quote or bracket.',
      'Put the whole value in a kind of quotes that it does not hold.',
    ]);
  }
  if (code === 'BLOCK_AS_IMPLICIT_KEY' && !/:(\s|$)/.test(text.slice(offset, lineEnd))) {
    // The value ran on into a line that is indented too far.
    const next = /^[ ]*(?=\S.*:(\s|$))/m.exec(text.slice(lineEnd, lineEnd + 2000));
    if (next) return at(lineEnd + next.index + next[0].length, INDENTATION);
  }
  if (/^Flow (map|sequence)/.test(message) && /end with a/.test(message)) {
    const [open, close] = message.startsWith('Flow map') ? ['{', '}'] : ['[', ']'];
    return at(Math.max(text.lastIndexOf(open, offset), 0), [
      `A "${open}" is never closed.`,
      `Add the "${close}", or put the whole value in quotes if it is text.`,
    ]);
  }
  const quote = /^Missing closing (["'])/.exec(message)?.[1];
  if (quote) {
    return at(Math.max(text.lastIndexOf(quote, offset - 1), 0), [
      'This quote is never closed.',
      `End the text with ${quote}, and indent any further lines of it.`,
    ]);
  }
  if (message.startsWith('Implicit map keys need')) return at(offset, NO_COLON);
  if (/^(A block sequence may not|Sequence item without)/.test(message)) return at(offset, INDENTATION);
  return at(offset, WORDINGS[code] ?? NOT_ALLOWED);
}
