import { idOf, type Localised } from '../../../registry/formats.ts';
import { shorten } from '../../../support/words.ts';
import type { Listing } from '../../publication.ts';
import { plainLine } from '../plain-line.ts';
import type { ToolListing } from '../tools/tool.ts';

const MAX_DESCRIPTION_LENGTH = 300;

export const UNVERIFIED = '[Unverified] ';

/** Fit for a terminal and for any JSON parser: no escape codes, and no half of a surrogate pair. */
export const oneLine = (text: string, limit: number) => shorten(plainLine(text.slice(0, 2 * limit)), limit);

const inEnglish = (text: Localised): unknown =>
  typeof text === 'string' ? text : (text['en-US'] ?? text.en ?? Object.values(text)[0]);

/** What all catalogs say of a plugin. The description and category may be an operator's hand edits. */
export function listingOf({ row, repository, commit, folder, contents, about }: Listing): ToolListing {
  const id = idOf(row);
  const written = inEnglish(row.description);
  const description = (typeof written === 'string' && oneLine(written, MAX_DESCRIPTION_LENGTH)) || id;
  return {
    id,
    name: row.name,
    tier: row.tier,
    category: oneLine(row.category, 50) || 'other',
    description: row.tier === 'verified' ? description : UNVERIFIED + description,
    repository,
    about,
    commit,
    folder,
    resources: contents.resources,
  };
}
