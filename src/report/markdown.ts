import { textOf, type Cell, type Part, type Report } from './document.ts';
import { oneLine, visible } from './inert.ts';

/** A runner drops a summary of over 1 MiB altogether. */
export const MAX_SUMMARY_BYTES = 1_000_000;
const CUT = '> [!CAUTION]\n> This summary is too long for GitHub and was cut here. The log has all of it.';

const ALERTS = { good: 'TIP', warning: 'WARNING', bad: 'CAUTION' };

const escape = (text: string) =>
  oneLine(text)
    .trim()
    .replace(/[\\`*_[\]<>|~&$#@]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/g, '\\$&');

function inline(cell: Cell): string {
  const url = typeof cell === 'string' ? undefined : cell.url;
  const text = escape(textOf(cell));
  if (!url || !/^https?:\/\//.test(url)) return text;
  return `[${text}](${url.replace(/[\s()<>|\\]/g, (character) => encodeURIComponent(character).replace('(', '%28').replace(')', '%29'))})`;
}

const row = (cells: string[]) => `| ${cells.join(' | ')} |`;

function fenced(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  // Past 255, Markdown engines disagree on how long a fence is.
  if (longest > 100) return visible(text).replace(/^/gm, '    ');
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${visible(text).trimEnd()}\n${fence}`;
}

function render(part: Part): string {
  switch (part.kind) {
    case 'title':
      return `## ${escape(part.text)}`;
    case 'heading':
      return `### ${escape(part.text)}`;
    case 'label':
      return `**${escape(part.text)}**`;
    case 'paragraph':
      return inline(part.text);
    case 'notice':
      return `> [!${ALERTS[part.tone]}]\n> ${escape(part.text)}`;
    case 'list':
      return part.items.map((item, i) => `${part.numbered ? `${i + 1}.` : '-'} ${inline(item)}`).join('\n');
    case 'facts':
      return part.rows.map(([name, value]) => `- **${escape(name)}:** ${inline(value)}`).join('\n');
    case 'table':
      return [
        part.head.map(escape),
        part.head.map(() => '---'),
        ...part.rows.map((cells) => cells.map(inline)),
      ]
        .map(row)
        .join('\n');
    case 'verbatim':
      return fenced(part.text, part.diff ? 'diff' : 'text');
  }
}

export const bytesInMarkdown = (report: Report): number =>
  report.reduce((sum, part) => sum + Buffer.byteLength(render(part)) + 2, 0);

export function toMarkdown(report: Report): string {
  const parts = report.map(render);
  let room = MAX_SUMMARY_BYTES;
  const overflow = parts.findIndex((text) => (room -= Buffer.byteLength(text) + 2) < 0);
  return `${(overflow < 0 ? parts : [...parts.slice(0, overflow), CUT]).join('\n\n')}\n`;
}
