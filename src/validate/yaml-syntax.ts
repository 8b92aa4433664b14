// From text to the library's nodes, stopping early on what would be slow, and in our own words.
import { Composer, Lexer, Parser, type CST, type ErrorCode, type ParsedNode, type YAMLError } from 'yaml';

export const MAX_DEPTH = 64;

/** Time goes by tokens, not by characters. A long file of ordinary density stays within this. */
const maxTokens = (text: string) => Math.max(250_000, text.length / 2.5);

export class YamlProblem extends Error {
  constructor(
    readonly offset: number,
    problem: string,
    readonly fix: string,
  ) {
    super(problem);
  }
}

export const tooDeep = (offset: number) =>
  new YamlProblem(offset, `The YAML is nested more than ${MAX_DEPTH} levels deep.`, 'Flatten it.');

function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser();
  let budget = maxTokens(text);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The library recurses once a level. Its stack also holds the document and the current scalar.
    if (parser.stack.length > MAX_DEPTH + 2) throw tooDeep(parser.offset);
    // `{}` is as much work as a map that takes a whole line.
    budget -= lexeme === '{' || lexeme === '[' ? 5 : 1;
    if (budget < 0) throw new YamlProblem(parser.offset, 'The YAML has too many parts.', 'Shorten it.');
  }
  yield* parser.end();
}

type Wording = [problem: string, fix: string];

const QUOTE_IT = 'Put the whole value in quotes.';
const INDENTATION: Wording = [
  'This line does not line up with the ones around it.',
  'Indent the keys of one map, and the dashes of one list, by the same number of spaces.',
];
const NO_COLON: Wording = [
  'This line is not a "key: value" pair.',
  'Put a plain colon and a space after the key. If the line continues a text, indent it further than that key.',
];
const TAG: Wording = ['A value that starts with "!" is read as a YAML tag.', QUOTE_IT];

const WORDINGS: Partial<Record<ErrorCode, Wording>> = {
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
function explain({ code, message, pos: [offset] }: YAMLError, text: string): YamlProblem {
  const at = (place: number, [problem, fix]: Wording) =>
    new YamlProblem(place + text.slice(place).search(/[^ ]|$/), problem, fix);
  const lineEnd = `${text}\n`.indexOf('\n', offset);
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
  return at(
    offset,
    WORDINGS[code] ?? [
      'YAML does not allow this here.',
      'Check the indentation. If this is part of a text, put the whole text in quotes.',
    ],
  );
}

export function composeDocument(text: string): ParsedNode | null {
  // eslint-disable-next-line no-control-regex -- YAML forbids these, and the library uses some as markers.
  const control = text.search(/[\0-\x08\x0B\x0C\x0E-\x1F\x7F]/);
  if (control >= 0) throw new YamlProblem(control, 'There is a control character here.', 'Delete it.');

  // The library's own check for repeated keys is quadratic, so `expand` makes it.
  const composer = new Composer({ schema: 'core', merge: false, resolveKnownTags: false, uniqueKeys: false });
  const [document, second] = withoutStackTraces(() => {
    const [first, next] = composer.compose(tokensOf(text), true, text.length);
    return [first, next];
  });
  const error = document?.errors[0] ?? document?.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (error) throw explain(error, text);
  if (second) {
    throw new YamlProblem(
      second.range[0],
      'A second YAML document starts here.',
      'Remove the "---" or "..." line between them.',
    );
  }
  return document?.contents ?? null;
}

/** The library makes an `Error` of every slip, and their stack traces would take most of a broken file's time. */
function withoutStackTraces<T>(work: () => T): T {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
