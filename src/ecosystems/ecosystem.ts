import type { Detail, IndexRow, Localised } from '../registry/formats.ts';
import type { Contents, Identity } from '../registry/lock.ts';
import type { Tree, TreeEntry } from '../sources/tree.ts';
import type { Finding, Place, RuleTable } from '../findings/finding.ts';

/** Bounded in size, with credentials masked. */
export interface Texts {
  description: Localised;
  readme: Localised;
  changelog: Localised;
}

/** What a reviewer sees before granting a badge. The text is a stranger's, and is escaped when shown. */
export interface Review {
  /** What an install would create, in order, one line each. */
  steps: string[];
  /** Shown whole, by title: prompts and the like. */
  passages: Record<string, string>;
  /** The id of each file's content, by path, for telling what a new version changed. */
  files: Record<string, string>;
}

export interface Release<Facts = unknown> {
  /** Absent where the commit stands in for a version. */
  version?: string;
  contents: Contents<Facts>;
  texts: Texts;
  review: Review;
  /** A line for `validate` to print beside the name. */
  note?: string;
}

/** One app of a repository at one commit. Its namespace and name are safe as path segments. */
export interface Offer<Facts = unknown> extends Identity {
  findings: Finding[];
  /** Present exactly when no finding is an error. */
  release?: Release<Facts>;
}

export interface Inspection<Facts = unknown> {
  /** No two share a name, in any letter case. */
  offers: Offer<Facts>[];
  /** Those that belong to no app, as when a manifest is too broken to name one. Has an error if no offers. */
  findings: Finding[];
}

/** How a version stands against its pin, once the default branch has been read. */
export interface PinState {
  name: string;
  version: string;
  place: Place;
  /** Whether the manifest states the version, rather than the commit standing in. */
  declared: boolean;
  /** Whether the version's tag is absent and nothing else has frozen it. */
  untagged: boolean;
  /** Whether the content has changed since the version was first recorded. */
  rewritten: boolean;
}

/** A listed app at the version that it is served at. */
export interface Listing<Facts = unknown> {
  row: IndexRow;
  repository: { id: number; name: string; url: string; ownerId: number };
  /** Absent for an app read from a folder. */
  commit?: string;
  /** For an app read from a folder: its repository's, relative to where `Publication.files` go. */
  folder?: string;
  contents: Contents<Facts>;
}

export interface Marketplace {
  /** The `marketplace-name` input, if given. */
  name?: string;
  tier: 'all' | 'verified';
  /** The registry's own repository. `url` is absent when it is not known to be hosted anywhere. */
  home: { owner: string; name: string; url?: string };
}

export interface Publication {
  /** Files outside the registry folder, by path from the root of its repository. */
  files: Map<string, string>;
  /** By app id. */
  additions: Map<
    string,
    { row?: Pick<IndexRow, 'tools'>; detail?: Pick<Detail, 'tools' | 'install'>; findings?: Finding[] }
  >;
  /** Which repository id holds each of the ecosystem's own names. The lock keeps it for the next run. */
  holders: Map<string, number>;
}

/** Everything that the pipeline knows about one kind of app. Only `inspect` may reach outside, by its tree. */
export interface Ecosystem<Facts = unknown> {
  name: string;
  /** What one app is called in reports. */
  noun: string;
  defaultTopics: string[];
  /** Its own rules, besides the common ones. */
  rules: RuleTable;
  /** Whether a folder with these entries looks like one of its repositories. */
  recognises(root: TreeEntry[]): boolean;
  /** Reads and validates a repository. With `only`, apps of other names may be left out. */
  inspect(tree: Tree, only?: string): Promise<Inspection<Facts>>;
  /** The tags that would freeze a version, best first. */
  tagsFor(name: string, version: string): string[];
  /** Versions that compare equal stay in the order first seen. Adopted versions may be any text. */
  compareVersions(a: string, b: string): number;
  pinFindings(state: PinState): Finding[];
  /** Throws a `UsageError` for settings that `publish` could not honour. */
  checkMarketplace(marketplace: Marketplace): void;
  /** The paths that `publish` writes. */
  publishedFiles: string[];
  /** `apps` come in the index's order. */
  publish(
    apps: Listing<Facts>[],
    marketplace: Marketplace,
    holders: ReadonlyMap<string, number>,
  ): Publication;
  /** The files of a new, valid app, by path. */
  starter(namespace: string, name: string): Record<string, string>;
}
