// Which accounts' repositories, and whether private ones, a run may list.
import type { Lock } from '../registry/lock.ts';
import type { Search, Sighting, Source } from '../sources/source.ts';
import { UserError } from '../support/errors.ts';
import { plural } from '../support/words.ts';

export interface Selection extends Search {
  /** The registry's own `owner/name`, if it is on GitHub. */
  home?: string;
  /** Limits the run to these repositories. Every other one stays as it is. */
  only?: string[];
}

/** A login stands for the account that had it when it was first given, so whoever takes it later is no owner. */
export async function resolveOwners(logins: string[], lock: Lock, source: Source): Promise<Lock['owners']> {
  const resolve = async (login: string) => {
    const account = lock.owners.has(login)
      ? { id: lock.owners.get(login) ?? 0 }
      : await source.findAccount(login);
    if (account === 'gone')
      throw new UserError(
        `There is no account ${login}. Check the spelling of "owners". Nothing was changed.`,
      );
    if (account === 'unreadable')
      throw new UserError(`GitHub did not say who the owner ${login} is. Nothing was changed; run again.`);
    return [login, account.id] as const;
  };
  return new Map(await Promise.all(logins.map(resolve)));
}

/** A public registry would publish the names, READMEs and reach of private repositories. */
export async function requirePrivateHome({ home }: Selection, source: Source): Promise<void> {
  const needs = '"private" needs a registry repository that is not public';
  if (home === undefined)
    throw new UserError(`${needs}, and this one is not known to be on GitHub. Set GITHUB_REPOSITORY to it.`);
  const sighting = await source.findRepository(home);
  if (sighting.kind === 'found')
    throw new UserError(
      `${needs}, and ${home} is public. Make it private, or remove "private". Nothing was read.`,
    );
  if (sighting.kind === 'unreadable')
    throw new UserError(
      `${needs}, and GitHub did not say whether ${home} is (${sighting.fault.message}). Run again.`,
    );
}

/** To a token that has lost its access, every private repository looks deleted. */
export function requireSightOfPrivate(
  lock: Lock,
  sightings: ReadonlyMap<number, Sighting>,
  { home }: Selection,
): void {
  const listed = new Set<number>();
  for (const { repository, published } of lock.apps.values()) {
    const record = published && lock.repositories.get(repository);
    // Even the workflow's own token sees the registry's repository.
    if (record?.private && record.name.toLowerCase() !== home?.toLowerCase()) listed.add(repository);
  }
  const seen = [...listed].flatMap((id) => sightings.get(id) ?? []);
  const showsAccess = (sighting: Sighting) =>
    sighting.kind === 'private' || (sighting.kind === 'found' && sighting.repository.private);
  if (!seen.some(({ kind }) => kind === 'gone') || seen.some(showsAccess)) return;
  throw new UserError(
    `The token no longer sees the ${plural(listed.size, 'private repository', 'private repositories')} that the registry lists, so nothing was removed or changed. ` +
      "Most likely it is the workflow's own token, or its App has lost access to them. " +
      'If they really have gone, run once without "private".',
  );
}
