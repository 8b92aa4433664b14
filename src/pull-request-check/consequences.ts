import { blockOn } from '../plan/trust/blocks.ts';
import { idOf } from '../registry/formats.ts';
import { keyOf, ownerLogin, type Lock } from '../registry/lock.ts';
import { termsOf, type Block, type Entry, type Grant } from '../registry/verified-list.ts';
import type { Source } from '../sources/source.ts';
import { someOf } from '../support/words.ts';
import type { Finding } from '../findings/finding.ts';
import type { Difference, Edit } from './difference.ts';
import { checkFinding } from './rules.ts';

/** Says what each removal, lifted hold, grant and block would do, and to which apps. */
export function consequencesOf({ entries, grants, blocks }: Difference, lock: Lock): string[] {
  return [
    ...entries.flatMap((edit) => ofEntry(edit, lock) ?? []),
    ...grants.map((edit) => ofGrant(edit, lock)),
    ...blocks.flatMap((edit) => ofBlock(edit, lock) ?? []),
  ];
}

function ofEntry({ old, next }: Edit<Entry>, lock: Lock): string | undefined {
  const id = (next ?? old)?.id ?? '';
  const app = lock.apps.get(id);
  const lifted = old?.version !== undefined && next?.version === undefined;
  const release = lifted
    ? ` Its hold at ${old.version ?? ''} ends, so every new version will be listed unreviewed.`
    : '';
  if (!next) return `Removal: ${id} leaves the verified list, and loses any badge.${release}`;
  const holder = app && lock.repositories.get(app.repository);
  const rebinds = app?.badge?.terms !== termsOf(next);
  if (
    rebinds &&
    app?.badge &&
    holder &&
    (app.badge.repository !== app.repository || app.badge.owner !== holder.owner)
  ) {
    return `New holder: ${id} has changed hands since it was verified, and this gives the badge to ${holder.name}.${release}`;
  }
  if (lifted) return `Hold lifted: ${id} stays verified.${release}`;
  if (old?.updates === next.updates) return undefined;
  return next.updates
    ? `Same reach: newer versions of ${id} will be listed, verified and unreviewed, while they reach no further than ${next.version ?? ''}.`
    : `Same reach ends: every version of ${id} above ${next.version ?? ''} will wait for review.`;
}

function ofGrant({ old, next }: Edit<Grant>, lock: Lock): string {
  const namespace = (next ?? old)?.namespace ?? '';
  const owners = next?.owners ?? [namespace];
  const listed = [...lock.apps.values()].filter((app) => !app.removed && app.namespace === namespace);
  const admitted = [...lock.repositories.values()]
    .filter((record) => owners.includes(ownerLogin(record)))
    .flatMap(({ claims = [] }) => claims.filter((claim) => claim.places && claim.namespace === namespace))
    .map(({ name }) => ({ namespace, name }))
    .filter((app) => !lock.apps.has(keyOf(app)));
  const was = old ? ` It was granted to ${someOf(old.owners) || 'nobody'}.` : '';
  return [
    next
      ? `Grant: the namespace ${namespace} goes to ${someOf(owners) || 'nobody'}.${was}`
      : `Grant withdrawn: the namespace ${namespace} goes back to the account of that name.${was}`,
    admitted.length > 0 && `That lists ${someOf(admitted.map(idOf), 50)}.`,
    listed.length > 0 &&
      `Those already listed keep their names, unless blocked: ${someOf(listed.map(idOf), 50)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function ofBlock({ old, next }: Edit<Block>, lock: Lock): string | undefined {
  const block = next ?? old;
  if (!block) return undefined;
  const affected = [...lock.apps.values()].filter((app) => {
    const record = lock.repositories.get(app.repository);
    return (
      (next ? !app.removed : app.removed) &&
      record &&
      blockOn(app.repository, record, { blocks: [block] }, lock.blocks)
    );
  });
  const apps = someOf(affected.map(idOf), 50);
  const who = block.kind === 'repo' ? `the repository ${block.name}` : `every repository of ${block.name}`;
  if (!next) return `Block lifted: ${who} may be listed again.${apps && ` That brings back ${apps}.`}`;
  return `Block: ${who}${block.reason ? ` (${block.reason})` : ''}. ${apps ? `That removes ${apps}.` : 'Nothing that runs list comes from there. What is kept by hand stays until you delete it.'}`;
}

/** A misspelt login would grant a namespace to whoever registers it, and block nobody. */
export async function unknownNames({ grants, blocks }: Difference, source: Source): Promise<Finding[]> {
  const names = [
    ...grants.flatMap(({ old, next }) =>
      (next?.owners ?? [])
        .filter((login) => !old?.owners.includes(login))
        .map((name) => ({ name, place: next?.at('owners') })),
    ),
    ...blocks.flatMap(({ next }) => (next ? { name: next.name, place: next.at(next.kind) } : [])),
  ];
  const findings = names.map(async ({ name, place }) => {
    const found = name.includes('/')
      ? (await source.findRepository(name)).kind
      : await source.findAccount(name);
    return found === 'gone'
      ? checkFinding(
          'name-unknown',
          place,
          `There is no ${name}, so this would apply to whoever registers that name.`,
          'Check the spelling.',
        )
      : [];
  });
  return (await Promise.all(findings)).flat();
}
