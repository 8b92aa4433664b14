import { ownerLogin, type Lock, type RepositoryRecord } from '../../registry/lock.ts';
import { grantKey, type VerifiedList } from '../../registry/verified-list.ts';
import type { Finding, Place } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';

type Owned = Pick<RepositoryRecord, 'name' | 'owner' | 'elsewhere'>;

/** By what right, if any, a repository's owner may publish new names in a namespace. */
export function rightTo(
  namespace: string,
  repository: Owned,
  list: VerifiedList,
  lock: Pick<Lock, 'grants' | 'namespaces'>,
): 'grant' | 'login' | undefined {
  if (repository.elsewhere) return repository.elsewhere.namespace === namespace ? 'grant' : undefined;
  const grants = list.grants.filter((grant) => grant.namespace === namespace);
  if (grants.length > 0) {
    const granted = grants.flatMap(({ owners }) =>
      owners.map((login) => lock.grants.get(grantKey(namespace, login))),
    );
    return granted.includes(repository.owner) ? 'grant' : undefined;
  }
  const holder = lock.namespaces.get(namespace);
  return (holder === undefined ? ownerLogin(repository) === namespace : holder === repository.owner)
    ? 'login'
    : undefined;
}

/** The namespace of an app whose manifest gives none. */
export const ownNamespace = (repository: Omit<Owned, 'owner'>): string =>
  repository.elsewhere?.namespace ?? ownerLogin(repository);

export function namespaceFinding(namespace: string, repository: Omit<Owned, 'owner'>, place: Place): Finding {
  const login = ownNamespace(repository);
  if (repository.elsewhere) {
    const problem = `The source of this repository allows only the namespace "${login}", not "${namespace}".`;
    return commonFinding('namespace-not-owned', place, problem, 'Change one of them to match the other.');
  }
  const grant = `ask the registry's operator to grant "${namespace}" to ${login} under "namespaces" in the verified list.`;
  const [problem, fix] =
    namespace === login
      ? [
          `The namespace "${namespace}" belongs to another account than the one now called ${login}.`,
          `To use it, ${grant}`,
        ]
      : [
          `The namespace "${namespace}" does not belong to ${login}, who owns this repository.`,
          `Change it to "${login}", or ${grant}`,
        ];
  return commonFinding('namespace-not-owned', place, problem, fix);
}
