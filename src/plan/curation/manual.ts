import { isScalar, parseDocument } from 'yaml';
import type { Ecosystem } from '../../ecosystems/ecosystem.ts';
import { detailFile, idOf, type IndexRow, type Tier } from '../../registry/formats.ts';
import { isSameVersion, keyOf } from '../../registry/lock.ts';
import { manualRepository, type ManualEntry } from '../../registry/manual-entry.ts';
import type { Entry, VerifiedList } from '../../registry/verified-list.ts';
import { blockOn } from '../trust/blocks.ts';
import { isLocalised, versionRows } from './edits.ts';
import type { Inputs } from '../inputs.ts';

/** The highest version in the detail file, which another script may have put in any order. */
function manualVersion({ detail }: ManualEntry, row: IndexRow, ecosystem: Ecosystem): string {
  const versions = versionRows(detail).flatMap(({ version }) => (typeof version === 'string' ? version : []));
  return versions.sort((a, b) => ecosystem.compareVersions(a, b)).at(-1) ?? row.latestVersion;
}

export const isManualBlocked = (manual: ManualEntry, list: VerifiedList): boolean =>
  blockOn(undefined, { name: manualRepository(manual) }, list, new Map()) !== undefined;

function tierOf(manual: ManualEntry, version: string, entry: Entry | undefined, list: VerifiedList): Tier {
  const matches =
    entry &&
    (entry.repo === undefined || entry.repo === manualRepository(manual)) &&
    (entry.version === undefined || isSameVersion(entry.version, version));
  return matches && !isManualBlocked(manual, list) ? 'verified' : 'unverified';
}

/** A manual entry's row, which follows its detail file, and that file's new text if its tier has changed. */
export function reviseManual(
  manual: ManualEntry,
  row: IndexRow,
  { ecosystem, entries, list, registry }: Pick<Inputs, 'ecosystem' | 'entries' | 'list' | 'registry'>,
): { row: IndexRow; text?: string } {
  const { detail } = manual;
  const latestVersion = manualVersion(manual, row, ecosystem);
  const tier = tierOf(manual, latestVersion, entries.get(keyOf(row)), list);
  const revised: IndexRow = {
    ...row,
    description: isLocalised(detail.description) ? detail.description : row.description,
    tier,
    category: typeof detail.category === 'string' ? detail.category : row.category,
    icon: typeof detail.icon === 'string' ? detail.icon : row.icon,
    latestVersion,
  };
  if (detail.tier === tier) return { row: revised };
  return { row: revised, text: withTier(registry.text(detailFile(idOf(row))) ?? '', tier) };
}

/** Changes one word where it can, since the rest of the file is the operator's. */
function withTier(text: string, tier: Tier): string {
  const document = parseDocument(text);
  const node = document.get('tier', true);
  if (isScalar(node) && node.value !== null && node.range)
    return text.slice(0, node.range[0]) + tier + text.slice(node.range[1]);
  document.set('tier', tier);
  return document.toString({ lineWidth: 0 });
}
