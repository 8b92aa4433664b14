import { ownerLogin, type Lock } from '../registry/lock.ts';
import { repositoryAt } from '../registry/manual-entry.ts';
import type { Opened } from '../registry/open.ts';
import { blockKey, grantKey } from '../registry/verified-list.ts';
import type { Repository, Sighting, Source } from '../sources/source.ts';
import { remember } from '../support/data.ts';

export type Identities = Pick<Lock, 'grants' | 'blocks'> & {
  /** By the key of a manual entry: the repository that its `repo` leads to after a rename or a transfer. */
  moved: Map<string, number>;
  /** The names that no account or repository has at present. They are tried again on each run. */
  unknown: string[];
};

/** Turns the verified list's logins and repository names into ids. What the lock has resolved stays resolved. */
export async function resolveIdentities(
  { list, before: lock, registry }: Opened,
  live: Repository[],
  source: Source,
): Promise<Identities> {
  const identities: Identities = { grants: new Map(), blocks: new Map(), moved: new Map(), unknown: [] };
  if (list.grants.length + list.blocks.length + registry.manual.size === 0) return identities;
  const known = [...lock.repositories].map(([id, record]) => ({ id, ...record }));
  const present = known.filter(({ left }) => !left);

  const accountId = async (login: string) => {
    const account =
      live.find((repository) => !repository.url && ownerLogin(repository) === login)?.owner ??
      (await source.findAccount(login));
    if (account === 'gone') identities.unknown.push(login);
    return typeof account === 'string' ? undefined : account.id;
  };

  // The lock comes first: the operator copied the name from the registry, and it may have been renamed since.
  const blockedOwner = async (login: string) => {
    const owner = present.find((record) => ownerLogin(record) === login)?.owner ?? (await accountId(login));
    return owner === undefined ? undefined : { owner };
  };

  const blockedRepository = async (name: string) => {
    const isNamed = (repository: { name: string }) => repository.name.toLowerCase() === name;
    const record = present.find(isNamed);
    if (record) return { owner: record.owner, repository: record.id };
    const listed = live.find(isNamed);
    const sighting = listed
      ? ({ kind: 'found', repository: listed } as const)
      : await source.findRepository(name);
    if (sighting.kind === 'found')
      return { owner: sighting.repository.owner.id, repository: sighting.repository.id };
    // The name may have a new holder, and a wrong binding would outlast the fault.
    if (sighting.kind === 'unreadable') return undefined;
    const departed = known.find(isNamed);
    if (!departed) identities.unknown.push(name);
    return departed && { owner: departed.owner, repository: departed.id };
  };

  const grants = list.grants.flatMap(({ namespace, owners }) =>
    owners.map(async (login) => {
      const key = grantKey(namespace, login);
      const id = lock.grants.get(key) ?? (await accountId(login));
      if (id !== undefined) identities.grants.set(key, id);
    }),
  );
  const blocks = list.blocks.map(async (block) => {
    const resolve = block.kind === 'owner' ? blockedOwner : blockedRepository;
    const ids = lock.blocks.get(blockKey(block)) ?? (await resolve(block.name));
    if (ids) identities.blocks.set(blockKey(block), ids);
  });
  const liveNames = new Set(live.map(({ name }) => name.toLowerCase()));
  const answers = new Map<string, Promise<Sighting>>();
  const moves = [...registry.manual].map(async ([key, manual]) => {
    const name = repositoryAt(manual, source.links);
    if (!source.hosted || name === undefined || liveNames.has(name)) return;
    const sighting = await remember(answers, name, () => source.findRepository(name));
    if ('repository' in sighting && sighting.repository) identities.moved.set(key, sighting.repository.id);
  });
  await Promise.all([...grants, ...blocks, ...moves]);
  return identities;
}
