import type { AnyNode, Program } from 'acorn';
import { isRecord } from '../../../support/data.ts';
import { messageOf } from '../../../support/errors.ts';
import type { Finding } from '../../../findings/finding.ts';
import { placesIn } from '../../../findings/lines.ts';
import { quote } from '../../../findings/quote.ts';
import { mask } from '../../../scan/credentials.ts';
import { outlineOf, type ScriptOutline } from '../read/script-outline.ts';
import { parseScript } from '../read/script-parser.ts';
import { d6eFinding } from '../rules.ts';
import { fixForGlobal, isProvided } from './script-globals.ts';

const MAX_FINDINGS_PER_SCRIPT = 3;

const REWRITE = 'Move the code to the top level, read the input from $input, and end with "return".';

type Slip = [offset: number, problem: string, fix: string];

/** A script that does not parse has no outline. */
export function checkScript(text: string, file: string): { findings: Finding[]; outline?: ScriptOutline } {
  const placeAt = placesIn(text, file);
  const warn = ([offset, problem, fix]: Slip) => d6eFinding('stf-syntax', placeAt(offset), problem, fix);
  let program: Program;
  let outline: ScriptOutline;
  try {
    program = parseScript(text);
    outline = outlineOf(program);
  } catch (error) {
    return { findings: [warn(unparsed(error))] };
  }
  const findings: Finding[] = [];
  for (const slip of slipsIn(program.body, outline, text)) {
    if (findings.push(warn(slip)) === MAX_FINDINGS_PER_SCRIPT) break;
  }
  return { findings, outline };
}

function unparsed(error: unknown): Slip {
  // Nesting that overflows the stack has no position.
  const offset = isRecord(error) && typeof error.pos === 'number' ? error.pos : 0;
  const reason = mask(messageOf(error).replace(/ \(\d+:\d+\)$/, ''), 100);
  const fix = 'Correct the syntax. TypeScript must be compiled first.';
  return [offset, `This cannot be read as JavaScript: ${reason}.`, fix];
}

const isExport = (node: AnyNode, text: string) =>
  node.type.startsWith('Export') ||
  (node.type === 'ExpressionStatement' &&
    /^(module\.)?exports(\.\w+)?\s*=/.test(text.slice(node.start, node.start + 100)));

function* slipsIn(body: AnyNode[], { returns, globals }: ScriptOutline, text: string): Generator<Slip> {
  const exports = body.filter((node) => isExport(node, text));
  for (const { start } of exports)
    yield [start, "Today's engine runs a script, not a module, and fails on an export.", REWRITE];
  if (!returns && exports.length === 0) yield withoutReturn(body);

  const imports = body.flatMap((node) => (node.type === 'ImportDeclaration' ? node.source : []));
  for (const { start, value } of imports) {
    if (String(value).startsWith('@d6e-ai/')) continue;
    const fix = 'Import only @d6e-ai/ libraries, and copy other code into the script.';
    yield [start, `The engine cannot import ${quote(String(value))}.`, fix];
  }
  for (const { name, start } of globals) {
    const isReported = exports.length > 0 && (name === 'module' || name === 'exports');
    if (isReported || isProvided(name, imports.length > 0)) continue;
    yield [
      start,
      `${quote(name)} is not defined, so the script fails when it gets here.`,
      fixForGlobal(name),
    ];
  }
}

function withoutReturn(body: AnyNode[]): Slip {
  const last = body.at(-1);
  if (!last) return [0, 'The script has no code.', 'Read the input from $input, and end with "return".'];
  if (body.every(({ type }) => type === 'FunctionDeclaration'))
    return [0, 'The script only declares functions, and the engine calls none of them.', REWRITE];
  const problem = 'The script has no "return" outside its functions, so its step gives no output.';
  return [last.start, problem, 'End it with "return" and the result, as in: return main($input);'];
}
