// The Action's inputs and the CLI's flags have the same names, and are checked here for both.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import type { Marketplace } from '../ecosystems/publication.ts';
import { Git } from '../publish/git.ts';
import type { Layout } from '../registry/layout.ts';
import type { Lock } from '../registry/lock.ts';
import { serverUrl } from '../sources/github/connection.ts';
import { unique } from '../support/data.ts';
import { UsageError } from '../support/errors.ts';

/** Gives a setting's text, or nothing if it was left empty. */
export type Setting = (name: string) => string | undefined;

export const DEFAULTS = { 'registry-path': 'registry', 'verified-path': 'verified-apps.yaml' };

const MAX_MIN_AGE = 365;

export const badSetting = (name: string, value: string, fix: string): UsageError =>
  new UsageError(`"${name}" cannot be "${value}". ${fix}`);

export function switchOf(setting: Setting, name: string): boolean {
  const value = setting(name) ?? 'false';
  if (!/^(true|false)$/i.test(value)) throw badSetting(name, value, 'Use true or false.');
  return value.toLowerCase() === 'true';
}

export function countOf(setting: Setting, name: string, most = Infinity): number | undefined {
  const value = setting(name);
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) <= most) return Number(value);
  throw badSetting(
    name,
    value,
    `Use a whole number, ${most === Infinity ? '0 or more' : `from 0 to ${most}`}.`,
  );
}

/** Takes `owner/name`, or a repository's URL as a browser or git gives it. */
export function repositoryName(value: string, name = 'repository'): string {
  const found = /^(?:https?:\/\/[^/]+\/|[\w.-]+@[\w.-]+:)?([\w-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(value)?.[1];
  if (!found) throw badSetting(name, value, 'Write it as owner/name.');
  return found;
}

const namesOf = (setting: Setting, name: string) =>
  unique((setting(name) ?? '').split(/[,\n]/).map((word) => word.trim().toLowerCase()))
    .filter(Boolean)
    .sort();

export function topicsOf(setting: Setting, fallback: string[]): string[] {
  const topics = namesOf(setting, 'topics');
  const bad = topics.find((topic) => !/^[a-z0-9][a-z0-9-]{0,49}$/.test(topic));
  if (bad)
    throw badSetting(
      'topics',
      bad,
      'A topic has up to 50 letters, digits and hyphens; put commas between several.',
    );
  if (topics.join() === 'none') return [];
  return topics.length > 0 ? topics : fallback.toSorted();
}

function ownersOf(setting: Setting): { owners: string[]; private: boolean } {
  const owners = namesOf(setting, 'owners');
  const bad = owners.find((login) => !/^\w[\w-]{0,99}$/.test(login));
  if (bad)
    throw badSetting('owners', bad, 'Give logins of users or organisations, with commas between them.');
  const withPrivate = switchOf(setting, 'private');
  if (withPrivate && owners.length === 0)
    throw new UsageError('"private" needs "owners": the accounts whose private repositories may be listed.');
  return { owners, private: withPrivate };
}

const isOutside = (path: string) => path.split(sep)[0] === '..' || isAbsolute(path);

/** The list that is given or, by default, either spelling of it, the usual one first. */
function listPathsOf(setting: Setting, folder: string): [string, ...string[]] {
  const given = setting('verified-path') ?? DEFAULTS['verified-path'];
  return given === DEFAULTS['verified-path']
    ? [resolve(folder, given), resolve(folder, 'verified-plugins.yaml')]
    : [resolve(folder, given)];
}

/** The absolute path of the verified list, which may not exist. */
function verifiedPathOf(setting: Setting, folder: string): string {
  const paths = listPathsOf(setting, folder);
  return paths.find((path) => existsSync(path)) ?? paths[0];
}

/** Files outside the registry folder go in `folder`, or beside a registry that is somewhere else. */
export function layoutOf(setting: Setting, folder: string, published: string[] = []): Layout {
  const registry = resolve(folder, setting('registry-path') ?? DEFAULTS['registry-path']);
  const verified = verifiedPathOf(setting, folder);
  const stats = (path: string) => (existsSync(path) ? statSync(path) : undefined);
  if (stats(registry)?.isFile())
    throw badSetting('registry-path', relative(folder, registry), 'Give the folder that holds index.yaml.');
  if (stats(verified)?.isDirectory())
    throw badSetting('verified-path', relative(folder, verified), 'Give the file, not its folder.');
  const root = isOutside(relative(folder, registry)) ? dirname(registry) : folder;
  const fromRoot = (path: string) => relative(root, path).replaceAll(sep, '/') || '.';
  return {
    root,
    registry: fromRoot(registry),
    verified: fromRoot(verified),
    lists: listPathsOf(setting, folder).map(fromRoot),
    published,
  };
}

/** The registry's own repository, as the runner or the checkout's origin names it. */
export function homeOf(root: string): { name: string; url: string } | undefined {
  const server = serverUrl();
  const fromOrigin = () => {
    const origin = new Git(root).ask(['config', 'remote.origin.url']) ?? '';
    const [, host, name] = /([\w.-]+)(?::\d+)?[:/]([\w-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(origin) ?? [];
    return host === new URL(server).hostname ? name : undefined;
  };
  const name = process.env.GITHUB_REPOSITORY || fromOrigin();
  return name ? { name, url: `${server}/${name}` } : undefined;
}

export function marketplaceOf(setting: Setting, root: string): Marketplace {
  const tier = setting('marketplace-tier') ?? 'all';
  if (tier !== 'all' && tier !== 'verified')
    throw badSetting('marketplace-tier', tier, 'Use all or verified.');
  const home = homeOf(root);
  const [owner = 'local', name = basename(root)] = home?.name.split('/') ?? [];
  return { name: setting('marketplace-name'), tier, home: { owner, name, url: home?.url } };
}

/** The options of `discover` that the Action and the CLI share. */
export function discoverSettings(setting: Setting, ecosystem: Ecosystem, layout: Layout) {
  const repository = setting('repository');
  return {
    ecosystem,
    topics: topicsOf(setting, ecosystem.defaultTopics),
    ...ownersOf(setting),
    minAge: countOf(setting, 'min-age', MAX_MIN_AGE),
    marketplace: marketplaceOf(setting, layout.root),
    repository: repository && repositoryName(repository),
    full: switchOf(setting, 'full'),
    maxRemovals: countOf(setting, 'max-removals'),
    dryRun: switchOf(setting, 'dry-run'),
  };
}

/** The same, as the last run had them, for a command that tries part of a run. */
export const rememberedSettings = (lock: Lock | undefined, ecosystem: Ecosystem) => ({
  topics: lock?.topics ?? ecosystem.defaultTopics,
  owners: [...(lock?.owners.keys() ?? [])],
  private: lock?.private,
  minAge: lock?.minAge,
});
