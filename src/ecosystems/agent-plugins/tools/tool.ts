import type { About, Tier } from '../../../registry/formats.ts';
import type { Place } from '../../../findings/finding.ts';
import type { KeyPath } from '../../../parse/yaml.ts';
import type { JsonFile } from '../read/json.ts';
import type { Fault } from '../rules.ts';
import type { Shapes } from './shapes.ts';

/** Text that the agent reads. */
export type ProseKind = 'skill' | 'command' | 'agent' | 'rule' | 'context';
/** JSON that names things to run. */
export type ConfigKind = 'hooks' | 'mcp' | 'lsp' | 'monitors';

export interface ComponentRule<Kind = ProseKind | ConfigKind> {
  kind: Kind;
  /** From the plugin's folder. */
  defaults: string[];
  /** The manifest field that names other places, if the tool has one. */
  key?: KeyPath;
  /** Whether those places add to the defaults, rather than replace them. */
  adds?: boolean;
  /** The endings of the files that count in a folder. `.md` unless given. */
  endings?: string[];
  /** Whether skills may be grouped in further folders. */
  nested?: boolean;
}

/** What a tool asks of a manifest's fields. */
export interface Format {
  required: string[];
  /** A field of another shape stops the install. */
  strict: Shapes;
  /** A field of another shape is tolerated. */
  lenient?: Shapes;
  /** The rest of the format's keys. */
  otherKeys: string[];
  /** Present if components are not taken from the usual fields: those that are taken, and from where. */
  componentKeys?: Partial<Record<ProseKind | ConfigKind, KeyPath>>;
}

/** A plugin as one tool would meet it. */
export interface InstallTarget {
  name: string;
  places: { name: Place };
  /** From the repository's root. */
  folder: string;
  manifest?: JsonFile;
}

/** The part of a plugin that is particular to one tool. The lock keeps it. */
export interface ToolFacts {
  /** Present where the tool knows the plugin by another name than the registry does. */
  name?: string;
  /** From the repository's root. Absent at the root. */
  path?: string;
  /** As the manifest that the tool reads states it. */
  version?: string;
  /** Fields of the repository's own marketplace entry that ours has to repeat. */
  inline?: Record<string, unknown>;
  /** Plugins that the tool installs along with this one: `name` or `name@marketplace`. */
  needs?: string[];
}

export interface Facts {
  /** By tool id, for the tools that can install the plugin. */
  tools: Record<string, ToolFacts>;
}

/** A listed plugin, ready for one tool's catalog. Every text in it is safe to write. */
export interface ToolListing extends ToolFacts {
  id: string;
  name: string;
  tier: Tier;
  category: string;
  /** One line, which starts with a warning if the plugin is unverified. */
  description: string;
  repository: { name: string; url: string; remote: string };
  about: About;
  /** Absent for a plugin read from a folder. */
  commit?: string;
  /** For a plugin read from a folder: its repository's, from the catalog's root. */
  folder?: string;
  resources: Record<string, number>;
}

export interface Storefront {
  name: string;
  owner: string;
  /** What a client is given to add the marketplace. */
  address: string;
}

export interface MarketplaceFormat {
  /** From a repository's root. */
  file: string;
  /** The most characters that the client reads. */
  maxLength?: number;
  /** The files of other tools that the client reads instead while it has none of its own, first found first. */
  fallbacks?: string[];
  /** What reaches those who have installed a recalled plugin: `renames` to null, or an empty plugin in its place. */
  recall?: 'rename' | 'stand-in';
  /** False for a hand-written entry that would void the whole file. */
  accepts?(entry: unknown): boolean;
  /** Whether it installs a source of the form `{ source: 'github', repo, sha }`. */
  githubSources?: boolean;
  /** Whether it would refuse a marketplace of this name. */
  reserves?(marketplaceName: string): boolean;
  /** Nothing if the client could not fetch the plugin from where it is. */
  entry(listing: ToolListing): object | undefined;
  document(entries: object[], storefront: Storefront): unknown;
  /** Each command as its words. `inCatalog` says whether the plugin's name leads to it. */
  install(listing: ToolListing, storefront: Storefront, inCatalog: boolean): string[][];
}

/** Everything that is known about one client. */
export interface Tool {
  id: string;
  title: string;
  /** The GitHub topic that its plugins usually carry. */
  topic: string;
  /** Its own manifest, from the plugin's folder. */
  manifest: string;
  /** The manifest that it would read, given the plugin's by path. */
  chooseManifest(manifests: ReadonlyMap<string, JsonFile>): JsonFile | undefined;
  formatOf(manifest: JsonFile): Format;
  /** Whether it installs a plugin only under the name in that manifest. */
  usesManifestName?: boolean;
  /** What stops an install, besides a field of the wrong shape. */
  faults(subject: InstallTarget): Fault[];
  /** Plugins that it would install along with the manifest's. */
  dependencies?(manifest: JsonFile): string[];
  /** Present if a catalog entry can stand in for a manifest: the fields that are safe to repeat in one. */
  inlineFields?: Shapes;
  /** Whether authors list their own plugins in a file like its catalog. */
  hasMarketplaces: boolean;
  /** Whether a component path must start with `./`, and is never a pattern. */
  needsDotPaths: boolean;
  prose: ComponentRule<ProseKind>[];
  config: ComponentRule<ConfigKind>[];
  hookEvents: string[];
  /** How a hook or server refers to the plugin's folder. */
  rootVariable: string;
  catalog: MarketplaceFormat;
}

export const firstOf =
  (...paths: string[]): Tool['chooseManifest'] =>
  (manifests) =>
    paths.map((path) => manifests.get(path)).find((manifest) => manifest !== undefined);

/** For the tables in the tools' modules. */
export const words = (text: string): string[] => text.trim().split(/\s+/);
