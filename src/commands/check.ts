import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import { ECOSYSTEMS, ecosystemNamed } from '../ecosystems/index.ts';
import { isError, sortFindings, topOf, type Finding } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';
import { DiskStore } from '../publish/disk-store.ts';
import { filesAt } from '../publish/git-files.ts';
import type { Git } from '../publish/git.ts';
import { damageIn } from '../pull-request-check/damage.ts';
import { differenceOf } from '../pull-request-check/difference.ts';
import type { Dossier } from '../pull-request-check/dossier.ts';
import type { Files } from '../registry/files.ts';
import { isRunFile, type Layout } from '../registry/layout.ts';
import { emptyLock } from '../registry/lock.ts';
import { listsIn, rawAddressFindings, soundRegistry } from '../registry/open.ts';
import { Registry } from '../registry/registry.ts';
import { EMPTY_LIST, parseVerifiedList } from '../registry/verified-list.ts';
import type { Source } from '../sources/source.ts';
import { decodeText } from '../support/text.ts';
import { judgeDifference } from './check-list.ts';

export interface CheckOptions {
  git: Git;
  layout: Layout;
  /** The commit whose registry is trusted. The pull request's own copy could say anything. */
  base: string;
  /** The commit that the change started from, whose list it is compared with. */
  start: string;
  /** Called only if something has to be read, so that an untouched list needs no token. */
  connect: () => Source;
}

export interface CheckResult {
  /** The verified list, or the registry folder if only that is changed. */
  file: string;
  touched: boolean;
  passed: boolean;
  findings: Finding[];
  /** What the reviewer must not miss: removals, grants, blocks, sources, yanks. */
  consequences: string[];
  dossiers: Dossier[];
}

const PUBLISHED = Object.values(ECOSYSTEMS).flatMap(({ publishedFiles }) => publishedFiles);

/** Judges what the work tree changes in the verified list, and whether the next run could open its files. */
export async function check(options: CheckOptions): Promise<CheckResult> {
  const { git, start, base } = options;
  const layout = { ...options.layout, published: PUBLISHED };
  const started = filesAt(git, start, layout);
  const oldPath = listsIn(started, layout)[0];
  const old = oldPath === undefined ? undefined : started.get(oldPath);
  const path = resolve(layout.root, layout.verified);
  const next = existsSync(path) ? readFileSync(path) : undefined;
  const touched = !isSameText(old, next);
  const file = next ? layout.verified : (oldPath ?? layout.verified);
  const result: CheckResult = { file, touched, passed: true, findings: [], consequences: [], dossiers: [] };
  if (!touched && !changesRunFiles(git, start, layout)) return result;

  const files = await new DiskStore(layout).load();
  const believed = filesAt(git, base, layout);
  // A pull request that mends a damaged registry must be able to pass.
  const registry = touched ? new Registry(believed, layout.registry) : soundRegistry(believed, layout);
  const known = registry?.lock ?? soundRegistry(files, layout)?.lock;
  const ecosystem = known ? ecosystemNamed(known.ecosystem) : likeliestEcosystem(files);
  if (touched && registry) {
    const fix = 'Keep it, with "apps: []" if no app is verified.';
    const deleted = { findings: [commonFinding('schema', topOf(file), 'The file was deleted.', fix)] };
    const { list, findings }: ReturnType<typeof parseVerifiedList> = next
      ? parseVerifiedList(next, file)
      : deleted;
    const before = old && parseVerifiedList(old, file);
    const inherited = new Set(before?.findings.map(({ message }) => message));
    result.findings.push(
      ...findings.filter((finding) => isError(finding) || !inherited.has(finding.message)),
    );
    if (list && ecosystem.needsRawFiles) result.findings.push(...rawAddressFindings(list));
    if (list && next && !result.findings.some(isError)) {
      if (before && !before.list)
        result.consequences.push('The list was broken before this change, so all of it is judged as new.');
      const lock = registry.lock ?? emptyLock(ecosystem.name, 'github');
      const change = { list, bytes: next, difference: differenceOf(before?.list ?? EMPTY_LIST, list) };
      await judgeDifference(change, { ...options, layout, registry, lock, ecosystem }, result);
    }
  }
  if (!result.findings.some(isError))
    result.findings.push(...damageIn(files, layout, ecosystem, known?.source ?? 'github'));
  const passed = !result.findings.some(isError);
  const subject = touched || passed ? {} : { file: layout.registry, touched: true };
  return { ...result, ...subject, findings: sortFindings(result.findings), passed };
}

function isSameText(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  if (!a || !b) return a === b;
  const { text } = decodeText(a);
  return text === undefined ? Buffer.compare(a, b) === 0 : text === decodeText(b).text;
}

function changesRunFiles(git: Git, start: string, layout: Layout): boolean {
  const paths = ['--', layout.registry, ...layout.published];
  const changed = git.run(['diff', '-z', '--name-only', '--relative', '--no-renames', start, ...paths]);
  const added = git.run(['ls-files', '-z', '--others', '--exclude-standard', ...paths]);
  return `${changed}\0${added}`.split('\0').some((path) => isRunFile(layout, path));
}

/** Before the first run, only a hand-kept marketplace file shows the ecosystem. */
const likeliestEcosystem = ({ paths }: Files): Ecosystem =>
  Object.values(ECOSYSTEMS).find(({ publishedFiles }) => publishedFiles.some((path) => paths.has(path))) ??
  ecosystemNamed();
