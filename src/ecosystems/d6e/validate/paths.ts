import { posix } from 'node:path';
import { plural } from '../../../support/words.ts';
import type { Finding, Place } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import { commonFinding } from '../../../findings/rules.ts';
import { credentialsIn } from '../../../scan/credentials.ts';
import type { Field } from '../read/field.ts';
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
  /** `binary` is code that is not JavaScript. */
  role: 'script' | 'binary' | 'data';
  /** The name of the first STF whose source it is, or empty. */
  stf: string;
}

const RELATIVE = `Commit the file to this repository, and give its path from ${MANIFEST}, as in files/data.csv.`;

/** An instance resolves each path against the manifest's URL, so it must mean the same there as in git. */
function faultOf(path: string, folder: string): [problem: string, fix: string] | undefined {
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
  if (/^\.\.(\/|$)/.test(posix.join(folder, path))) return ['leads out of the repository.', RELATIVE];
  if (path.includes('//')) return ['has two slashes in a row.', 'Remove one.'];
  if (/(^|\/)\.{0,2}$/.test(path)) return ["does not end in a file's name.", 'Name each file by itself.'];
  return undefined;
}

function roleOf(stf: Field): NamedFile['role'] {
  const runtime = stf.get('runtime').text;
  return runtime === 'js' ? 'script' : runtime === 'wasm' ? 'binary' : 'data';
}

/** A path may lead above the app's folder, as an instance can fetch any file of the same commit. */
export function namedFilesOf(manifest: Field, folder: string): { files: NamedFile[]; findings: Finding[] } {
  const mentions = [
    ...manifest
      .get('stfs')
      .items.map((stf) => ({ field: stf.get('source'), role: roleOf(stf), stf: stf.get('name').text })),
    ...manifest
      .get('files')
      .items.map((file) => ({ field: file.get('path'), role: 'data' as const, stf: '' })),
  ];
  const files = new Map<string, NamedFile>();
  const findings: Finding[] = [];
  for (const { field, role, stf } of mentions) {
    // A path that holds a credential is skipped, as other findings would print it. It already has a `secret` error.
    if (!field.text || credentialsIn(field.text).length > 0) continue;
    const fault = faultOf(field.text, folder);
    if (!fault) {
      const path = posix.join(folder, field.text);
      const known = files.get(path);
      files.set(path, {
        path,
        place: known?.place ?? field.place,
        role: known && (known.role === 'script' || role === 'data') ? known.role : role,
        stf: known?.stf ?? stf,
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
