// acorn, without the two checks that a hostile script could make slow. Nothing is ever run.
import { Parser, tokTypes, type Options, type Program, type TokenType } from 'acorn';

/** Today's engine runs a script as the body of an async function. Exports are parsed so as to be reported. */
const OPTIONS: Options = {
  ecmaVersion: 'latest',
  allowReturnOutsideFunction: true,
  allowAwaitOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowHashBang: false,
};

const MAX_TRACKED_NAMES = 1_000;

/** The rest of a regular expression literal, after its first slash. */
const LITERAL_REST = /(?:[^\\/[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])*\/[a-z]*/y;

/** The members that acorn's plugins use, which its types leave out. */
interface Internals extends Pick<Parser, 'input' | 'parse'> {
  pos: number;
  declareName(...details: unknown[]): void;
  checkLocalExport(): void;
  readRegexp(): void;
  finishToken(type: TokenType, value: object): void;
  raise(offset: number, message: string): never;
}

class ScriptParser extends (Parser as unknown as new (options: Options, text: string) => Internals) {
  #names = 0;

  /** The search for a name that is declared twice is quadratic. */
  override declareName(...details: unknown[]): void {
    if (this.#names++ < MAX_TRACKED_NAMES) super.declareName(...details);
  }

  /** Only finds the literal's end. acorn would check the pattern, in cubic time at worst, and compile it. */
  override readRegexp(): void {
    LITERAL_REST.lastIndex = this.pos;
    if (!LITERAL_REST.test(this.input)) this.raise(this.pos, 'Unterminated regular expression');
    this.pos = LITERAL_REST.lastIndex;
    this.finishToken(tokTypes.regexp, {});
  }

  override checkLocalExport(): void {
    // An export is reported whether or not its name exists.
  }
}

/** Throws a `SyntaxError` whose `pos` is the offset. */
export const parseScript = (text: string): Program => new ScriptParser(OPTIONS, text).parse();
