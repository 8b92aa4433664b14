// The run's memory. docs/formats.md explains it to operators.
import type { Source } from '../sources/source.ts';
import type { Finding, Place } from '../findings/finding.ts';
import { idOf } from './formats.ts';
import type { About, Capabilities, Localised, Tier, VersionRow } from './formats.ts';

/** What the lock keeps of a version, for as long as the registry lives. Plain JSON, small and bounded. */
export interface Contents<Facts = unknown> {
  /** From the repository's root. */
  manifestPath: string;
  /** The app's folder. Absent at the root. */
  path?: string;
  /** Changes exactly when what an install fetches does. An unfrozen pin moves with it. */
  digest: string;
  resources: Record<string, number>;
  capabilities: Capabilities;
  /** The id of each file that runs and could not be read, by path. A change to one is new reach. */
  opaque?: Record<string, string>;
  /** For each capability that only starts one of the app's parsed scripts, what sets it off. By kind and item. */
  triggers?: Record<string, Record<string, string>>;
  /** Whatever else the ecosystem's `publish` needs. */
  facts?: Facts;
}

/** What a manifest calls its app, and where it says so. */
export interface Identity {
  /** Absent if the manifest gives none. The repository's owner is then the namespace. */
  namespace?: string;
  name: string;
  places: { name: Place; namespace: Place; version: Place };
}

/** An app that a repository's default branch, or a source's `ref`, asks to have listed. */
export interface Claim extends Pick<Identity, 'namespace' | 'name'> {
  /** The `path` of the source that leads to it. */
  folder?: string;
  /** Absent unless the app is valid. */
  places?: Identity['places'];
  version?: string;
  /** Of its content on that branch. */
  digest?: string;
  /** The tags of `version` that exist, and what is wrong with those that do not hold it. */
  tags?: { name: string; commit: string; mismatch?: string }[];
  /** With no `tags`: those that hold the version's number in a form that does not freeze it. */
  nearTags?: string[];
}

/** Why a repository is no longer crawled. */
export type Departure = 'repo-gone' | 'topic-removed' | 'not-selected';

/** What a `url` source says of a repository on another host. */
export interface Elsewhere {
  url: string;
  namespace: string;
  raw?: string;
}

export interface RepositoryRecord {
  nodeId: string;
  name: string;
  owner: number;
  createdAt: string;
  archived?: true;
  private?: true;
  /** The blocked account that it was seen with. That block follows it through a transfer. */
  blockedOwner?: number;
  /** A source names it. */
  sourced?: true;
  elsewhere?: Elsewhere;
  /** Guessed from its topics. */
  category?: string;
  /** Its fingerprint when `claims` and `findings` were read. Absent when it is due for a read. */
  seen?: string;
  /** Absent until it has been read once. */
  claims?: Claim[];
  findings?: Finding[];
  /** How many findings were dropped to keep the list bounded. */
  omitted?: number;
  /** It has an error that names no app, so it may hold one that is not among `claims`. */
  obscured?: true;
  /** Why its own last read failed. */
  unreadable?: string;
  /** Its place in the queue of reads that a run had to put off. */
  ticket?: number;
  /** What it offers was not recorded, because the registry is full. */
  shutOut?: true;
  left?: Departure;
}

/** One content of one version. Whether it is served is worked out in plan/versions/choose.ts. */
export interface Pin {
  version: string;
  date: string;
  /** Both are absent only in a version adopted from another script. */
  commit?: string;
  contents?: Contents;
  /** The revision of the rules that `contents` were read by. */
  rules?: string;
  /** The row as it was adopted, and what the repository was called then. */
  adopted?: { row: Omit<VersionRow, 'changelog'>; repository: string };
  frozen?: 'tag' | 'review' | 'adoption';
  /** Its author took it back. */
  withdrawn?: true;
  /** When a run first saw it. Kept only while it waits out `min-age`. */
  since?: string;
  /** The reviewed version whose reach it was found to stay within. */
  within?: string;
  /** Digest of the changelog as read from `commit`. Absent while the detail file lacks that text. */
  changelog?: string;
  editedChangelog?: Localised;
}

/** The ids that a verified entry is bound to, for as long as its terms stay the same. */
export interface Badge {
  terms: string;
  repository: number;
  owner: number;
}

/** What the last run put in the detail file, for telling hand edits and skipping unchanged files. */
export interface Published {
  version: string;
  tier: Tier;
  category: string;
  stars?: number;
  /** Digests: of the generated README, and of all that is not a long text. */
  readme: string;
  outline: string;
  /** The file's `contentId`. */
  file: string;
}

export interface AppRecord {
  namespace: string;
  name: string;
  repository: number;
  /** A removed app keeps its name and history. */
  removed?: 'left' | 'blocked' | 'replaced' | 'not-selected';
  /** The `path` of the source that names it. */
  folder?: string;
  /** The last good version of the default branch. */
  current: string;
  /** The content changed under `current`. */
  rewritten?: true;
  /** Lowest first. An unfrozen version has a second pin while its new content waits. */
  pins: Pin[];
  /** The pinned commits that the repository no longer has. */
  lost?: string[];
  /** The default branch's version was not recorded, because that would have got round a hold. */
  unrecorded?: true;
  description: Localised;
  about?: About;
  /** The category that its own words suggest. */
  category?: string;
  /** Digest of where `description`, `about` and the README came from. Absent until they are read. */
  textsAt?: string;
  /** Hand edits of the detail file, by key. */
  edits?: Record<string, unknown>;
  badge?: Badge;
  /** The version that it was last held at. That hold stays while an edited entry fits no pin. */
  held?: string;
  /** While it is out of the index: the version that people were last given. */
  lastServed?: string;
  /** Present exactly while the app is listed. */
  published?: Published;
}

export type Repositories = ReadonlyMap<number, RepositoryRecord>;
/** By `keyOf`. */
export type Apps = ReadonlyMap<string, AppRecord>;

/** What the last run was set to do. `check` and `status` go by it. */
export interface LockHeader {
  ecosystem: string;
  source: Source['kind'];
  topics: string[];
  private?: true;
  minAge?: number;
  /** The verified list that it read. */
  list?: string;
  /** The revision of the rules that the repositories were judged by. */
  rules: string;
  /** The `contentId` of the index and the status as last written. */
  files: Record<string, string>;
}

export interface Lock extends LockHeader {
  /** The account id of each namespace that was used by right of its login. */
  namespaces: Map<string, number>;
  /** What the verified list's logins and repository names stood for when first resolved. */
  grants: Map<string, number>;
  blocks: Map<string, { owner: number; repository?: number }>;
  sources: Map<string, { id: number; nodeId: string }>;
  /** The same for the `owners` input. */
  owners: Map<string, number>;
  /** The repository id that holds each of the ecosystem's own names, such as a plugin's bare name. */
  holders: Map<string, number>;
  /** What else its `publish` remembers. */
  memory: Map<string, unknown>;
  repositories: Repositories;
  apps: Apps;
}

/** Two ids that differ only in letter case would share a file on some systems, so they are one name. */
export const keyOf = (app: { namespace: string; name: string }): string => idOf(app).toLowerCase();

type Named = Pick<Claim, 'namespace' | 'name'>;

export const isClaimOn = (claim: Named, app: Named): boolean =>
  claim.name.toLowerCase() === app.name.toLowerCase() && (claim.namespace ?? app.namespace) === app.namespace;

export const claimOn = (app: Named, { claims }: RepositoryRecord): Claim | undefined =>
  claims?.find((claim) => isClaimOn(claim, app));

export function repositoryOf(
  app: Pick<AppRecord, 'namespace' | 'name' | 'repository'>,
  repositories: Repositories,
): RepositoryRecord {
  const record = repositories.get(app.repository);
  if (!record) throw new Error(`The lock has no repository for ${idOf(app)}`);
  return record;
}

/** The version's newest pin. */
export const pinOf = (app: Pick<AppRecord, 'pins'>, version: string | undefined): Pin | undefined =>
  app.pins.findLast((pin) => pin.version === version);

export const isLost = ({ lost }: Pick<AppRecord, 'lost'>, { commit }: Pin): boolean =>
  commit !== undefined && lost?.includes(commit) === true;

/** An entry's `version` may be written with or without its `v`. */
export const isSameVersion = (a: string, b: string | undefined): boolean =>
  a.replace(/^v/i, '') === String(b).replace(/^v/i, '');

/** The first that matches, so that a later release under the other spelling cannot take a review over. */
export function reviewedPin({ pins }: Pick<AppRecord, 'pins'>, version: string): Pin | undefined {
  const first = pins.find((pin) => isSameVersion(version, pin.version));
  return pins.find((pin) => pin.version === first?.version && pin.frozen) ?? first;
}

export const ownerLogin = (repository: { name: string }): string =>
  repository.name.slice(0, repository.name.indexOf('/')).toLowerCase();

export const emptyLock = (ecosystem: string, source: Source['kind']): Lock => ({
  ecosystem,
  source,
  topics: [],
  rules: '',
  files: {},
  namespaces: new Map(),
  grants: new Map(),
  blocks: new Map(),
  sources: new Map(),
  owners: new Map(),
  holders: new Map(),
  memory: new Map(),
  repositories: new Map(),
  apps: new Map(),
});
