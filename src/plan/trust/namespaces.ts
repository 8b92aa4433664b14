import { ownerLogin, type Lock, type RepositoryRecord } from '../../registry/lock.ts';
import { grantKey, type VerifiedList } from '../../registry/verified-list.ts';
import type { Finding, Place } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';

type Owned = Pick<RepositoryRecord, 'name' | 'owner'>;

/** By what right, if any, a repository's owner may publish new names in a namespace. */
export function rightTo(
  namespace: string,
  repository: Owned,
  list: VerifiedList,
  lock: Pick<Lock, 'grants' | 'namespaces'>,
): 'grant' | 'login' | undefined {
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

export function namespaceFinding(namespace: string, login: string, place: Place): Finding {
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
