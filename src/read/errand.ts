import type { Ecosystem, Offer, Release, Scope } from '../ecosystems/ecosystem.ts';
import type { AppRecord, Pin } from '../registry/lock.ts';
import { selects, type NamedSource } from '../registry/named-source.ts';
import type { Commit, History, Repository } from '../sources/source.ts';

/** What to read of one repository. */
export interface Errand {
  repository: Repository;
  /** Its web address. */
  address: string;
  /** Whether it is the registry's own repository. */
  isHome?: boolean;
  /** With none, it is read whole, on its default branch. */
  sources: NamedSource[];
  /** The apps that the lock records for this repository. */
  apps: AppRecord[];
}

/** An errand, with its repository open for reading. */
export interface Visit extends Errand {
  ecosystem: Ecosystem;
  history: History;
  /** Told of each valid app that the read comes across, so that it need not be read again. */
  onRelease?: (commit: string, name: string, release: Release) => void;
}

type Narrowing = Pick<NamedSource, 'path' | 'name'>;

export const scopeOf = ({ path, name }: Narrowing, address: string): Scope => ({
  path,
  name,
  named: path !== undefined || name !== undefined,
  address,
});

/** Where the manifest has no version, the commit stands in. */
export const pinAt = ({ oid, date }: Commit, { version, contents }: Release): Pin => ({
  version: version ?? oid.slice(0, 7),
  date,
  commit: oid,
  contents,
});

export async function offerIn({ ecosystem, history }: Visit, commit: string, scope: Scope, name: string) {
  const narrowed = scope.path === undefined ? { ...scope, name } : scope;
  const { offers } = await ecosystem.inspect(history.tree(commit), narrowed);
  return offers.find((offer) => offer.name.toLowerCase() === name.toLowerCase());
}

/** An app at an earlier commit: where its source leads now, or else in the folder that `pin` has on record. */
export async function offerAt(
  visit: Visit,
  commit: string,
  app: Pick<AppRecord, 'name' | 'folder'>,
  pin?: Pin,
): Promise<Offer | undefined> {
  const scope = scopeOf(visit.sources.find((source) => selects(source, app)) ?? {}, visit.address);
  const offer = await offerIn(visit, commit, scope, app.name);
  const path = pin?.contents?.path ?? '';
  if (offer || path === (scope.path ?? '')) return offer;
  return offerIn(visit, commit, scopeOf({ path, name: scope.name }, visit.address), app.name);
}
