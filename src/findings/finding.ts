import { compareText } from '../support/data.ts';
import { shorten } from '../support/words.ts';

export type Severity = 'error' | 'warning';

/** A place in a repository. The path is from its root; lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Finding extends Partial<Place> {
  rule: string;
  severity: Severity;
  /** What is wrong, then how to fix it. */
  message: string;
}

export type RuleTable<Rule extends string = string> = Record<Rule, { severity: Severity; when: string }>;

const MAX_PROBLEM_LENGTH = 400;

export const topOf = (file: string): Place => ({ file, line: 1, column: 1 });

/** Makes the constructor for a table's findings. It takes the fix apart, so that none can be left out. */
export const findingsOf =
  <Rule extends string>(rules: RuleTable<Rule>) =>
  (rule: Rule, place: Place | undefined, problem: string, fix: string): Finding => ({
    rule,
    severity: rules[rule].severity,
    ...(place && { file: shorten(place.file, 300), line: place.line, column: place.column }),
    message: `${shorten(problem, MAX_PROBLEM_LENGTH)} ${shorten(fix, MAX_PROBLEM_LENGTH)}`,
  });

export const isError = (finding: Finding): boolean => finding.severity === 'error';

export const placeOf = ({ file, line, column }: Finding): string =>
  [file, line, column].filter((part) => part !== undefined).join(':');

export const describeFinding = (finding: Finding): string =>
  [placeOf(finding), finding.message].filter(Boolean).join(': ');

/** Errors first, then by place, with repeats dropped. */
export function sortFindings(findings: Finding[]): Finding[] {
  const compare = (a: Finding, b: Finding) =>
    compareText(a.severity, b.severity) ||
    compareText(a.file ?? '', b.file ?? '') ||
    (a.line ?? 0) - (b.line ?? 0) ||
    (a.column ?? 0) - (b.column ?? 0) ||
    compareText(a.rule, b.rule) ||
    compareText(a.message, b.message);
  return findings.toSorted(compare).filter((finding, i, sorted) => {
    const before = sorted[i - 1];
    return !before || compare(before, finding) !== 0;
  });
}
