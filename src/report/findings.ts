import { encodePath } from '../sources/source.ts';
import { placeOf, type Finding } from '../findings/finding.ts';
import type { Cell, Part } from './document.ts';

/** The finding's place, as a link into its repository where that is on the web. */
export function placeCell(finding: Finding, repositoryUrl: string, commit = 'HEAD'): Cell {
  const { file, line = 1 } = finding;
  const url = file?.isWellFormed()
    ? `${repositoryUrl}/blob/${commit}/${encodePath(file)}#L${line}`
    : undefined;
  return { text: placeOf(finding), url };
}

export const ruleCell = ({ rule, severity }: Finding): Cell => ({
  text: rule,
  tone: severity === 'error' ? 'bad' : 'warning',
});

export const findingsTable = (findings: Finding[], repositoryUrl = '', commit?: string): Part => ({
  kind: 'table',
  head: ['Severity', 'Rule', 'Where', 'What to do'],
  rows: findings.map((finding) => [
    finding.severity,
    ruleCell(finding),
    placeCell(finding, repositoryUrl, commit),
    finding.message,
  ]),
});
