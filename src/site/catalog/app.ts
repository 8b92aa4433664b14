import { join } from 'node:path';
import { detailFile } from '../../registry/formats.ts';
import { isRecord } from '../../support/data.ts';
import { UserError } from '../../support/errors.ts';
import type { CatalogRow, Translations } from '../shared/model.ts';
import { orWarn, readRegistryFile, type RegistryFile } from './files.ts';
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

const MAX_README_LENGTH = 100_000;
const MAX_CHANGELOG_LENGTH = 10_000;
const MAX_VERSIONS = 100;
const MAX_SCREENSHOTS = 20;

/** Lists of texts by kind, with no list empty. */
export type Groups = [kind: string, items: string[]][];

export interface Version {
  version: string;
  /** `YYYY-MM-DD`. */
  date?: string;
  /** For showing; it may be on disk. */
  manifestAddress?: string;
  manifestUrl?: string;
  commit?: string;
  /** The app's folder in its repository; empty at the root. */
  path: string;
  changelog: Translations;
  resources: [kind: string, count: number][];
  /** Absent where nobody looked, which is not the same as reaching nothing. */
  capabilities?: Groups;
}

/** A listing with its detail file. Every URL in it is http or https, and safe to link to. */
export interface AppPage extends CatalogRow {
  /** The repository's, for finding its findings; it may be on disk. */
  address?: string;
  repoUrl?: string;
  readme: Translations;
  screenshots: string[];
  install: Groups;
  /** The latest first. */
  versions: Version[];
  /** The detail file. Absent if it could not be read, so that this holds only what the index says. */
  text?: string;
}

/** What is kept of every app at once, for the feed and the look-up. */
export type AppSummary = Omit<AppPage, 'readme' | 'text'>;

export const summaryOf = ({ readme, text, ...summary }: AppPage): AppSummary => summary;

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

const versionOf = (row: Record<string, unknown>): Version => ({
  version: textOf(row.version, 100),
  date: dateOf(row.releaseDate),
  manifestAddress: webOrFileUrlOf(row.manifestUrl),
  manifestUrl: webUrlOf(row.manifestUrl),
  commit: /^[\da-f]{7,64}$/.exec(textOf(row.commit))?.[0],
  path: textOf(row.path, 400),
  changelog: translationsOf(row.changelog, MAX_CHANGELOG_LENGTH),
  resources: Object.entries(recordOf(row.resources)).flatMap(([kind, count]): Version['resources'] =>
    typeof count === 'number' && count > 0 ? [[textOf(kind), count]] : [],
  ),
  capabilities: isRecord(row.capabilities) ? groupsOf(row.capabilities) : undefined,
});

/** The index has the last word on what both files state, so that a card and its page agree. */
function appOf(listing: CatalogRow, file: RegistryFile | undefined): AppPage {
  const detail = file?.data ?? {};
  const address = addressOf(detail.repo);
  const versions = listOf(detail.versions)
    .slice(-MAX_VERSIONS)
    .map((row) => versionOf(recordOf(row)))
    .filter((row) => row.version)
    .reverse();
  // A file written by hand may list its versions in any order.
  const latest = versions.findIndex((row) => row.version === listing.version);
  if (latest > 0) versions.unshift(...versions.splice(latest, 1));
  return {
    ...listing,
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

/** Throws a `UserError` when the file is missing or damaged. */
export function readDetail(registryPath: string, id: string): RegistryFile {
  const file = readRegistryFile(registryPath, detailFile(id));
  if (file) return file;
  throw new UserError(
    `${join(registryPath, detailFile(id))} is missing, although the index lists it. Restore it, or run \`discover\`.`,
  );
}

export const readApp = (
  registryPath: string,
  listing: CatalogRow,
  warn: (message: string) => void,
): AppPage =>
  appOf(
    listing,
    orWarn(() => readDetail(registryPath, listing.id), warn),
  );
