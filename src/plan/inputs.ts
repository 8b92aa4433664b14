import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import type { Marketplace } from '../ecosystems/publication.ts';
import type { Identities } from '../enumerate/identities.ts';
import type { Survey } from '../enumerate/survey.ts';
import type { Library } from '../read/library.ts';
import type { Lock } from '../registry/lock.ts';
import type { Registry } from '../registry/registry.ts';
import type { Entry, VerifiedList } from '../registry/verified-list.ts';
import type { Source } from '../sources/source.ts';

/** Everything that a plan is made from. Planning changes none of it, and reaches for nothing else. */
export interface Inputs {
  ecosystem: Ecosystem;
  source: Pick<Source, 'hosted' | 'links'>;
  registry: Registry;
  /** The registry's lock, or an empty one. */
  before: Lock;
  list: VerifiedList;
  /** The list's entries, by id. */
  entries: ReadonlyMap<string, Entry>;
  identities: Identities;
  survey: Pick<Survey, 'sightings' | 'candidate'>;
  library: Pick<Library, 'readings' | 'readingOf' | 'candidatesOf' | 'textsOf'>;
  settings: {
    topics: string[];
    /** The revision of this release's rules. */
    rules: string;
    full: boolean;
    maxRemovals?: number;
    marketplace: Marketplace;
    /** The absolute path that the registry's files are relative to. */
    root: string;
  };
}
