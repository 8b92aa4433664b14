/** A file that an app runs. */
export interface RunnableFile {
  path: string;
  /** What runs it: "hook Stop", or the file that names it. */
  why: string;
  /** Absent if it is binary or too large. Credentials are masked when it is shown. */
  text?: string;
  /** Why its reach is not known, if it is not. */
  unread?: string;
}

/** What a reviewer sees before granting a badge. The text is a stranger's, and is escaped when shown. */
export interface Review {
  /** What an install would create, in order, one line each. */
  steps: string[];
  /** Shown whole, by title: prompts and the like. */
  passages: Record<string, string>;
  /** What runs unasked comes first. */
  code?: RunnableFile[];
  /** What else was not read or is not shown, one sentence each. */
  caveats?: string[];
  /** The id of each file's content, by path, for telling what a new version changed. */
  files: Record<string, string>;
}
