import type { About, Tier } from '../../../registry/formats.ts';
import type { Place } from '../../../findings/finding.ts';
import type { KeyPath, Located } from '../../../parse/yaml.ts';
import type { JsonFile } from '../read/json.ts';
import type { Fault } from '../rules.ts';
import type { Shape, Shapes } from './shapes.ts';

/** Text that the agent reads. */
export type ProseKind = 'skill' | 'command' | 'agent' | 'rule' | 'context';
/** What names things to run. All are JSON, but an extension is a script in a folder of its own. */
export type ConfigKind = 'hooks' | 'mcp' | 'lsp' | 'monitors' | 'extensions';

/** What makes some tool skip a file of prose. YAML is `loose` if quoting its values, or renaming a repeated key, would mend it. */
export type Flaw =
  | 'encoding'
  | 'bom'
  | 'linked'
  | 'no-frontmatter'
  | 'broken-yaml'
  | 'hint-list'
  | 'loose-yaml'
  | 'unindented'
  | 'no-name'
  | 'long-name'
  | 'odd-name'
  | 'no-description'
  | 'long-description'
  | 'template'
  | 'long-text';

/** Hooks or servers, as one file or one field gives them. */
export interface Settings extends Located {
  /** Absent for those that are written out in a manifest or an entry. */
  file?: JsonFile;
}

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
  /** Whether a later default counts only where the earlier ones are absent. */
  firstOnly?: boolean;
  /** Whether a path to the plugin's own folder is ignored. */
  notRoot?: boolean;
  /** Whether a path may be that of an MCP bundle, or the address of one. */
  bundles?: boolean;
  /** Whether the manifest may hold the prose itself. */
  inlines?: boolean;
  skips?: Flaw[];
  /** A server of another shape is skipped. */
  server?: Shape;
  /** Whether those beside it are skipped too. */
  allOrNone?: boolean;
  /** False for settings that the tool ignores. They are still shown to a reviewer. */
  loads?(settings: Settings, manifest?: JsonFile): boolean;
}

export interface ComponentRules {
  prose: ComponentRule<ProseKind>[];
  config: ComponentRule<ConfigKind>[];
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
  /** Present if components lie elsewhere than the tool's own rules say. */
  rules?: ComponentRules;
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
  /** The terms on which its author offers it, as fields of an entry. */
  terms?: Record<string, unknown>;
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
  /** The keys without which the client refuses the file. */
  required?: ('name' | 'owner')[];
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
export interface Tool extends ComponentRules {
  id: string;
  title: string;
  /** A topic to look for by default. A new one would change what every such registry lists. */
  topic?: string;
  /** Its own manifest, from the plugin's folder. */
  manifest: string;
  /** Manifests that it reads, and that are no tool's own. */
  otherManifests?: string[];
  /** The manifest that it would read, given the plugin's by path. */
  chooseManifest(manifests: ReadonlyMap<string, JsonFile>): JsonFile | undefined;
  formatOf(manifest: JsonFile): Format;
  /** Whether it installs a plugin only under the name in that manifest. */
  usesManifestName?: boolean;
  /** What stops an install, besides a field of the wrong shape. */
  faults(subject: InstallTarget): Fault[];
  /** Plugins that it would install along with the manifest's. */
  dependencies?(manifest: JsonFile): string[];
  /** What in a file of hooks or servers would stop the whole plugin. */
  settingsFaults?(kind: ConfigKind, settings: Settings): Fault[];
  /** Whether an install copies what each link leads to, and fails where it cannot. */
  copiesLinks?: boolean;
  /** Whether a catalog entry can stand in for a manifest. */
  installsBareFolders?: boolean;
  /** The component fields of an entry that are safe to repeat in ours. */
  inlineFields?: Shapes;
  /** The fields of its author's entry that ours keeps, or the key by which that entry withholds the plugin. */
  termsOf?(entry: Record<string, unknown>): { terms?: Record<string, unknown>; withheldBy?: KeyPath };
  /** Where authors list their own plugins for it, first found first. */
  ownMarketplaces: string[];
  /** Whether an entry for a marketplace's own root loads only the skills that it names. */
  narrowsRoot?: boolean;
  /** Fields of a manifest that name a file which is no component, such as a logo. */
  assets?: KeyPath[];
  /** What else gives a user something, though we do not read it: names in the folder, and manifest keys. */
  extras?: { paths: string[]; keys: string[] };
  /** Whether a component path must start with `./`, and is never a pattern. */
  needsDotPaths: boolean;
  hookEvents: string[];
  /** Absent if any is accepted. */
  hookTypes?: string[];
  /** Whether a hook starts in the plugin's folder, and not in the user's project. */
  runsHooksInPlugin?: boolean;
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
