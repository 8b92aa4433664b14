import type { Source } from '../sources/source.ts';
import { UserError } from '../support/errors.ts';
import { describeFinding, isError, type Finding } from '../findings/finding.ts';
import { LOCK_FILE } from './formats.ts';
import type { Layout } from './layout.ts';
import { emptyLock, type Lock } from './lock.ts';
import { Registry, type Files } from './registry.ts';
import { EMPTY_LIST, parseVerifiedList, type VerifiedList } from './verified-list.ts';

export interface Opened {
  registry: Registry;
  before: Lock;
  list: VerifiedList;
  listFindings: Finding[];
}

const ORIGINS = { github: 'GitHub', folder: 'a folder (--from)' };

/** Opens a registry and its verified list for a run, or says why that run must not go on. */
export function openRegistry(
  files: Files,
  layout: Layout,
  ecosystem: string,
  source: Source['kind'],
): Opened {
  const registry = new Registry(files, layout.registry);
  const before = registry.lock ?? emptyLock(ecosystem, source);
  const lockPath = registry.pathOf(LOCK_FILE);
  if (before.ecosystem !== ecosystem) {
    throw new UserError(
      `${lockPath} is of the ecosystem ${before.ecosystem}, and this run is for ${ecosystem}. ` +
        `Set "ecosystem" to ${before.ecosystem}, or give this run a "registry-path" of its own.`,
    );
  }
  if (before.source !== source) {
    throw new UserError(
      `${lockPath} was built from ${ORIGINS[before.source]}, and this run reads ${ORIGINS[source]}. ` +
        'Give this run a "registry-path" of its own.',
    );
  }

  const bytes = files.get(layout.verified);
  if (!bytes) {
    const verified =
      [...before.apps.values()].some(({ published }) => published?.tier === 'verified') ||
      [...registry.manual.values()].some(({ row }) => row.tier === 'verified');
    if (!verified && before.grants.size + before.blocks.size === 0)
      return { registry, before, list: EMPTY_LIST, listFindings: [] };
    throw new UserError(
      `${layout.verified} is missing, and the registry's badges, grants or blocks depend on it. ` +
        'Restore it, correct "verified-path", or write "apps: []" in it to drop them all. Nothing was written.',
    );
  }
  return { registry, before, ...requireVerifiedList(bytes, layout.verified) };
}

export function requireVerifiedList(bytes: Uint8Array, path: string): Pick<Opened, 'list' | 'listFindings'> {
  const { list, findings } = parseVerifiedList(bytes, path);
  const [error] = findings.filter(isError).map(describeFinding);
  if (!list) throw new UserError(`${error ?? path} Nothing was written.`);
  return { list, listFindings: findings };
}
