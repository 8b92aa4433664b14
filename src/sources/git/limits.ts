const MB = 1e6;

/** What reading with git may take. All but the first two are for one repository. */
export const GIT_LIMITS = {
  /** Repositories on disk at a time. Hosts reset the connections of a client that opens many. */
  atOnce: 4,
  /** After this many with no answer, a host counts as down for the rest of the run. */
  failuresInARow: 20,
  /** Spent waiting for git, and not at the gate or on validation. */
  seconds: 120,
  refsSeconds: 30,
  /** Of a transfer in which nothing arrives. */
  stallSeconds: 20,
  /** A clone that is not used for this long gives up its place, and is fetched again if it is wanted. */
  idleSeconds: 5,
  /** A larger file is fetched only if its bytes are asked for. */
  fileBytes: 1 * MB,
  /** Of a larger repository only the folders are fetched, and then each file that is read. */
  wholeBytes: 25 * MB,
  diskBytes: 100 * MB,
  /** Of each git process. */
  memoryBytes: 500 * MB,
  refsBytes: 10 * MB,
  /** Of one commit or folder, as git stores it. */
  objectBytes: 10 * MB,
  /** Of files and paths. What lies at several paths counts for each. */
  readBytes: 100 * MB,
  entries: 200_000,
};

export type GitLimits = typeof GIT_LIMITS;

export const megabytes = (bytes: number): string => `${bytes / MB} MB`;
