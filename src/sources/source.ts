import { compareText } from '../support/data.ts';
import type { Tree } from './tree.ts';

export interface Account {
  id: number;
  login: string;
}

export interface Commit {
  oid: string;
  /** UTC, as YYYY-MM-DD. */
  date: string;
}

export interface Repository {
  id: number;
  /** What the source looks the repository up by, whatever it is called by then. */
  nodeId: string;
  /** `owner/name`. */
  name: string;
  owner: Account;
  createdAt: string;
  /** Changes with every push, to a branch or a tag. */
  pushedAt: string;
  /** Of the default branch. Absent in an empty repository. */
  head?: Commit;
  topics: string[];
  archived: boolean;
  stars?: number;
  /** Or internal. */
  private?: true;
  /** What git fetches, for a repository that is not on GitHub. */
  url?: string;
}

/** Oldest first. */
export const compareAge = (a: Pick<Repository, 'id' | 'createdAt'>, b: typeof a): number =>
  compareText(a.createdAt, b.createdAt) || a.id - b.id;

/** The answer to a direct look-up. Only `gone` and `private` are evidence that a repository has left. */
export type Sighting =
  | { kind: 'found'; repository: Repository }
  | { kind: 'gone' }
  /** `repository` is there if the token can see it. */
  | { kind: 'private'; repository?: Repository }
  | { kind: 'unreadable'; fault: Unreadable };

/** Which repositories to find: those with any of the topics. */
export interface Search {
  topics: string[];
  /** Logins in lower case. If there are any, only their repositories count. */
  owners: string[];
  /** Whether those owners' private and internal repositories count too. */
  private: boolean;
}

export interface Enumeration {
  repositories: Repository[];
  /** How many more the source counted, but would not name. */
  withheld: number;
  complete: boolean;
  /** Set when there are too many to list in one run, so that this one took those of one span of time. */
  part?: { of: number; covers: (createdAt: string) => boolean };
}

export interface History {
  /** The commit that a tag leads to. */
  tag(name: string): Promise<Commit | undefined>;
  /** The newest tags at least. */
  tagNames(): Promise<string[]>;
  /** The commit of a branch or else a tag. With no name, that of the default branch. */
  ref(name?: string): Promise<Commit | undefined>;
  /** False only on the host's own word. Calls made together share a request. */
  has(commit: string): Promise<boolean>;
  tree(commit: string): Tree;
  /** Frees what reading took. Never throws. */
  close(): Promise<void>;
}

/** The API suits a few named files, and git whole folders. A repository with a `url` is always read with git. */
export type Transport = 'api' | 'git';

export interface Links {
  repository(name: string): string;
  /** Where an installer fetches a file without credentials. */
  file(name: string, commit: string, path: string): string;
  /** For a source on disk: the absolute path of the repository's folder. */
  folder?(name: string): string;
}

export const encodePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

/** Where apps come from. No method but those of a `History` throws for a fault. */
export interface Source {
  kind: 'github' | 'folder';
  /** Whether there are accounts, tags and old commits. A plain folder has only its present files. */
  hosted: boolean;
  links: Links;
  enumerate(search: Search, onProgress: (found: number) => void): Promise<Enumeration>;
  /** Calls made together share a request, as do those of the next two. */
  lookUp(nodeId: string): Promise<Sighting>;
  findRepository(name: string): Promise<Sighting>;
  findAccount(login: string): Promise<Account | 'gone' | 'unreadable'>;
  /** When requests run short, repositories opened earlier are served first. */
  open(repository: Repository, transport: Transport): History;
  /** For a repository on another host: a text that changes whenever a branch or tag does. */
  lookAtRefs(url: string): Promise<string | Unreadable>;
  /** Why the source has stopped answering, if it has. */
  halted(): Unreadable | undefined;
}

/**
 * Something could not be read, which says nothing about whether it exists. With `budget` and `outage`
 * the cause is the run's, not the repository's.
 */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly scope: 'repository' | 'budget' | 'outage' = 'repository',
  ) {
    super(message);
  }
}

/** An App's token lasts an hour, and the push needs it too. */
export const READING_MINUTES = 50;

export const outOfTime = (): Unreadable =>
  new Unreadable(`its ${READING_MINUTES} minutes for reading were up`, 'budget');

/** A repository asks for more reading than any one may have. */
export class OverAllowance extends Error {}
