// No number of strangers' plugins may make a file too large for its client or for GitHub.
import { plural } from '../../../support/words.ts';
import type { Tool } from '../tools/tool.ts';
import { isChosen, leftOut, type Exclusion, type Member } from './member.ts';

/** At either of these a file is full, and unverified newcomers wait. */
const MAX_PLUGINS = 10_000;
const FULL_BYTES = 8 * 2 ** 20;

/** Where a client states no limit of its own. The difference to `FULL_BYTES` is room for listed plugins to grow. */
const MAX_BYTES = 20 * 2 ** 20;

export interface Tenant {
  member: Member;
  /** Asked only when it matters, since many more may wait than fit. */
  bytes(): number;
  /** Whether the file has its entry already. */
  isListed: boolean;
}

/** Those that do not fit beside the `fixedBytes` that are in the file anyway. */
export function overflow(tenants: Tenant[], fixedBytes: number, { catalog }: Tool): Exclusion[] {
  const inside = tenants.filter((tenant) => tenant.isListed || isChosen(tenant.member));
  const newcomers = tenants.filter((tenant) => !tenant.isListed && !isChosen(tenant.member));
  const exclusions: Exclusion[] = [];
  let bytes = inside.reduce((sum, tenant) => sum + tenant.bytes(), fixedBytes);
  let count = inside.length;

  // The largest go first, so that entries which swell push only themselves out.
  const limit = catalog.maxLength ?? MAX_BYTES;
  if (bytes > limit) {
    inside.sort((a, b) => Number(isChosen(a.member)) - Number(isChosen(b.member)) || b.bytes() - a.bytes());
    for (const tenant of inside) {
      if (bytes <= limit) break;
      bytes -= tenant.bytes();
      count -= 1;
      exclusions.push(waiting(tenant));
    }
  }
  // A repository's id is the one thing about it that its owner cannot choose.
  newcomers.sort((a, b) => a.member.app.repository.id - b.member.app.repository.id);
  for (const tenant of newcomers) {
    if (count < MAX_PLUGINS && bytes + tenant.bytes() <= FULL_BYTES)
      [count, bytes] = [count + 1, bytes + tenant.bytes()];
    else exclusions.push(waiting(tenant));
  }
  return exclusions;
}

export const FULL = `The file is full: it takes ${plural(MAX_PLUGINS, 'plugin')} or ${FULL_BYTES / 2 ** 20} MiB.`;

const waiting = ({ member }: Tenant) =>
  leftOut(member, FULL, 'Wait for room, or ask the operator to verify it.');
