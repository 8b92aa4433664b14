// Reports are built as data, and rendered last for a job summary or a terminal. Every string in them is plain
// text, whoever wrote it: only the renderers make markup.
import { grouped } from '../support/words.ts';

export type Tone = 'good' | 'warning' | 'bad';

export type Cell = string | { text: string; url?: string; tone?: Tone };

export type Part =
  | { kind: 'title' | 'heading' | 'label'; text: string }
  | { kind: 'paragraph'; text: Cell }
  | { kind: 'notice'; tone: Tone; text: string }
  | { kind: 'list'; items: Cell[]; numbered?: boolean }
  | { kind: 'facts'; rows: [name: string, value: Cell][] }
  | { kind: 'table'; head: string[]; rows: Cell[][] }
  | { kind: 'verbatim'; text: string; diff?: boolean };

export type Report = Part[];

export const textOf = (cell: Cell): string => (typeof cell === 'string' ? cell : cell.text);

/** A titled table of the first `limit` rows, or nothing if there are none. */
export function section(title: string, head: string[], rows: Cell[][], limit: number): Report {
  if (rows.length === 0) return [];
  const more = rows.length - limit;
  return [
    { kind: 'heading', text: `${title} (${grouped(rows.length)})` },
    { kind: 'table', head, rows: rows.slice(0, limit) },
    ...(more > 0 ? [{ kind: 'paragraph', text: `And ${grouped(more)} more.` } as const] : []),
  ];
}
