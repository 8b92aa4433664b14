import { posix } from 'node:path';
import { plural } from '../../../support/words.ts';
import type { Finding, Place } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import { commonFinding } from '../../../findings/rules.ts';
import { credentialsIn } from '../../../scan/credentials.ts';
import type { Field } from './field.ts';
import {
  MANIFEST,
  MAX_FINDINGS_PER_CHECK,
  MAX_NAMED_FILES,
  MAX_PATH_DEPTH,
  MAX_PATH_LENGTH,
} from '../limits.ts';
import { d6eFinding } from '../rules.ts';

/** A file that an install would fetch. */
export interface NamedFile {
  /** From the repository's root, with no `.` or `..` left. */
  path: string;
  /** Where the manifest first names it. */
  place: Place;
  script: boolean;
}

const RELATIVE = `Commit the file to this repository, and give its path from ${MANIFEST}, as in files/data.csv.`;

/** An instance resolves each path against the manifest's URL, so it must mean the same there as in git. */
function faultOf(path: string): [problem: string, fix: string] | undefined {
  if (path.length > MAX_PATH_LENGTH || path.split('/').length > MAX_PATH_DEPTH) {
    return ['is too long.', `Keep it to ${MAX_PATH_LENGTH} characters and ${MAX_PATH_DEPTH} levels.`];
  }
  if (/^(?:[/\\]|[a-z]:[/\\])/i.test(path)) return ['is an absolute path.', RELATIVE];
  if (/^[a-z][a-z\d+.-]*:/i.test(path)) return ['is read as a URL.', RELATIVE];
  if (path.includes('\\')) return ['holds a backslash.', 'Separate folders with "/".'];
  const special = /[#?%]/.exec(path)?.[0];
  if (special) return [`holds "${special}", which has a meaning in a URL.`, 'Rename the file without it.'];
  if (/^ | $|[\p{Cc}\p{Cs}]/u.test(path)) {
    return ['holds a control character, or a space at one end, which a URL drops.', 'Remove it.'];
  }
  if (/^\.\.(\/|$)/.test(posix.normalize(path))) return ['leads out of the repository.', RELATIVE];
  if (path.includes('//')) return ['has two slashes in a row.', 'Remove one.'];
  if (/(^|\/)\.{0,2}$/.test(path)) return ["does not end in a file's name.", 'Name each file by itself.'];
  return undefined;
}

export function namedFilesOf(manifest: Field): { files: NamedFile[]; findings: Finding[] } {
  const mentions = [
    ...manifest
      .get('stfs')
      .items.map((stf) => ({ field: stf.get('source'), script: stf.get('runtime').text === 'js' })),
    ...manifest.get('files').items.map((file) => ({ field: file.get('path'), script: false })),
  ];
  const files = new Map<string, NamedFile>();
  const findings: Finding[] = [];
  for (const { field, script } of mentions) {
    // Findings carry their file's path, so one that holds a credential goes no further than its `secret` error.
    if (!field.text || credentialsIn(field.text).length > 0) continue;
    const fault = faultOf(field.text);
    if (!fault) {
      const path = posix.normalize(field.text);
      const known = files.get(path);
      files.set(path, {
        path,
        place: known?.place ?? field.place,
        script: script || (known?.script ?? false),
      });
    } else if (findings.length < MAX_FINDINGS_PER_CHECK) {
      findings.push(d6eFinding('path-unsafe', field.place, `${quote(field.text)} ${fault[0]}`, fault[1]));
    }
  }
  const excess = [...files.values()][MAX_NAMED_FILES];
  if (!excess) return { files: [...files.values()], findings };
  const problem = `The manifest names ${plural(files.size, 'file')}.`;
  const fix = `Keep at most ${MAX_NAMED_FILES}: join small files, or split the app.`;
  return { files: [], findings: [...findings, commonFinding('too-large', excess.place, problem, fix)] };
}
