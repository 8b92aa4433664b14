import type { Finding } from '../findings/finding.ts';

/** A finding that follows from the registry's state rather than from a read. */
export interface Note {
  repository: number;
  finding: Finding;
}

export const notesOn = (repository: number, findings: Finding[]): Note[] =>
  findings.map((finding) => ({ repository, finding }));
