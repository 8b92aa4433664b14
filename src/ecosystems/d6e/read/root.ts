// Finds and decodes the manifest in an app's folder, or says why there is none.
import { posix } from 'node:path';
import type { TreeEntry } from '../../../sources/tree.ts';
import { decodeText } from '../../../support/text.ts';
import { nearest, plural } from '../../../support/words.ts';
import { topOf, type Finding } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import { commonFinding } from '../../../findings/rules.ts';
import { isLfsPointer, notRegular, utf16Warning } from '../validate/files.ts';
import { MANIFEST, MAX_MANIFEST_BYTES } from '../limits.ts';
import type { Root } from './files.ts';

/** The manifest's name, or one that was probably meant to be. */
export function manifestNameIn(entries: TreeEntry[]): string | undefined {
  const names = entries.filter(({ kind }) => kind !== 'folder').map(({ name }) => name);
  return (
    names.find((name) => /^template\.(ya?ml|json)(\.txt|\.ya?ml)?$/i.test(name)) ??
    nearest(
      MANIFEST,
      names.filter((name) => /\.ya?ml$/i.test(name)),
    )
  );
}

function missing({ folder, entries }: Root): Finding {
  const nearMiss = entries && manifestNameIn(entries);
  const place = topOf(posix.join(folder, nearMiss ?? MANIFEST));
  if (!entries) {
    const fix = 'Correct the "path" of its source, letter case too, or put the folder back.';
    return commonFinding('manifest-missing', place, `There is no folder ${quote(folder)}.`, fix);
  }
  return commonFinding(
    'manifest-missing',
    place,
    `There is no ${MANIFEST} ${folder ? `in ${quote(folder)}` : 'at the root of the repository'}.`,
    nearMiss
      ? `Rename ${quote(nearMiss)} to exactly that.`
      : 'Move it there, or write one with "d6e-registry init".',
  );
}

export function manifestIn(root: Root): {
  source?: { path: string; text: string; oid: string };
  findings: Finding[];
} {
  const { folder, entries, manifest } = root;
  const path = posix.join(folder, MANIFEST);
  const top = topOf(path);
  const entry = entries?.find(({ name }) => name === MANIFEST);
  if (entry && entry.kind !== 'file') return { findings: [notRegular(path, entry.kind, top)] };
  if (!manifest) return { findings: [missing(root)] };
  if (!manifest.bytes) {
    const fix = `Keep it to ${plural(MAX_MANIFEST_BYTES, 'byte')}, and move data to files of its own.`;
    return {
      findings: [commonFinding('too-large', top, `The manifest has ${plural(manifest.size, 'byte')}.`, fix)],
    };
  }
  const decoded = decodeText(manifest.bytes);
  if (decoded.text === undefined) {
    const place = { ...top, line: decoded.line };
    return {
      findings: [
        commonFinding('encoding', place, 'This line is neither UTF-8 nor UTF-16.', 'Save the file as UTF-8.'),
      ],
    };
  }
  if (isLfsPointer(decoded.text)) return { findings: [notRegular(path, 'lfs', top)] };
  return {
    source: { path, text: decoded.text, oid: manifest.oid },
    findings: decoded.encoding === 'utf-16' ? [utf16Warning(path)] : [],
  };
}
