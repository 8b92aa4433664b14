// The README and the changelog. Start `readReadme` and `readChangelog` together with your other reads: with the
// usual file names they add no round of requests.
import type { Tree } from '../../sources/tree.ts';
import { decodeText } from '../../support/text.ts';
import { topOf, type Finding } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';
import { mask } from '../../scan/credentials.ts';

export const MAX_README_LENGTH = 20_000;
export const MAX_CHANGELOG_LENGTH = 2_000;
// Not a loose read, since this text is published: a host's guess at another encoding would garble it.
const TEXT_READ = { maxBytes: 5_000_000 };

/** A file as it was found. It has no text if it is too large, or neither UTF-8 nor UTF-16. */
export interface TextFile {
  path: string;
  size: number;
  text?: string;
}

const EXTENSIONS = ['.md', '.markdown', '.txt', '', '.rst'];

const within = (folder: string, name: string) => (folder ? `${folder}/${name}` : name);

async function findIn(tree: Tree, folder: string, stem: string): Promise<string | undefined> {
  const entries = (await tree.list(folder)) ?? [];
  const names = entries.filter(({ kind }) => kind === 'file').map(({ name }) => name);
  const name = names.includes(`${stem}.md`)
    ? `${stem}.md`
    : EXTENSIONS.flatMap((end) => names.filter((name) => name.toUpperCase() === stem + end.toUpperCase()))[0];
  return name && within(folder, name);
}

/** The other places where GitHub looks are listed only if the root has none, as each listing has a cost. */
async function findRootReadme(tree: Tree): Promise<string | undefined> {
  const [entries = [], atRoot] = await Promise.all([tree.list(''), findIn(tree, '', 'README')]);
  if (atRoot) return atRoot;
  const folders = ['.github', 'docs'].filter((folder) =>
    entries.some(({ name, kind }) => name === folder && kind === 'folder'),
  );
  return (await Promise.all(folders.map((folder) => findIn(tree, folder, 'README')))).find(Boolean);
}

/** The usual path is read while the search goes on, which spares a round. */
async function readFound(tree: Tree, usual: string, search: Promise<string | undefined>) {
  const [path, early] = await Promise.all([search, tree.read(usual, TEXT_READ)]);
  if (path === undefined) return undefined;
  const content = path === usual ? early : await tree.read(path, TEXT_READ);
  return content && { path, size: content.size, text: content.bytes && decodeText(content.bytes).text };
}

/** A folder's README, under any usual name. The repository's own may also be in .github/ or docs/. */
export const readReadme = (tree: Tree, folder = ''): Promise<TextFile | undefined> =>
  readFound(
    tree,
    within(folder, 'README.md'),
    folder ? findIn(tree, folder, 'README') : findRootReadme(tree),
  );

export const readChangelog = (tree: Tree, folder = ''): Promise<TextFile | undefined> =>
  readFound(tree, within(folder, 'CHANGELOG.md'), findIn(tree, folder, 'CHANGELOG'));

/** The text to publish, cut and masked, or a `readme-missing` warning. With no README, the warning points at `manifest`. */
export function readmeOf(
  file: TextFile | undefined,
  manifest: string,
): { text?: string; path?: string; findings: Finding[] } {
  if (file?.text?.trim()) return { text: mask(file.text, MAX_README_LENGTH), path: file.path, findings: [] };
  const [problem, fix] = whyNoReadme(file);
  const place = topOf(file?.path ?? manifest);
  return {
    findings: [commonFinding('readme-missing', place, `${problem}, so the description stands in.`, fix)],
  };
}

function whyNoReadme(file: TextFile | undefined): [problem: string, fix: string] {
  if (!file)
    return ['There is no README', 'Add a README.md (a file, not a link) that explains how to use it.'];
  if (file.size > TEXT_READ.maxBytes) {
    return [`The README is over ${TEXT_READ.maxBytes.toLocaleString('en-US')} bytes`, 'Shorten it.'];
  }
  if (file.text === undefined) return ['The README is neither UTF-8 nor UTF-16', 'Save it as UTF-8.'];
  return ['The README is empty', 'Explain in it what this does and how to use it.'];
}

interface Heading {
  level: number;
  title: string;
  /** The index of its first line, and of the first line below it. */
  start: number;
  body: number;
}

function headingsOf(lines: string[]): Heading[] {
  const headings: Heading[] = [];
  let fence: string | undefined;
  lines.forEach((line, start) => {
    const marks = /^ {0,3}(`{3,}|~{3,})/.exec(line)?.[1];
    if (marks && (!fence || marks.startsWith(fence))) fence = fence ? undefined : marks;
    if (marks || fence) return;
    const hashes = /^ {0,3}(#{1,6})\s/.exec(line)?.[1];
    const underline = /^[\w[]/.test(line) && /^(={3,}|-{3,}) *$/.exec(lines[start + 1] ?? '')?.[1];
    if (hashes) headings.push({ level: hashes.length, title: line, start, body: start + 1 });
    else if (underline)
      headings.push({ level: underline[0] === '=' ? 1 : 2, title: line, start, body: start + 2 });
  });
  return headings;
}

/** The first version that a heading names. A link's address is skipped, as it often compares two others. */
const versionIn = ({ title }: Heading) =>
  /(?<![\d.])\d+\.\d+\.\d+(?:[-+][a-z][\w.+-]*)?/i.exec(
    title.slice(0, 200).replace(/\]\([^)]*\)?/g, ' '),
  )?.[0];

/** The text under a version's heading, cut and masked. Empty if the changelog does not have that version. */
export function changelogOf(file: TextFile | undefined, version: string): string {
  const lines = file?.text?.split('\n') ?? [];
  const headings = headingsOf(lines);
  const index = headings.findIndex((heading) => versionIn(heading) === version.replace(/^v/, ''));
  const own = headings[index];
  if (!own) return '';
  // Some generators give a patch release a smaller heading than the release above it.
  const startsWithVersion = ({ title }: Heading) => /^[#\s[]*v?\d+\.\d+\.\d/.test(title);
  const next = headings
    .slice(index + 1)
    .find((other) => other.level <= own.level || startsWithVersion(other));
  const section = lines
    .slice(own.body, next?.start)
    .filter((line) => !/^\[v?\d[^\]]*\]: |^\[unreleased\]: /i.test(line));
  return mask(section.join('\n').trim(), MAX_CHANGELOG_LENGTH);
}
