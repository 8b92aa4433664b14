// A run writes only one marked section of a pull request's body, and leaves the rest to people.
import { digest } from '../support/data.ts';

/** GitHub refuses a longer body. */
const MAX_LENGTH = 65_536;
const CUT = '\n\nCut here to fit. The summary of the workflow run has the rest.';
const END = '<!-- d6e-registry: end -->';
const SECTION = /^<!-- d6e-registry: start (\w+) -->\n([^]*?)\n<!-- d6e-registry: end -->$/m;

const marked = (text: string) => `<!-- d6e-registry: start ${digest(text)} -->\n${text}\n${END}`;

function cutToFit(text: string, room: number): string {
  if (text.length <= room) return text;
  return text.slice(0, Math.max(0, text.lastIndexOf('\n', room - CUT.length))) + CUT;
}

/** Puts `summary` in the run's section. A section that a person has edited stays, above a new one. */
export function withSummary(body: string | null, summary: string): string {
  // GitHub's editor saves every line break as CRLF.
  const text = (body ?? '').replaceAll('\r\n', '\n');
  const found = SECTION.exec(text);
  const [section = '', seal, old = ''] = found ?? [];
  let [before, after] = found
    ? [text.slice(0, found.index), text.slice(found.index + section.length)]
    : [text, ''];
  if (seal !== digest(old)) {
    // A marker whose partner was deleted would pair up with the new section's.
    const kept = (before + old + after).replace(/^<!-- d6e-registry: (start \w+|end) -->$/gm, '').trim();
    [before, after] = [kept && `${kept}\n\n`, ''];
  }
  const room = MAX_LENGTH - before.length - after.length - marked('').length;
  return room < CUT.length ? text : before + marked(cutToFit(summary.trim(), room)) + after;
}
