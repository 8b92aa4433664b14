import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import type { Marketplace } from '../ecosystems/publication.ts';
import type { Identities } from '../enumerate/identities.ts';
import type { Survey } from '../enumerate/survey.ts';
import type { Library } from '../read/library.ts';
import type { Lock } from '../registry/lock.ts';
import type { Opened } from '../registry/open.ts';
import type { Entry } from '../registry/verified-list.ts';
import type { Source } from '../sources/source.ts';
import type { Ceilings } from './ceilings.ts';

/** Everything that a plan is made from. Planning changes none of it, and reads nothing else. */
export interface Inputs extends Opened {
  ecosystem: Ecosystem;
  source: Pick<Source, 'hosted' | 'links'>;
  /** The list's entries, by id. */
  entries: ReadonlyMap<string, Entry>;
  identities: Identities;
  survey: Omit<Survey, 'cover'>;
  /** The lock of a proposal that has not been merged. It knows when the waiting versions were first seen. */
  proposed?: Lock;
  library: Omit<Library, 'read' | 'readPins'>;
  settings: {
    topics: string[];
    private: boolean;
    /** The revision of this release's rules. */
    rules: string;
    full: boolean;
    maxRemovals?: number;
    /** In days. */
    minAge: number;
    /** When the run began. */
    now: Date;
    ceilings: Ceilings;
    marketplace: Marketplace;
    /** The absolute path that the registry's files are relative to. */
    root: string;
  };
}
