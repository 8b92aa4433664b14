import { textOf, type Cell, type Part, type Report, type Tone } from './document.ts';
import { oneLine, visible, withoutCommands } from './inert.ts';

const CODES = { bold: 1, dim: 2, good: 32, warning: 33, bad: 31 };
const MARKS: Record<Tone, string> = { good: '✓', warning: '!', bad: '✗' };

export type Paint = (style: keyof typeof CODES | undefined, text: string) => string;

export const painter =
  (colour: boolean): Paint =>
  (style, text) =>
    colour && style ? `\u001b[${CODES[style]}m${text}\u001b[0m` : text;

function columns(rows: Cell[][], paint: Paint): string[] {
  const texts = rows.map((cells) => cells.map((cell) => oneLine(textOf(cell))));
  const widthOf = (column: number) => Math.max(...texts.map((cells) => cells[column]?.length ?? 0));
  const widths = texts[0]?.map((_, column) => widthOf(column)) ?? [];
  return rows.map((cells, i) => {
    const painted = cells.map((cell, column) => {
      const text = texts[i]?.[column] ?? '';
      const padding = column < cells.length - 1 ? ' '.repeat((widths[column] ?? 0) - text.length) : '';
      return paint(typeof cell === 'string' ? undefined : cell.tone, text) + padding;
    });
    return `  ${painted.join('  ')}`.trimEnd();
  });
}

function render(part: Part, paint: Paint): string[] {
  switch (part.kind) {
    case 'title':
    case 'heading':
    case 'label':
      return ['', paint('bold', oneLine(part.text))];
    case 'paragraph':
      return [oneLine(textOf(part.text))];
    case 'notice':
      return ['', `${paint(part.tone, MARKS[part.tone])} ${oneLine(part.text)}`];
    case 'list':
      return part.items.map((item, i) => `  ${part.numbered ? `${i + 1}.` : '-'} ${oneLine(textOf(item))}`);
    case 'facts':
    case 'table':
      return columns(part.rows, paint);
    case 'verbatim':
      return visible(part.text)
        .trimEnd()
        .split('\n')
        .map((line) => `  ${paint('dim', '│')} ${line}`);
  }
}

/** For a terminal, and for a runner's log. */
export const toText = (report: Report, colour = false): string =>
  withoutCommands(
    report
      .flatMap((part) => render(part, painter(colour)))
      .join('\n')
      .replace(/^\n/, ''),
  );
