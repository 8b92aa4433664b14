/** What a reviewer sees before granting a badge. The text is a stranger's, and is escaped when shown. */
export interface Review {
  /** What an install would create, in order, one line each. */
  steps: string[];
  /** Shown whole, by title: prompts and the like. */
  passages: Record<string, string>;
  /** The id of each file's content, by path, for telling what a new version changed. */
  files: Record<string, string>;
}
