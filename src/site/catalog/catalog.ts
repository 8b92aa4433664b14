import type { Ecosystem } from '../../ecosystems/ecosystem.ts';
import { ECOSYSTEMS } from '../../ecosystems/index.ts';
import { isSafeId } from '../../registry/formats.ts';
import type { PublishedFile } from '../../registry/published-file.ts';
import { readIndex, readRunSettings, readStatusRows } from '../../registry/published.ts';
import { compareText, groupBy, unique } from '../../support/data.ts';
import type { Card, Translations } from '../shared/model.ts';
import { byTierAndStars } from '../shared/order.ts';
import { statusOf, type StatusByAddress } from './status.ts';
import { recordOf, textOf, textsOf, translationsOf } from './values.ts';
import { orWarn, type Warn } from './warn.ts';

const MAX_DESCRIPTION_LENGTH = 600;
const MAX_TOOLS = 10;
const MAX_SWITCH_LOCALES = 30;

/** A registry without its detail files, which are read one at a time. */
export interface Catalog {
  index: PublishedFile;
  /** By id, in the default order. */
  apps: Map<string, Card>;
  status: StatusByAddress;
  /** The languages that the descriptions come in. */
  locales: string[];
  ecosystem: Ecosystem;
  /** Empty where nothing is found by topic. */
  topics: string[];
  /** If there are any, only their repositories are found by topic. */
  owners: string[];
  /** Whether it takes private repositories. */
  private: boolean;
}

/** What a language switch offers: the commonest locales of the texts that have more than one. */
export function localesOf(texts: Translations[]): string[] {
  const choices = texts.flatMap((translations) => (translations.length > 1 ? translations : []));
  return [...groupBy(choices, ([locale]) => locale)]
    .sort(([, a], [, b]) => b.length - a.length)
    .flatMap(([locale]) => locale || [])
    .slice(0, MAX_SWITCH_LOCALES)
    .sort(compareText);
}

const cardOf = (row: Record<string, unknown>): Card => ({
  id: `${textOf(row.namespace, 250)}/${textOf(row.name, 250)}`,
  description: translationsOf(row.description, MAX_DESCRIPTION_LENGTH),
  tier: row.tier === 'verified' ? 'verified' : 'unverified',
  category: textOf(row.category, 40) || 'other',
  icon: textOf(row.icon, 40),
  version: textOf(row.latestVersion, 100),
  tools: unique(textsOf(row.tools, 40)).slice(0, MAX_TOOLS),
  stars: Number.isSafeInteger(row.stars) && Number(row.stars) >= 0 ? Number(row.stars) : undefined,
});

function cardsOf(rows: unknown[], path: string, warn: Warn): Card[] {
  const cards = new Map<string, Card>();
  rows.forEach((row, position) => {
    const app = cardOf(recordOf(row));
    const skip = (reason: string) => warn(`Entry ${position + 1} of ${path} is left out: ${reason}.`);
    if (!isSafeId(app.id))
      skip('its namespace and name must be letters, digits, dots, hyphens and underscores');
    else if (cards.has(app.id)) skip(`it repeats ${app.id}`);
    else cards.set(app.id, app);
  });
  return [...cards.values()].sort(byTierAndStars);
}

function ecosystemOf(name: unknown, apps: Card[]): Ecosystem {
  const named = (wanted: unknown) => Object.values(ECOSYSTEMS).find((each) => each.name === wanted);
  const ecosystem = named(name) ?? named(apps.some((app) => app.tools.length > 0) ? 'agent-plugins' : 'd6e');
  if (!ecosystem) throw new Error('The default ecosystem is not registered.');
  return ecosystem;
}

/** Only the index is needed. A status file or lock that cannot be read costs a warning. */
export function readCatalog(registryPath: string, warn: Warn): Catalog {
  const { path, rows, ...index } = readIndex(registryPath);
  const apps = cardsOf(rows, path, warn);
  const status = statusOf(orWarn(() => readStatusRows(registryPath), warn) ?? []);
  const settings = orWarn(() => readRunSettings(registryPath), warn);
  const ecosystem = ecosystemOf(settings?.ecosystem, apps);
  return {
    index,
    apps: new Map(apps.map((app) => [app.id, app])),
    status,
    locales: localesOf(apps.map((app) => app.description)),
    ecosystem,
    topics: Array.isArray(settings?.topics) ? textsOf(settings.topics) : ecosystem.defaultTopics,
    owners: textsOf(settings?.owners),
    private: settings?.private === true,
  };
}
