import type { PublishedFile } from '../../registry/published-file.ts';
import { readDetail } from '../../registry/published.ts';
import { isRecord, unique } from '../../support/data.ts';
import type { Card, Translations } from '../shared/model.ts';
import { forgeOf } from './forge.ts';
import { reachViewOf, type ReachView } from './reach.ts';
import {
  addressOf,
  groupsOf,
  listOf,
  recordOf,
  webOrFileUrlOf,
  textOf,
  textsOf,
  translationsOf,
  webUrlOf,
  type Groups,
} from './values.ts';
import { orWarn, type Warn } from './warn.ts';

/** Files are read synchronously, which costs far less CPU time. Pauses let progress be drawn and requests be answered. */
export const APPS_BETWEEN_PAUSES = 100;

const MAX_README_LENGTH = 100_000;
const MAX_CHANGELOG_LENGTH = 10_000;
const MAX_VERSIONS = 100;
const MAX_SCREENSHOTS = 20;
const MAX_KEYWORDS = 20;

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
  reach?: ReachView;
  /** The version that is listed before it. */
  previous?: Pick<VersionView, 'version' | 'reach'>;
}

/** A listing with its detail file. Every URL in it is http or https, and safe to link to. */
export interface ListingView extends Card {
  /** The repository's address, which may be a `file:` one. Its status is found by it. */
  address?: string;
  repoUrl?: string;
  author: string;
  license: string;
  homepage?: string;
  /** Names, by kind. */
  components: Groups;
  readme: Translations;
  screenshots: string[];
  install: Groups;
  /** The latest first. */
  versions: VersionView[];
  /** The detail file. Absent if it could not be read, so that this holds only what the index says. */
  text?: string;
}

/** What is kept of every app at once, for the search, the feed and the look-up. */
export interface ListingSummary {
  card: Card;
  address?: string;
  /** Whether it is on a git host other than GitHub. */
  elsewhere: boolean;
  /** Whether its latest version was written by hand or by another script. */
  unchecked: boolean;
}

/** The detail files of a registry. */
export interface Details {
  listing(card: Card): ListingView;
  /** In the default order. Only the feed and the data scripts use them. */
  summaries: ListingSummary[];
}

export function summaryOf(card: Card, app: ListingView): ListingSummary {
  const {
    displayName,
    keywords,
    released,
    address,
    repoUrl,
    versions: [latest],
  } = app;
  const elsewhere = Boolean(repoUrl && latest?.commit && forgeOf(repoUrl, latest.manifestUrl) !== 'github');
  // A copy, since a string that was cut from the detail file would keep all of that file in memory.
  const own = structuredClone({ displayName, keywords, released });
  const unchecked = latest !== undefined && !latest.reach;
  return { card: { ...card, ...own }, address: structuredClone(address), elsewhere, unchecked };
}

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
  reach: reachViewOf(row.capabilities),
});

/** The latest first. */
function versionsOf(rows: unknown, latestVersion: string): VersionView[] {
  // One more than is shown, for the oldest to be compared with.
  const read = listOf(rows)
    .slice(-MAX_VERSIONS - 1)
    .map((row) => versionOf(recordOf(row)))
    .filter((row) => row.version);
  const versions = read
    .map((row, i): VersionView => ({ ...row, previous: read[i - 1] }))
    .slice(-MAX_VERSIONS)
    .reverse();
  // A file written by hand may list its versions in any order.
  const latest = versions.findIndex((row) => row.version === latestVersion);
  if (latest > 0) versions.unshift(...versions.splice(latest, 1));
  return versions;
}

/** Where both files state a value the index wins, so that a card and its page agree. */
function listingOf(card: Card, file: PublishedFile | undefined): ListingView {
  const detail = file?.data ?? {};
  const address = addressOf(detail.repo);
  const versions = versionsOf(detail.versions, card.version);
  const keywords = unique(textsOf(detail.keywords, 40)).slice(0, MAX_KEYWORDS);
  return {
    ...card,
    displayName: textOf(detail.displayName, 80).trim() || undefined,
    keywords: keywords.length > 0 ? keywords : undefined,
    released: versions
      .flatMap(({ date }) => date ?? [])
      .sort()
      .at(-1),
    author: textOf(detail.author),
    license: textOf(detail.license, 80),
    homepage: webUrlOf(detail.homepage),
    components: groupsOf(detail.components),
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
