import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { consequencesOf, unknownNames } from '../pull-request-check/consequences.ts';
import { differenceOf, type Difference } from '../pull-request-check/difference.ts';
import { compileDossier, type Dossier } from '../pull-request-check/dossier.ts';
import { judgeEntry } from '../pull-request-check/entries.ts';
import { ecosystemNamed } from '../ecosystems/index.ts';
import { filesAt } from '../publish/git-files.ts';
import type { Git } from '../publish/git.ts';
import type { Layout } from '../registry/layout.ts';
import { emptyLock } from '../registry/lock.ts';
import { Registry } from '../registry/registry.ts';
import { EMPTY_LIST, parseVerifiedList, type VerifiedList } from '../registry/verified-list.ts';
import type { Source } from '../sources/source.ts';
import { decodeText } from '../support/text.ts';
import { isError, sortFindings, topOf, type Finding } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';

export interface CheckOptions {
  git: Git;
  layout: Layout;
  /** The commit whose registry is believed. The pull request's own copy could say anything. */
  base: string;
  /** The commit that the change started from, whose list it is compared with. */
  start: string;
  /** Called only if something has to be read, so that an untouched list needs no token. */
  connect: () => Source;
}

export interface CheckResult {
  file: string;
  touched: boolean;
  passed: boolean;
  findings: Finding[];
  /** What the reviewer must not miss: removals, grants, blocks. */
  consequences: string[];
  dossiers: Dossier[];
}

/** Judges what the work tree changes in the verified list. */
export async function check(options: CheckOptions): Promise<CheckResult> {
  const { git, layout, start } = options;
  const file = layout.verified;
  const old = filesAt(git, start, layout, [file]).get(file);
  const next = existsSync(resolve(layout.root, file)) ? readFileSync(resolve(layout.root, file)) : undefined;
  const review: CheckResult = {
    file,
    touched: !isSameText(old, next),
    passed: true,
    findings: [],
    consequences: [],
    dossiers: [],
  };
  if (!review.touched) return review;

  const deleted = commonFinding(
    'schema',
    topOf(file),
    'The file was deleted.',
    'Keep it, with "apps: []" if no app is verified.',
  );
  const { list, findings } = next ? parseVerifiedList(next, file) : { list: undefined, findings: [deleted] };
  const before = old && parseVerifiedList(old, file);
  const inherited = new Set(before?.findings.map(({ message }) => message));
  review.findings.push(...findings.filter((finding) => isError(finding) || !inherited.has(finding.message)));
  if (list) {
    if (before && !before.list)
      review.consequences.push('The list was broken before this change, so all of it is judged as new.');
    await judge(differenceOf(before?.list ?? EMPTY_LIST, list), list, review, options);
  }
  return { ...review, findings: sortFindings(review.findings), passed: !review.findings.some(isError) };
}

function isSameText(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  if (!a || !b) return a === b;
  const { text } = decodeText(a);
  return text === undefined ? Buffer.compare(a, b) === 0 : text === decodeText(b).text;
}

async function judge(
  difference: Difference,
  list: VerifiedList,
  review: CheckResult,
  options: CheckOptions,
): Promise<void> {
  const { git, layout, base } = options;
  const registry = new Registry(filesAt(git, base, layout), layout.registry);
  const lock = registry.lock ?? emptyLock(ecosystemNamed().name, 'github');
  let connected: Source | undefined;
  const source = () => (connected ??= options.connect());
  review.findings.push(...difference.findings);
  review.consequences.push(...consequencesOf(difference, lock));

  const edited = difference.entries.flatMap(({ old, next }) => (next ? { old, next } : []));
  const reads = edited.map(async (edit) => {
    const subject = judgeEntry(edit.next, list, registry, lock);
    if (subject && 'rule' in subject) return { findings: [subject] };
    if (subject && lock.source === 'github')
      return compileDossier(edit, subject, ecosystemNamed(lock.ecosystem), source());
    review.consequences.push(
      `Unseen: ${edit.next.id} is not from a repository that this check reads. Review it at its manifestUrl.`,
    );
    return { findings: [] };
  });
  for (const read of await Promise.all(reads)) {
    review.findings.push(...read.findings);
    if ('dossier' in read && read.dossier) review.dossiers.push(read.dossier);
  }
  const naming = [...difference.grants, ...difference.blocks].some(({ next }) => next);
  if (naming && lock.source === 'github') review.findings.push(...(await unknownNames(difference, source())));
}
