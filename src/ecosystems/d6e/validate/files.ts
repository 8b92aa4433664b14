import type { TreeEntry } from '../../../sources/tree.ts';
import { decodeText } from '../../../support/text.ts';
import { plural } from '../../../support/words.ts';
import { topOf, type Finding, type Place } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import { findSecrets } from '../../common/secrets.ts';
import { reachOfScript, type CodeReach } from '../reach/capabilities.ts';
import { isBinaryName } from '../read/file-types.ts';
import { MAX_SCANNED_APP_BYTES, MAX_SCANNED_FILE_BYTES } from '../limits.ts';
import type { FoundFile } from '../read/files.ts';
import { d6eFinding } from '../rules.ts';
import type { NamedFile } from './paths.ts';
import { judgingOnce } from './recent.ts';
import { checkScript } from './script.ts';

type Irregular = Exclude<TreeEntry['kind'], 'file'> | 'lfs';

const IRREGULAR: Record<Irregular, [what: string, fix: string]> = {
  folder: ['a folder', 'Put a file there, or name each file in it by itself.'],
  symlink: ['a symbolic link', 'Commit the real file in its place, or use the path that it leads to.'],
  submodule: ['a submodule', 'Copy the file into this repository.'],
  lfs: ['a Git LFS pointer', 'Take it out of LFS (git lfs untrack), and commit the file itself.'],
};

export function notRegular(path: string, kind: Irregular, place: Place): Finding {
  const [what, fix] = IRREGULAR[kind];
  return d6eFinding(
    'file-not-regular',
    place,
    `${quote(path)} is ${what}, which an instance cannot install from.`,
    fix,
  );
}

export const isLfsPointer = (text: string): boolean =>
  /^version https:\/\/git-lfs\.github\.com\/spec\/v1\n/.test(text);

export const utf16Warning = (file: string): Finding =>
  d6eFinding(
    'utf16',
    topOf(file),
    'The file is UTF-16, which an instance may not read.',
    'Save it as UTF-8.',
  );

export interface JudgedFile {
  path: string;
  /** Empty if the file is missing. */
  oid: string;
  findings: Finding[];
  /** Present if an STF runs the file. */
  code?: CodeReach & { stf: string; text?: string };
}

interface FileVerdict {
  findings: Finding[];
  /** Present for a script that is text. */
  script?: CodeReach & { text: string };
}

const judgeScript = judgingOnce((text, path): FileVerdict => {
  const { findings, outline } = checkScript(text, path);
  const reach = outline ? reachOfScript(outline) : { sql: false, unread: 'it does not parse' };
  return { findings: [...findSecrets(text, path), ...findings], script: { ...reach, text } };
});

export function judgeFile(file: NamedFile & FoundFile): JudgedFile {
  const { path, role, stf, content, skipped } = file;
  const unread = role === 'script' && skipped ? 'too large' : 'binary';
  const { findings, script = { sql: false, unread } } = verdictOn(file);
  return { path, oid: content?.oid ?? '', findings, code: role === 'data' ? undefined : { ...script, stf } };
}

function verdictOn(file: NamedFile & FoundFile): FileVerdict {
  const { path, place, role, content, obstacle, nearMiss } = file;
  if (obstacle) return { findings: [notRegular(obstacle.path, obstacle.kind, place)] };
  if (!content) {
    const fix = nearMiss
      ? `Did you mean ${quote(nearMiss)}? Names must match exactly, letter case too.`
      : 'Commit the file, or correct the path.';
    return { findings: [d6eFinding('file-missing', place, `There is no file ${quote(path)}.`, fix)] };
  }
  if (!content.bytes) {
    const isOwed = file.skipped && (role === 'script' || !isBinaryName(path));
    return { findings: isOwed ? [unscanned(file, content.size)] : [] };
  }

  const decoded = decodeText(content.bytes);
  if (decoded.text === undefined) {
    if (content.bytes.includes(0)) return { findings: [] };
    // Credentials are ASCII, and so read the same in any legacy code page.
    const text = Buffer.from(content.bytes).toString('latin1').replace(/\r\n?/g, '\n');
    return { findings: findSecrets(text, path) };
  }
  if (isLfsPointer(decoded.text)) return { findings: [notRegular(path, 'lfs', place)] };
  if (role !== 'script') return { findings: findSecrets(decoded.text, path) };
  const { findings, script } = judgeScript(decoded.text, path);
  return { findings: decoded.encoding === 'utf-16' ? [...findings, utf16Warning(path)] : findings, script };
}

function unscanned({ path, place, role }: NamedFile, size: number): Finding {
  const limit =
    size > MAX_SCANNED_FILE_BYTES
      ? `it is over ${plural(MAX_SCANNED_FILE_BYTES, 'byte')}`
      : `the app's text files are over ${plural(MAX_SCANNED_APP_BYTES, 'byte')} together`;
  return d6eFinding(
    'file-unscanned',
    place,
    `${quote(path)} was not checked for credentials${role === 'script' ? ' or syntax' : ''}, as ${limit}.`,
    'Check it yourself, or make it smaller.',
  );
}
