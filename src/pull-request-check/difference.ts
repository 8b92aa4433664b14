import {
  blockKey,
  termsOf,
  type Block,
  type Entry,
  type Grant,
  type VerifiedList,
  type Yank,
} from '../registry/verified-list.ts';
import { sourceKey, type NamedSource } from '../registry/named-source.ts';
import { groupBy } from '../support/data.ts';
import type { Finding } from '../findings/finding.ts';
import { checkFinding } from './rules.ts';

export interface Edit<T> {
  /** Absent when the item is new. */
  old?: T;
  /** Absent when the item is removed. */
  next?: T;
}

/** What a pull request changes in the verified list. Order, comments and letter case are no change. */
export interface Difference {
  entries: Edit<Entry>[];
  grants: Edit<Grant>[];
  blocks: Edit<Block>[];
  sources: Edit<NamedSource>[];
  yanks: Edit<Yank>[];
  /** For the repeats that it adds. */
  findings: Finding[];
}

const yankKey = ({ id, version }: Yank) => `${id} ${version}`;

export function describeSource({ repo, path, name }: NamedSource): string {
  const narrowing = [name, path && `in ${path}`].filter(Boolean).join(' ');
  return narrowing ? `${repo} (${narrowing})` : repo;
}

export function differenceOf(base: VerifiedList, head: VerifiedList): Difference {
  const findings: Finding[] = [];

  function compare<T extends Pick<Entry, 'at'>>(
    olds: T[],
    nexts: T[],
    keyOf: (item: T) => string,
    contentOf: (item: T) => string,
  ) {
    const [before, after] = [groupBy(olds, keyOf), groupBy(nexts, keyOf)];
    const edits: Edit<T>[] = [];
    for (const [key, items] of after) {
      const earlier = before.get(key) ?? [];
      const [next] = items;
      for (const repeat of items.slice(Math.max(1, earlier.length))) {
        findings.push(
          checkFinding(
            'entry-repeated',
            repeat.at(),
            `${key} is already on line ${next?.at().line ?? 1}.`,
            'Keep one of them.',
          ),
        );
      }
      const [old] = earlier;
      if (next && (!old || contentOf(old) !== contentOf(next))) edits.push({ old, next });
    }
    for (const [key, [old]] of before) if (!after.has(key)) edits.push({ old });
    return edits;
  }

  return {
    entries: compare(
      base.entries,
      head.entries,
      ({ id }) => id,
      (entry) => `${termsOf(entry)} ${entry.updates ?? ''}`,
    ),
    grants: compare(
      base.grants,
      head.grants,
      ({ namespace }) => namespace,
      ({ owners }) => owners.toSorted().join(),
    ),
    blocks: compare(base.blocks, head.blocks, blockKey, blockKey),
    sources: compare(base.sources, head.sources, describeSource, sourceKey),
    yanks: compare(base.yanks, head.yanks, yankKey, yankKey),
    findings,
  };
}
