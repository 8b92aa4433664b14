import type { PublishedFile } from '../../registry/published-file.ts';
import { readDetail } from '../../registry/published.ts';
import { isRecord } from '../../support/data.ts';
import type { Card, Translations } from '../shared/model.ts';
import {
  addressOf,
  listOf,
  recordOf,
  webOrFileUrlOf,
  textOf,
  textsOf,
  translationsOf,
  webUrlOf,
} from './values.ts';
import { orWarn, type Warn } from './warn.ts';

const MAX_README_LENGTH = 100_000;
const MAX_CHANGELOG_LENGTH = 10_000;
const MAX_VERSIONS = 100;
const MAX_SCREENSHOTS = 20;

/** Lists of texts by kind, with no list empty. */
export type Groups = [kind: string, items: string[]][];

export interface VersionView {
  version: string;
  /** `YYYY-MM-DD`. */
  date?: string;
  /** Shown as text, since it may be a `file:` address. */
  manifestAddress?: string;
  manifestUrl?: string;
  commit?: string;
  /** The app's folder in its repository; empty at the root. */
  path: string;
  changelog: Translations;
  resources: [kind: string, count: number][];
  /** Absent where none were recorded, which is not the same as reaching nothing. */
  capabilities?: Groups;
}

/** A listing with its detail file. Every URL in it is http or https, and safe to link to. */
export interface ListingView extends Card {
  /** The repository's address, which may be a `file:` one. Its status is found by it. */
  address?: string;
  repoUrl?: string;
  readme: Translations;
  screenshots: string[];
  install: Groups;
  /** The latest first. */
  versions: VersionView[];
  /** The detail file. Absent if it could not be read, so that this holds only what the index says. */
  text?: string;
}

/** What is kept of every app at once, for the feed and the look-up. */
export type ListingSummary = Omit<ListingView, 'readme' | 'text'>;

export const summaryOf = ({ readme, text, ...summary }: ListingView): ListingSummary => summary;

const groupsOf = (value: unknown): Groups =>
  Object.entries(recordOf(value))
    .map(([kind, items]): Groups[number] => [textOf(kind), textsOf(items, 4000)])
    .filter(([, items]) => items.length > 0);

function dateOf(value: unknown): string | undefined {
  const date = /^\d{4}-\d\d-\d\d/.exec(textOf(value))?.[0];
  const time = Date.parse(date ?? '');
  // The round trip refuses 30 February, which `Date` would take for a day in March.
  return !Number.isNaN(time) && new Date(time).toISOString().slice(0, 10) === date ? date : undefined;
}

const versionOf = (row: Record<string, unknown>): VersionView => ({
  version: textOf(row.version, 100),
  date: dateOf(row.releaseDate),
  manifestAddress: webOrFileUrlOf(row.manifestUrl),
  manifestUrl: webUrlOf(row.manifestUrl),
  commit: /^[\da-f]{7,64}$/.exec(textOf(row.commit))?.[0],
  path: textOf(row.path, 400),
  changelog: translationsOf(row.changelog, MAX_CHANGELOG_LENGTH),
  resources: Object.entries(recordOf(row.resources)).flatMap(([kind, count]): VersionView['resources'] =>
    typeof count === 'number' && count > 0 ? [[textOf(kind), count]] : [],
  ),
  capabilities: isRecord(row.capabilities) ? groupsOf(row.capabilities) : undefined,
});

/** Where both files state a value the index wins, so that a card and its page agree. */
function listingOf(card: Card, file: PublishedFile | undefined): ListingView {
  const detail = file?.data ?? {};
  const address = addressOf(detail.repo);
  const versions = listOf(detail.versions)
    .slice(-MAX_VERSIONS)
    .map((row) => versionOf(recordOf(row)))
    .filter((row) => row.version)
    .reverse();
  // A file written by hand may list its versions in any order.
  const latest = versions.findIndex((row) => row.version === card.version);
  if (latest > 0) versions.unshift(...versions.splice(latest, 1));
  return {
    ...card,
    address,
    repoUrl: webUrlOf(address),
    readme: translationsOf(detail.readme, MAX_README_LENGTH),
    screenshots: listOf(detail.screenshots)
      .slice(0, MAX_SCREENSHOTS)
      .flatMap((item) => webUrlOf(isRecord(item) ? item.url : item) ?? []),
    install: groupsOf(detail.install),
    versions,
    text: file?.text,
  };
}

export const readListing = (registryPath: string, card: Card, warn: Warn): ListingView =>
  listingOf(
    card,
    orWarn(() => readDetail(registryPath, card.id), warn),
  );
