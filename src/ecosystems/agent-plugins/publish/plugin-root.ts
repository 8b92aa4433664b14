// Copilot CLI looks for every folder below the operator's `metadata.pluginRoot`, even one that starts with "./".
import { posix } from 'node:path';
import { valueAt } from '../read/json.ts';
import { copilot } from '../tools/copilot.ts';
import type { Tool, ToolListing } from '../tools/tool.ts';
import type { JsonObject } from './marketplace-file.ts';

/** A plugin's entry in the file that has this `header`. */
export function entryIn(
  tool: Tool,
  header: JsonObject | undefined,
  listing: ToolListing,
): JsonObject | undefined {
  const entry = tool.catalog.entry(listing) as JsonObject | undefined;
  const root = valueAt(header, ['metadata', 'pluginRoot']);
  if (tool !== copilot || typeof root !== 'string' || typeof entry?.source !== 'string') return entry;
  return { ...entry, source: `./${posix.relative(`/${root}`, `/${entry.source}`)}` };
}
