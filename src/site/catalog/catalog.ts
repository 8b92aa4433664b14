import { join } from 'node:path';
import type { Ecosystem } from '../../ecosystems/ecosystem.ts';
import { ECOSYSTEMS } from '../../ecosystems/index.ts';
import { INDEX_FILE, isSafeId, LOCK_FILE, ROOT_KEYS, STATUS_FILE } from '../../registry/formats.ts';
import { compareText, groupBy, unique } from '../../support/data.ts';
import { UserError } from '../../support/errors.ts';
import type { CatalogRow, Translations } from '../shared/model.ts';
import { orWarn, readRegistryFile, type RegistryFile } from './files.ts';
import { statusOf, type Standings } from './standings.ts';
import { listOf, recordOf, textOf, textsOf, translationsOf } from './values.ts';

const MAX_DESCRIPTION_LENGTH = 600;
const MAX_TOOLS = 10;
const MAX_SWITCH_LOCALES = 30;

/** A registry without its detail files, which are read one at a time. */
export interface Catalog {
  index: RegistryFile;
  /** By id, verified first. */
  apps: Map<string, CatalogRow>;
  status: Standings;
  /** Those of the descriptions. */
  locales: string[];
  ecosystem: Ecosystem;
  topics: string[];
}

/** The files that a catalog is read from. */
export const CATALOG_FILES = [INDEX_FILE, STATUS_FILE, LOCK_FILE];

/** What a language switch offers: the commonest locales of the texts that have more than one. */
export function localesOf(texts: Translations[]): string[] {
  const choices = texts.flatMap((translations) => (translations.length > 1 ? translations : []));
  return [...groupBy(choices, ([locale]) => locale)]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([locale]) => locale || [])
    .slice(0, MAX_SWITCH_LOCALES)
    .sort(compareText);
}

const listingOf = (row: Record<string, unknown>): CatalogRow => ({
  id: `${textOf(row.namespace, 250)}/${textOf(row.name, 250)}`,
  description: translationsOf(row.description, MAX_DESCRIPTION_LENGTH),
  tier: row.tier === 'verified' ? 'verified' : 'unverified',
  category: textOf(row.category, 40) || 'other',
  icon: textOf(row.icon, 40),
  version: textOf(row.latestVersion, 100),
  tools: unique(textsOf(row.tools, 40)).slice(0, MAX_TOOLS),
});

function listingsOf(index: RegistryFile, path: string, warn: (message: string) => void): CatalogRow[] {
  const rows = ROOT_KEYS.map((key) => index.data[key]).find((value) => value !== undefined);
  // A bare `apps:` is a list left empty.
  if (rows !== null && !Array.isArray(rows)) {
    throw new UserError(`${path} has no \`apps\` list. Mend it, or restore it from git.`);
  }
  const listings = new Map<string, CatalogRow>();
  listOf(rows).forEach((row, position) => {
    const app = listingOf(recordOf(row));
    const skip = (reason: string) => warn(`Entry ${position + 1} of ${path} is left out: ${reason}.`);
    if (!isSafeId(app.id))
      skip('its namespace and name must be letters, digits, dots, hyphens and underscores');
    else if (listings.has(app.id)) skip(`it repeats ${app.id}`);
    else listings.set(app.id, app);
  });
  return [...listings.values()].sort((a, b) => compareText(b.tier, a.tier));
}

function ecosystemOf(name: unknown, apps: CatalogRow[]): Ecosystem {
  const named = (wanted: unknown) => Object.values(ECOSYSTEMS).find((each) => each.name === wanted);
  const ecosystem = named(name) ?? named(apps.some((app) => app.tools.length > 0) ? 'agent-plugins' : 'd6e');
  if (!ecosystem) throw new Error('The default ecosystem is not registered.');
  return ecosystem;
}

/** Only the index is needed. A status file or lock that cannot be read costs a warning. */
export function readCatalog(registryPath: string, warn: (message: string) => void): Catalog {
  const indexPath = join(registryPath, INDEX_FILE);
  const index = readRegistryFile(registryPath, INDEX_FILE);
  if (!index) {
    throw new UserError(
      `There is no ${indexPath}. Run \`discover\` first, or set \`registry-path\` to the registry's folder.`,
    );
  }
  const optional = (file: string) => orWarn(() => readRegistryFile(registryPath, file), warn)?.data ?? {};
  const apps = listingsOf(index, indexPath, warn);
  const status = statusOf(optional(STATUS_FILE));
  const lock = optional(LOCK_FILE);
  const ecosystem = ecosystemOf(lock.ecosystem, apps);
  const topics = textsOf(lock.topics);
  return {
    index,
    apps: new Map(apps.map((app) => [app.id, app])),
    status,

    locales: localesOf(apps.map((app) => app.description)),
    ecosystem,
    topics: topics.length > 0 ? topics : ecosystem.defaultTopics,
  };
}
