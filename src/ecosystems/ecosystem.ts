import type { About, Localised } from '../registry/formats.ts';
import type { Contents, Identity } from '../registry/lock.ts';
import type { Transport } from '../sources/source.ts';
import type { Premises, Publication, Stock } from './publication.ts';
import type { Review } from './review.ts';
import type { Tree, TreeEntry } from '../sources/tree.ts';
import type { Finding, Place, RuleTable } from '../findings/finding.ts';

/** Bounded in size, with credentials masked. */
export interface Texts {
  description: Localised;
  readme: Localised;
  changelog: Localised;
  /** From the repository's root. Absent where the description stands in. */
  readmePath?: string;
  about?: About;
}

export interface Release<Facts = unknown> {
  /** Absent where the commit stands in for a version. */
  version?: string;
  contents: Contents<Facts>;
  texts: Texts;
  review: Review;
  /** The files that its manifest names, which `validate` checks that git would push. */
  namedFiles?: string[];
  /** A line for `validate` to print beside the name. */
  note?: string;
}

/** One app of a repository at one commit. Its namespace and name are safe as path segments. */
export interface Offer<Facts = unknown> extends Identity {
  findings: Finding[];
  /** Present exactly when no finding is an error. */
  release?: Release<Facts>;
}

/** What part of a repository to inspect. With neither `path` nor `name`, all that it offers. */
export interface Scope {
  /** Only the app in this folder, which is a clean path from the root. */
  path?: string;
  /** Apps of other names may be left out. */
  name?: string;
  /** Whether the operator wrote `path` or `name` in a source, which then counts as a marketplace entry would. */
  named?: boolean;
  /** The repository's web address, for recognising an entry that points back at it. */
  address?: string;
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
  /** Tags that hold the version's number, in a form that does not freeze it. */
  nearTags: string[];
  /** Whether the content has changed since the version was first recorded. */
  rewritten: boolean;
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
  /** How its repositories on GitHub are read. */
  transport: Transport;
  /** Whether installers fetch single files by address, rather than a commit with git. */
  needsRawFiles: boolean;
  /** Reads and validates. Paths in what it gives are from the repository's root, whatever the scope. */
  inspect(tree: Tree, scope: Scope): Promise<Inspection<Facts>>;
  /** The tags that would freeze a version, best first. */
  tagsFor(name: string, version: string): string[];
  /** Versions that compare equal stay in the order first seen. Adopted versions may be any text. */
  compareVersions(a: string, b: string): number;
  pinFindings(state: PinState): Finding[];
  /** Throws a `UserError` for settings or found files that would stop `publish`. */
  checkMarketplace(premises: Premises): void;
  /** The paths that `publish` writes. One that ends in a slash is a folder, with all that is in it. */
  publishedFiles: string[];
  /** Pure. Throws a `UserError` if a file that it found is damaged. */
  publish(stock: Stock<Facts>): Publication;
  /** The files of a new, valid app, by path. */
  starter(namespace: string, name: string): Record<string, string>;
}
