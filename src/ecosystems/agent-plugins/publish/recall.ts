// A blocked or wholly yanked plugin has to stop for those who have installed it. Leaving the file is not enough.
import { idOf } from '../../../registry/formats.ts';
import { groupBy, isRecord } from '../../../support/data.ts';
import type { Recall } from '../../publication.ts';
import { slugOf } from '../names.ts';
import { claudeCode } from '../tools/claude-code.ts';
import type { Tool } from '../tools/tool.ts';
import type { FoundCatalog } from './found.ts';
import { handKeptByName } from './hand-kept.ts';
import { oneLine } from './listing.ts';
import type { JsonObject } from './marketplace-file.ts';
import type { NameRecord } from './memory.ts';
import { bareNameOf } from './origin.ts';
import { entryIn } from './plugin-root.ts';
import type { NameRecords } from './records.ts';

export const STAND_INS = '.recalled/';

/** In one file. Without a limit, waves of blocked plugins would fill it. */
export const MAX_RECALLS = 2000;
const MAX_REASON_LENGTH = 200;
const STAND_IN_VERSION = '0.0.0-recalled';

/** Whether people may have the recalled plugin under this name, from a run's entry or a hand-kept one. */
export const concerns = ({ repository, namespace }: Recall, { holder, wrote, kept }: NameRecord): boolean =>
  (holder === repository && wrote !== undefined) || (kept?.includes(`/${namespace.toLowerCase()}/`) ?? false);

export interface Recalled {
  header?: JsonObject;
  /** By bare name. A recall by renaming has no entry. */
  entries: Map<string, JsonObject | undefined>;
  files: Map<string, string | null>;
  /** The ids of those past `MAX_RECALLS`. */
  omitted: string[];
}

/** What recalls add to one tool's file. `isTaken` says whether another entry has a name. */
export function recallIn(
  found: FoundCatalog,
  header: JsonObject | undefined,
  recalls: Recall[],
  records: NameRecords,
  isTaken: (name: string) => boolean,
): Recalled {
  const way = found.tool.catalog.recall;
  const due = way ? dueRecalls(found, recalls, records, isTaken) : [];
  const made = new Map(due.slice(0, MAX_RECALLS));
  const omitted = due.slice(MAX_RECALLS).map(([, recall]) => idOf(recall));
  const nothing: Recalled = { header, entries: new Map(), files: new Map(), omitted };
  if (way === 'rename') return { ...nothing, ...renamesFor(found, header, made) };
  return way ? { ...nothing, ...standInsFor(found, header, made) } : nothing;
}

/** By bare name, each called what its entry was. If not all fit, those that were listed last come first. */
function dueRecalls(
  found: FoundCatalog,
  recalls: Recall[],
  records: NameRecords,
  isTaken: (name: string) => boolean,
): [name: string, Recall][] {
  const due = new Map<string, Recall>();
  const aliases = groupBy(
    [...records.all].filter(([, { alias }]) => alias),
    ([, { holder, alias }]) => `${holder} ${slugOf(alias?.app ?? '')}`,
  );
  for (const recall of recalls) {
    const own = slugOf(recall.name);
    const others = aliases.get(`${recall.repository} ${own}`)?.map(([name]) => name) ?? [];
    for (const name of [own, ...others]) {
      const { alias, ...record } = records.get(name);
      // A sibling in its repository may have been known by this name.
      if (isTaken(name) || !concerns(recall, record) || slugOf(alias?.app ?? own) !== own) continue;
      due.set(name, { ...recall, name: alias?.entry ?? recall.name });
    }
  }
  const age = ([name]: [string, Recall]) => {
    const wrote = found.records.get(name)?.wrote;
    return wrote === 'listing' ? 0 : wrote === 'recall' ? 1 : 2;
  };
  // Those that fit keep the order that they came in, so that the run after a recall changes nothing.
  const first = new Set(
    [...due]
      .sort((a, b) => age(a) - age(b))
      .slice(0, MAX_RECALLS)
      .map(([name]) => name),
  );
  return [...due].sort(([a], [b]) => Number(first.has(b)) - Number(first.has(a)));
}

// Claude Code's manifest, since every client that needs a stand-in reads that too.
const folderOf = (tool: Tool, name: string) => `${STAND_INS}${tool.id}/${name}`;
const manifestOf = (tool: Tool, name: string) => `${folderOf(tool, name)}/${claudeCode.manifest}`;

/** An empty plugin for each recall, which a client installs as an update, and the files that it consists of. */
function standInsFor(
  found: FoundCatalog,
  header: JsonObject | undefined,
  recalls: ReadonlyMap<string, Recall>,
) {
  const { tool, records } = found;
  const entries = new Map<string, JsonObject>();
  const files = new Map<string, string | null>();
  // A stand-in that the operator has edited is hand-kept, and still needs its file.
  const handKept = handKeptByName(found);
  for (const [name, { wrote }] of records)
    if (wrote === 'recall' && !handKept.has(name)) files.set(manifestOf(tool, name), null);
  for (const [name, recall] of recalls) {
    const description = `Recalled: ${oneLine(recall.reason, MAX_REASON_LENGTH) || 'The operator withdrew it.'}`;
    const manifest = { name: recall.name, version: STAND_IN_VERSION, description };
    const entry = entryIn(tool, header, {
      ...manifest,
      id: idOf(recall),
      tier: 'unverified',
      category: 'other',
      repository: { name: '', url: '', remote: '' },
      about: {},
      folder: folderOf(tool, name),
      resources: {},
    });
    if (!entry) continue;
    entries.set(name, entry);
    files.set(manifestOf(tool, name), `${JSON.stringify(manifest, null, 2)}\n`);
  }
  return { entries, files };
}

/** Renames each recalled plugin to nothing, and takes back the last run's. The operator's own renames stay. */
function renamesFor(
  { records }: FoundCatalog,
  header: JsonObject | undefined,
  recalls: ReadonlyMap<string, Recall>,
): Partial<Recalled> {
  const before = header?.renames ?? {};
  if (!isRecord(before)) return {};
  const own = Object.entries(before).filter(
    ([name, to]) => to !== null || records.get(bareNameOf({ name }) ?? name)?.wrote !== 'recall',
  );
  const renamed = new Set(own.map(([name]) => name));
  const added = [...recalls].filter(([, { name }]) => !renamed.has(name));
  if (added.length === 0 && own.length === Object.keys(before).length) return {};
  // The found keys come first, so that a run does not move what the operator added after its own.
  const wanted = new Map([...own, ...added.map(([, { name }]): [string, unknown] => [name, null])]);
  const keys = [...Object.keys(before).filter((name) => wanted.has(name)), ...wanted.keys()];
  const renames = Object.fromEntries(keys.map((name) => [name, wanted.get(name)]));
  const changed = { ...header, renames: wanted.size > 0 ? renames : undefined };
  return { header: changed, entries: new Map(added.map(([name]) => [name, undefined])) };
}
