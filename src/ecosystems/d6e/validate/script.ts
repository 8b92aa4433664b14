import type { AnyNode } from 'acorn';
import { isRecord } from '../../../support/data.ts';
import { messageOf } from '../../../support/errors.ts';
import type { Finding } from '../../../findings/finding.ts';
import { placesIn } from '../../../findings/lines.ts';
import { quote } from '../../../findings/quote.ts';
import { mask } from '../../../scan/credentials.ts';
import { d6eFinding } from '../rules.ts';
import { parseScript } from './script-parser.ts';

const MAX_FINDINGS_PER_SCRIPT = 3;

const REWRITE = 'Move the code to the top level, read the input from $input, and end with "return".';

function assignsExports(node: AnyNode, text: string): boolean {
  return (
    node.type === 'ExpressionStatement' &&
    /^module\.exports\s*=/.test(text.slice(node.start, node.start + 30))
  );
}

export function checkScript(text: string, file: string): Finding[] {
  const placeAt = placesIn(text, file);
  const warn = (offset: number, problem: string, fix: string) =>
    d6eFinding('stf-syntax', placeAt(offset), problem, fix);
  let body: AnyNode[];
  try {
    body = parseScript(text);
  } catch (error) {
    // Nesting that overflows the stack has no position.
    const offset = isRecord(error) && typeof error.pos === 'number' ? error.pos : 0;
    const reason = mask(messageOf(error).replace(/ \(\d+:\d+\)$/, ''), 100);
    return [
      warn(
        offset,
        `This cannot be read as JavaScript: ${reason}.`,
        'Correct the syntax. TypeScript must be compiled first.',
      ),
    ];
  }

  if (body.length === 0)
    return [warn(0, 'The script has no code.', 'Read the input from $input, and end with "return".')];
  if (body.every(({ type }) => type === 'FunctionDeclaration')) {
    return [warn(0, 'The script only declares functions, and the engine calls none of them.', REWRITE)];
  }
  const findings: Finding[] = [];
  for (const node of body) {
    if (node.type.startsWith('Export') || assignsExports(node, text)) {
      findings.push(
        warn(node.start, "Today's engine runs a script, not a module, and fails on an export.", REWRITE),
      );
    } else if (node.type === 'ImportDeclaration' && !String(node.source.value).startsWith('@d6e-ai/')) {
      const problem = `The engine cannot import ${quote(String(node.source.value))}.`;
      findings.push(
        warn(
          node.source.start,
          problem,
          'Import only @d6e-ai/ libraries, and copy other code into the script.',
        ),
      );
    }
    if (findings.length === MAX_FINDINGS_PER_SCRIPT) break;
  }
  return findings;
}
