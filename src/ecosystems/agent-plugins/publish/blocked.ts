// A block also concerns entries that the operator keeps, or has kept, by hand, though no run ever listed them.
import type { Recall, Stock } from '../../publication.ts';
import { repositoryAt } from './origin.ts';
import type { NameRecords } from './records.ts';

/** By address alone, since no run has looked these repositories up. */
export function blockedByHand(records: NameRecords, { blocks, marketplace }: Stock): Recall[] {
  if (blocks.length === 0) return [];
  const github = repositoryAt(marketplace.home.url ?? '')?.split('/')[0] ?? 'github.com';
  return [...records.all].flatMap(([name, { kept }]) => {
    if (!kept) return [];
    const [host, namespace = ''] = kept.split('/');
    const block = blocks.find((block) =>
      block.kind === 'owner'
        ? host === github && block.name === namespace
        : [block.name, `${github}/${block.name}`].includes(kept),
    );
    return block ? { namespace, name, reason: block.reason ?? 'The operator has blocked it.' } : [];
  });
}
