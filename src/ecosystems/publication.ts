import type { Finding } from '../findings/finding.ts';
import type { About, Detail, IndexRow } from '../registry/formats.ts';
import type { Contents } from '../registry/lock.ts';
import type { Registry } from '../registry/registry.ts';
import type { Block } from '../registry/verified-list.ts';

/** A listed app at the version that it is served at. */
export interface Listing<Facts = unknown> {
  row: IndexRow;
  /** `url` is its web address, and `remote` what git fetches. */
  repository: { id: number; name: string; url: string; remote: string; ownerId: number };
  /** The `repo` of the source that names it, which may be an old name. Absent if only a topic leads to it. */
  named?: string;
  /** The author's, with the operator's hand edits. */
  about: About;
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

/** An app that was listed, and that is now blocked or has every version yanked. */
export interface Recall {
  namespace: string;
  name: string;
  /** Absent for a hand-kept entry that no run has listed. */
  repository?: number;
  reason: string;
}

/** What is known before any repository is read. */
export interface Premises {
  marketplace: Marketplace;
  /** Those of `publishedFiles` that exist now, by path from the root of the registry's repository. */
  found: ReadonlyMap<string, Uint8Array>;
  /** Symbolic links in place of those files, or of their folders. */
  links: string[];
  /** Whether no run has written this registry yet. */
  first: boolean;
}

export const premisesOf = (registry: Registry, published: string[], marketplace: Marketplace): Premises => ({
  marketplace,
  found: new Map(
    published.flatMap((path) => {
      const bytes = registry.files.get(path);
      return bytes ? [[path, bytes]] : [];
    }),
  ),
  links: registry.files.links,
  first: !registry.lock,
});

/** What a run publishes from. */
export interface Stock<Facts = unknown> extends Premises {
  /** In the index's order. */
  listings: Listing<Facts>[];
  recalls: Recall[];
  /** Whether a repository's app of this name, listed or not, has a hold, a yank or a wait to get round. */
  isGuarded: (repository: number, name: string) => boolean;
  /** For what no run has listed, such as a hand-kept entry. */
  blocks: Block[];
  /** As the last `Publication` gave them. Lock format 1 has holders, and no memory. */
  holders: ReadonlyMap<string, number>;
  memory: ReadonlyMap<string, unknown>;
}

export interface Publication {
  /** Files outside the registry folder, by path from the root of its repository. Null deletes one. */
  files: Map<string, string | null>;
  /** Small pieces of JSON that the lock keeps for the next run. */
  memory: Map<string, unknown>;
  /** For the operator. */
  warnings: string[];
  /** By app id. */
  additions: Map<
    string,
    { row?: Pick<IndexRow, 'tools'>; detail?: Pick<Detail, 'tools' | 'install'>; findings?: Finding[] }
  >;
  /** Which repository id holds each of the ecosystem's own names. The lock keeps it for the next run. */
  holders: Map<string, number>;
}
