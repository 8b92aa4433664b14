import { ownerLogin, type Lock } from '../registry/lock.ts';
import type { VerifiedList } from '../registry/verified-list.ts';
import { compareAge, type Repository } from '../sources/source.ts';

/** One read in this many goes to the longest wait, so that busy listed apps cannot starve the rest. */
const WAITING_TURN = 4;

/** Verified apps, other listed ones, newcomers, and last those whose own read failed before. */
export function readingOrder(
  due: Repository[],
  lock: Pick<Lock, 'apps' | 'repositories'>,
  list: VerifiedList,
): Repository[] {
  const verifiedIds = new Set(list.entries.map(({ id }) => id));
  const verified = new Set<number>();
  const listed = new Set<number>();
  for (const [id, app] of lock.apps) {
    if (!app.removed) (verifiedIds.has(id) ? verified : listed).add(app.repository);
  }
  // Before an app is first read, only names can suggest that it is a verified one.
  const awaited = list.entries.filter(({ id }) => !lock.apps.has(id));
  const awaitedNames = new Set([
    ...awaited.map(({ id, repo }) => repo ?? ownerLogin({ name: id })),
    ...list.sources.map(({ repo }) => repo),
  ]);

  const rankOf = (repository: Repository) => {
    if (verified.has(repository.id)) return 0;
    if (lock.repositories.get(repository.id)?.unreadable) return 4;
    if (listed.has(repository.id)) return 1;
    return awaitedNames.has(repository.name.toLowerCase()) || awaitedNames.has(ownerLogin(repository))
      ? 2
      : 3;
  };
  const ticketOf = ({ id }: Repository) => lock.repositories.get(id)?.ticket ?? Number.MAX_SAFE_INTEGER;

  const ranked = due
    .map((repository) => ({ repository, rank: rankOf(repository), ticket: ticketOf(repository) }))
    .sort((a, b) => a.rank - b.rank || a.ticket - b.ticket || compareAge(a.repository, b.repository));
  const waiting = ranked
    .filter(({ ticket }) => ticket < Number.MAX_SAFE_INTEGER)
    .sort((a, b) => a.ticket - b.ticket)
    .values();

  const order = new Set<Repository>();
  for (const { repository } of ranked) {
    while (order.size % WAITING_TURN === WAITING_TURN - 1) {
      const next = waiting.next();
      if (next.done) break;
      order.add(next.value.repository);
    }
    order.add(repository);
  }
  return [...order];
}
