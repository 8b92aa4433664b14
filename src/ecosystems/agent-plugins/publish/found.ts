// Each tool's file as a run finds it, with the entries that runs wrote told from those that a person did.
import { isRecord } from '../../../support/data.ts';
import type { Stock } from '../../publication.ts';
import { claudeCode } from '../tools/claude-code.ts';
import { TOOLS } from '../tools/index.ts';
import type { Tool } from '../tools/tool.ts';
import { keysNotIn } from './fields.ts';
import { readMarketplaceFile, type MarketplaceFile } from './marketplace-file.ts';
import { recollect, type NameRecord } from './memory.ts';
import { bareNameOf, sourceKeyOf } from './origin.ts';
import { recordsByForm } from './unrecorded.ts';

export interface FoundEntry {
  value: unknown;
  /** Its bare name, if it has one. */
  name?: string;
  byHand: boolean;
  /** In an entry that a run wrote: the fields that a person has added or changed. */
  edited: string[];
}

export interface FoundCatalog {
  tool: Tool;
  file?: MarketplaceFile;
  entries: FoundEntry[];
  records: ReadonlyMap<string, NameRecord>;
  /** The tool whose file this one's client read before it had its own. */
  follows?: Tool;
}

export type MarketplaceFiles = ReadonlyMap<Tool, MarketplaceFile>;

/** Throws a `UserError` for a file that does not parse. */
export const readFiles = (found: Stock['found']): MarketplaceFiles =>
  new Map(
    TOOLS.flatMap((tool) => {
      const bytes = found.get(tool.catalog.file);
      return bytes ? [[tool, readMarketplaceFile(bytes, tool)]] : [];
    }),
  );

const toolOf = (file: string | undefined) => TOOLS.find(({ catalog }) => catalog.file === file);

/** The paths at which a client looks for a marketplace before it looks at ours. */
export const shadowsOf = ({ ownMarketplaces, catalog }: Tool): string[] =>
  ownMarketplaces.slice(0, Math.max(0, ownMarketplaces.indexOf(catalog.file)));

/** The tool whose file a client with none of its own reads. */
export const fallbackOf = ({ catalog }: Tool, files: MarketplaceFiles): Tool | undefined =>
  catalog.fallbacks?.map(toolOf).find((other) => other && files.has(other));

export function foundCatalog(
  tool: Tool,
  files: MarketplaceFiles,
  stock: Pick<Stock, 'listings' | 'holders' | 'memory'>,
): FoundCatalog {
  const file = files.get(tool);
  const values = file?.entries ?? [];
  const memory = recollect(stock.memory, tool);
  const records = memory.file
    ? memory.names
    : recordsByForm(tool, values, files.get(claudeCode)?.entries ?? [], stock);
  const entries = values.map((value) => judge(value, records));
  return {
    tool,
    file,
    entries,
    records,
    follows: file ? toolOf(memory.file?.follows) : fallbackOf(tool, files),
  };
}

/** An entry whose source a person has changed is wholly that person's, and so is an edited copy. */
function judge(value: unknown, records: FoundCatalog['records']): FoundEntry {
  const name = bareNameOf(value);
  const { wrote, checksums } = (name !== undefined && records.get(name)) || {};
  if (checksums === undefined || !isRecord(value)) return { value, name, byHand: true, edited: [] };
  const edited = keysNotIn(checksums, value);
  const byHand = wrote === 'listing' ? edited.includes(sourceKeyOf(value)) : edited.length > 0;
  return { value, name, byHand, edited: byHand ? [] : edited };
}
