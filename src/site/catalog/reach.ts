import { isRecord } from '../../support/data.ts';
import { groupsOf, textOf, type Groups } from './values.ts';

/** What a version is on record as reaching. */
export interface ReachView {
  found: Groups;
  /** The kinds that were looked for, and of which there was none. */
  absent: string[];
  /** Earlier releases read only the configuration, and wrote no `unread` list. */
  scriptsRead: boolean;
}

/** Undefined where nothing was recorded, which is not the same as reaching nothing. */
export function reachViewOf(capabilities: unknown): ReachView | undefined {
  if (!isRecord(capabilities)) return undefined;
  return {
    found: groupsOf(capabilities),
    absent: Object.entries(capabilities).flatMap(([kind, items]) =>
      Array.isArray(items) && items.length === 0 && kind !== 'unread' ? textOf(kind) : [],
    ),
    scriptsRead: Array.isArray(capabilities.unread),
  };
}

/** Undefined unless both were read alike: what was first looked for in `next` may have been there all along. */
export function gainsOver(earlier: ReachView | undefined, next: ReachView): Groups | undefined {
  if (earlier?.scriptsRead !== next.scriptsRead) return undefined;
  const known = new Map(earlier.found.map(([kind, items]) => [kind, new Set(items)]));
  return next.found
    .map(([kind, items]): Groups[number] => [kind, items.filter((item) => !known.get(kind)?.has(item))])
    .filter(([, items]) => items.length > 0);
}
