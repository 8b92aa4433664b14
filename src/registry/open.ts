import { describeFinding, isError, type Finding } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';
import type { Source } from '../sources/source.ts';
import { UserError } from '../support/errors.ts';
import { someOf } from '../support/words.ts';
import type { Files } from './files.ts';
import { LOCK_FILE } from './formats.ts';
import type { Layout } from './layout.ts';
import { emptyLock, type Lock } from './lock.ts';
import { Registry } from './registry.ts';
import { EMPTY_LIST, blockKey, parseVerifiedList, type VerifiedList } from './verified-list.ts';

export interface Opened {
  registry: Registry;
  before: Lock;
  list: VerifiedList;
  listFindings: Finding[];
  /** The verified list that was read, and another that was there too. */
  listPath?: string;
  unreadList?: string;
}

/** What opening needs to know of an ecosystem. */
interface Kind {
  name: string;
  needsRawFiles: boolean;
}

const ORIGINS = { github: 'GitHub', folder: 'a folder (--from)' };

/** The verified lists that exist. The first is the one that counts. */
export const listsIn = (files: Files, layout: Layout): string[] =>
  layout.lists.filter((path) => files.paths.has(path));

/** Opens a registry and its verified list for a run, or says why that run must not go on. */
export function openRegistry(files: Files, layout: Layout, ecosystem: Kind, source: Source['kind']): Opened {
  const registry = new Registry(files, layout.registry);
  const before = registry.lock ?? emptyLock(ecosystem.name, source);
  const lockPath = registry.pathOf(LOCK_FILE);
  if (before.ecosystem !== ecosystem.name) {
    throw new UserError(
      `${lockPath} is of the ecosystem ${before.ecosystem}, and this run is for ${ecosystem.name}. ` +
        `Set "ecosystem" to ${before.ecosystem}, or give this run a "registry-path" of its own.`,
    );
  }
  if (before.source !== source) {
    throw new UserError(
      `${lockPath} was built from ${ORIGINS[before.source]}, and this run reads ${ORIGINS[source]}. ` +
        'Give this run a "registry-path" of its own.',
    );
  }

  const [listPath, unreadList] = listsIn(files, layout);
  const bytes = listPath === undefined ? undefined : files.get(listPath);
  if (listPath === undefined || !bytes) {
    if (verifiedIn(registry).length + before.grants.size + before.blocks.size + before.sources.size === 0)
      return { registry, before, list: EMPTY_LIST, listFindings: [] };
    throw new UserError(
      `${before.list ?? layout.verified} is missing, and the registry's badges, grants, blocks or sources depend on it. ` +
        'Restore it, correct "verified-path", or write "apps: []" in it to drop them all. Nothing was written.',
    );
  }
  const opened = { registry, before, ...requireVerifiedList(bytes, listPath), listPath, unreadList };
  const [unusable] = ecosystem.needsRawFiles ? rawAddressFindings(opened.list) : [];
  if (unusable) throw new UserError(`${describeFinding(unusable)} Nothing was written.`);
  if (unreadList !== undefined && before.list !== listPath) refuseLosses(opened, listPath, unreadList);
  return opened;
}

/** Undefined if the files are damaged, for a caller that can go on without them. */
export function soundRegistry(files: Files, layout: Layout): Registry | undefined {
  try {
    return new Registry(files, layout.registry);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export function requireVerifiedList(bytes: Uint8Array, path: string): Pick<Opened, 'list' | 'listFindings'> {
  const { list, findings } = parseVerifiedList(bytes, path);
  const [error] = findings.filter(isError).map(describeFinding);
  if (!list) throw new UserError(`${error ?? path} Nothing was written.`);
  return { list, listFindings: findings };
}

/** For apps that are installed file by file. */
export const rawAddressFindings = ({ sources }: VerifiedList): Finding[] =>
  sources
    .filter(({ url, raw }) => url !== undefined && raw === undefined)
    .map((source) =>
      commonFinding(
        'schema',
        source.at('url'),
        'It is not known where this host serves raw files, so nobody could install the app.',
        'Add "raw", as in https://git.example.com/team/ledger/raw/{commit}/{path}.',
      ),
    );

const verifiedIn = ({ lock, manual }: Registry): string[] => [
  ...[...(lock?.apps ?? [])].flatMap(([key, { published }]) => (published?.tier === 'verified' ? key : [])),
  ...[...manual].flatMap(([key, { row }]) => (row?.tier === 'verified' ? key : [])),
];

/** With two verified lists, stops the first run that would lose something by ignoring one of them. */
function refuseLosses({ registry, before, list }: Opened, listPath: string, unreadList: string): void {
  const other = parseVerifiedList(registry.files.get(unreadList) ?? new Uint8Array(), unreadList).list;
  const itemsOf = ({ blocks, yanks, sources, grants }: VerifiedList) => [
    ...blocks.map((block) => `the block on the ${blockKey(block)}`),
    ...yanks.map(({ id, version }) => `the yank of ${id} ${version}`),
    ...sources.map(({ repo }) => `the source ${repo}`),
    ...grants.map(({ namespace }) => `the grant of ${namespace}`),
  ];
  const hasEntry = (key: string, { entries }: VerifiedList) => entries.some(({ id }) => id === key);
  const badges = verifiedIn(registry).filter(
    (key) => !hasEntry(key, list) && (!other || hasEntry(key, other)),
  );
  const kept = new Set(itemsOf(list));
  const guards = other && before.list === unreadList ? itemsOf(other).filter((item) => !kept.has(item)) : [];
  const lost = [...badges.map((key) => `the badge of ${key}`), ...guards];
  if (lost.length === 0) return;
  throw new UserError(
    `Both ${listPath} and ${unreadList} exist. Only ${listPath} would be read, which would drop ${someOf(lost)}. ` +
      'Move everything into one of them, and delete the other. Nothing was written.',
  );
}
