// The index and the status grow with the number of strangers, so each says less of them when it gets too large.
import { isError } from '../../findings/finding.ts';
import type { IndexRow, Localised, StatusRow } from '../../registry/formats.ts';
import { renderYamlList } from '../../registry/yaml-file.ts';
import { shorten } from '../../support/words.ts';

export interface RenderedList {
  text: string;
  /** Whether it says less than it would with room. */
  cut: boolean;
}

const DESCRIPTION_LENGTHS = [300, 100, 30];
const FINDING_COUNTS = [5, 1];
const MESSAGE_LENGTH = 200;

const brief = (text: Localised, length: number) =>
  shorten(typeof text === 'string' ? text : (text.en ?? Object.values(text)[0] ?? ''), length);

export function renderIndex(rootKey: string, rows: IndexRow[], limit: number): RenderedList {
  let text = renderYamlList(rootKey, rows, limit);
  if (text !== undefined) return { text, cut: false };
  for (const length of DESCRIPTION_LENGTHS) {
    const shorter = rows.map((row) =>
      row.tier === 'verified' ? row : { ...row, description: brief(row.description, length) },
    );
    // No row is ever left out. The ceiling on apps keeps the shortest form within what GitHub accepts.
    text ??= renderYamlList(rootKey, shorter, length === DESCRIPTION_LENGTHS.at(-1) ? Infinity : limit);
  }
  return { text: text ?? '', cut: true };
}

export function renderStatus(all: StatusRow[], limit: number): RenderedList {
  const render = (rows: StatusRow[]) => renderYamlList('repositories', rows, limit);
  let text = render(all);
  if (text !== undefined) return { text, cut: false };
  let rows = all;
  for (const count of FINDING_COUNTS) {
    rows = all.map((row) => ({
      ...row,
      findings: row.findings
        .slice(0, count)
        .map((finding) => ({ ...finding, message: shorten(finding.message, MESSAGE_LENGTH) })),
    }));
    text ??= render(rows);
  }
  rows = rows.filter(({ state, findings }) => state !== 'listed' || findings.some(isError));
  for (; text === undefined; rows = rows.slice(0, Math.floor(rows.length * 0.8))) text = render(rows);
  return { text, cut: true };
}
