/** For one folder of one plugin. All are counts, so that every machine stops at the same place. */
export const REACH_LIMITS = {
  /** Files and folders that are listed, the shallowest first. */
  entries: 10_000,
  links: 200,
  fileBytes: 1_000_000,
  /** Of runnable files, and of the pages that name them. */
  runnableBytes: 10_000_000,
  /** Of all other files, which are only searched for credentials. */
  otherBytes: 10_000_000,
  /** Paths that are tried while following names to files. */
  lookups: 500_000,
};

/** For all plugins of one commit. Far above what real ones take, so that the clock decides only for a hostile one. */
export const COMMIT_LIMITS = {
  lookups: 5_000_000,
  /** Of parsing. */
  seconds: 60,
  scriptSeconds: 10,
};
