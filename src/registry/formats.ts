// The shapes of the published files. Instances read the index and the details, so keys are only ever added.
import type { Finding } from '../findings/finding.ts';

export const INDEX_FILE = 'index.yaml';
export const STATUS_FILE = 'status.yaml';
export const LOCK_FILE = 'lock.json';
/** No namespace starts with an underscore. */
export const LOCK_FOLDER = '_lock';

export const isLockPart = (file: string): boolean => /^_lock\/[\da-z]+\.json$/.test(file);

export type Tier = 'verified' | 'unverified';

/** Text, or a map of locale to text. */
export type Localised = string | Record<string, string>;

/** Registries that other scripts wrote may use the second spelling. */
export const ROOT_KEYS = ['apps', 'plugins'] as const;
export type RootKey = (typeof ROOT_KEYS)[number];

/** What a version can reach, by kind, such as `hosts`, `images` and `env`. Each ecosystem has its own kinds. */
export type Capabilities = Record<string, string[]>;

export interface IndexRow {
  namespace: string;
  name: string;
  description: Localised;
  tier: Tier;
  category: string;
  icon: string;
  latestVersion: string;
  /** Plugins only: the tools that can install it. */
  tools?: string[];
  /** The repository's count when its latest version was first listed. */
  stars?: number;
}

/** What an author says of an app besides its description. Bounded in size. */
export interface About {
  displayName?: string;
  author?: string;
  license?: string;
  /** An http or https URL. */
  homepage?: string;
  keywords?: string[];
  /** In the author's own words. The detail file has the registry's category instead. */
  category?: string;
  /** Names, under `skills`, `commands` and `agents`. */
  components?: Record<string, string[]>;
}

export interface VersionRow {
  version: string;
  releaseDate: string;
  manifestUrl: string;
  changelog: Localised;
  resources: Record<string, number>;
  /** Absent in manual entries, adopted versions and those read from a folder. */
  commit?: string;
  /** The app's folder in its repository. Absent at the root. */
  path?: string;
  /** Absent in manual entries and adopted versions. */
  capabilities?: Capabilities;
}

export interface Detail extends Omit<About, 'category'> {
  name: string;
  namespace: string;
  description: Localised;
  tier: Tier;
  repo: string;
  category: string;
  icon: string;
  screenshots: unknown[];
  tools?: string[];
  /** Plugins only: for each tool, the shell commands that install it, in order. */
  install?: Record<string, string[]>;
  versions: VersionRow[];
  readme: Localised;
}

export type RepositoryState = 'listed' | 'stale' | 'rejected' | 'removed' | 'pending';

export interface StatusRow {
  repo: string;
  url: string;
  state: RepositoryState;
  findings: Finding[];
}

export const idOf = (app: { namespace: string; name: string }): string => `${app.namespace}/${app.name}`;

/** Relative to the registry folder. */
export const detailFile = (id: string): string => `${id}.yaml`;

/** Whether an id from a file or a request can be used as a path without leaving the registry. */
export const isSafeId = (id: string): boolean => /^[A-Za-z0-9][\w.-]*\/[A-Za-z0-9][\w.-]*$/.test(id);

export function idOfDetailFile(file: string): string | undefined {
  const id = file.slice(0, -'.yaml'.length);
  return file.endsWith('.yaml') && isSafeId(id) ? id : undefined;
}
