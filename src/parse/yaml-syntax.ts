// Parses text into the yaml library's nodes, and stops early on input that would be slow.
import { Composer, Lexer, Parser, type CST, type ParsedNode } from 'yaml';
import { CONTROL_CHARACTER, explain } from './yaml-wording.ts';

export const MAX_DEPTH = 64;

/** Parsing time depends on tokens, not characters. An ordinary file of any length stays within this. */
export const maxTokens = (text: string): number => Math.max(250_000, text.length / 2.5);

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

export function composeDocument(text: string): ParsedNode | null {
  // eslint-disable-next-line no-control-regex -- YAML forbids these, and the library uses some as markers.
  const control = text.search(/[\0-\x08\x0B\x0C\x0E-\x1F\x7F]/);
  if (control >= 0) throw new YamlProblem(control, ...CONTROL_CHARACTER);

  // The library's own check for repeated keys is quadratic, so `expand` makes it.
  const composer = new Composer({ schema: 'core', merge: false, resolveKnownTags: false, uniqueKeys: false });
  const [document, second] = withoutStackTraces(() => {
    const [first, next] = composer.compose(tokensOf(text), true, text.length);
    return [first, next];
  });
  const error = document?.errors[0] ?? document?.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
  if (error) throw new YamlProblem(...explain(error, text));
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
