import type { Finding } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';
import { ownerLogin, type Lock, type RepositoryRecord } from '../../registry/lock.ts';
import { blockKey, type Block, type VerifiedList } from '../../registry/verified-list.ts';

/** Until a block is resolved to ids, it goes by name. */
export function blockOn(
  id: number | undefined,
  repository: Pick<RepositoryRecord, 'name' | 'blockedOwner'> & { owner?: number },
  list: Pick<VerifiedList, 'blocks'>,
  resolved: Lock['blocks'],
): Block | undefined {
  if (list.blocks.length === 0) return undefined;
  const [name, login] = [repository.name.toLowerCase(), ownerLogin(repository)];
  return list.blocks.find((block) => {
    const named = block.name === (block.kind === 'repo' ? name : login);
    const ids = resolved.get(blockKey(block));
    if (!ids) return named;
    if (block.kind === 'owner') return [repository.owner, repository.blockedOwner].includes(ids.owner);
    // Deleting the repository and making it again is no way round a block.
    return ids.repository === id || (named && ids.owner === repository.owner);
  });
}

export const blockFinding = ({ kind, reason }: Block): Finding =>
  commonFinding(
    'blocked',
    undefined,
    `The operator has blocked this ${kind === 'repo' ? 'repository' : 'owner'}${reason ? `: ${reason}` : '.'}`,
    'To appeal, open an issue on the registry.',
  );
