import type { Validation } from '../commands/validate.ts';
import { plural, shorten } from '../support/words.ts';
import { isError, placeOf, type Finding } from '../findings/finding.ts';
import { mask } from '../scan/credentials.ts';
import type { Report } from './document.ts';
import { findingsTable } from './findings.ts';
import { oneLine, withoutCommands } from './inert.ts';
import type { Paint } from './terminal.ts';

const EXCERPT_WIDTH = 120;
const SUMMARY_ROWS = 200;

/** Which apps would be listed, and the count of findings. */
export function validationVerdict({ apps, findings, valid, ecosystem }: Validation): Report {
  const errors = findings.filter(isError).length;
  const counts = `${plural(errors, 'error')}, ${plural(findings.length - errors, 'warning')}`;
  const rows = apps.map(({ namespace, name, version, valid, note }) => [
    { text: valid ? 'valid' : 'rejected', tone: valid ? 'good' : 'bad' } as const,
    [[namespace, name].filter(Boolean).join('/'), version].filter(Boolean).join(' '),
    note ?? '',
  ]);
  const what = apps.length > 1 ? `every ${ecosystem.noun}` : `this ${ecosystem.noun}`;
  return [
    {
      kind: 'notice',
      tone: valid ? 'good' : 'bad',
      text: `${counts}. A registry would ${valid ? '' : 'not '}list ${what}.`,
    },
    ...(rows.length > 0
      ? [{ kind: 'table', head: ['Verdict', 'Name', 'Notes'], rows } satisfies Report[number]]
      : []),
  ];
}

export const validationReport = (validation: Validation): Report => [
  ...validationVerdict(validation),
  ...(validation.findings.length > 0 ? [findingsTable(validation.findings.slice(0, SUMMARY_ROWS))] : []),
];

/** A finding as a compiler would print it, with the line that it is about. */
export function findingWithLine(finding: Finding, line: string | undefined, paint: Paint): string {
  const { severity, rule, message, column = 1 } = finding;
  const tone = severity === 'error' ? 'bad' : 'warning';
  const lines = [
    `${paint('bold', oneLine(placeOf(finding)))} ${paint(tone, severity)} ${paint('dim', rule)}`.trim(),
    `  ${oneLine(message)}`,
  ];
  if (line?.trim()) {
    const masked = mask(line);
    const start = Math.max(0, column - 1 - EXCERPT_WIDTH / 2);
    const gutter = `  ${String(finding.line)} │ `;
    lines.push(paint('dim', gutter) + oneLine(shorten(masked.slice(start), EXCERPT_WIDTH)));
    const indent = ' '.repeat(oneLine(masked.slice(start, column - 1)).length);
    lines.push(`${paint('dim', '│ '.padStart(gutter.length))}${indent}${paint(tone, '^')}`);
  }
  return withoutCommands(lines.join('\n'));
}
