import type { Launch, Trail } from './runnable.ts';
import type { FileUse } from './scripts/facts.ts';
import { ROOT, isExact } from './scripts/values.ts';

/** A line with none of these is one command. */
const OPERATOR = /[;&|<>`(\n]/;

/** The hooks and servers whose whole command starts one of the plugin's own scripts, which was parsed. */
export function startersOf({ found, locator }: Trail): Launch[] {
  const parsed = new Set(found.flatMap(({ item, unread }) => (item && !unread ? item.path : [])));
  const isOwn = (use: FileUse) =>
    [`${ROOT}/`, './'].some((start) => use.path.startsWith(start)) &&
    isExact(use.path.slice(1)) &&
    locator.locate(use, { self: '', roots: [] }).some(({ path }) => parsed.has(path));
  return found.flatMap(({ program, facts, unread }) => {
    if (!program || !facts || unread || OPERATOR.test(program.action)) return [];
    const started = [...facts.uses.values()].filter(({ how }) => how === 'executed' || how === 'run');
    return started.length > 0 && started.every(isOwn) ? program : [];
  });
}
