/** What became of a run's changes, when they are published by pull request. */
export interface ProposalOutcome {
  /** `pending` is for the pull request's own text. With `withheld`, an open one was left as it is. */
  state: 'pending' | 'opened' | 'updated' | 'unchanged' | 'withheld' | 'closed' | 'needless' | 'failed';
  /** Of the pull request that the state is about. */
  url?: string;
}

/** The pull request that is open after the run, if there is one. */
export const openUrlOf = (outcome: ProposalOutcome | undefined): string | undefined =>
  outcome?.state === 'closed' ? undefined : outcome?.url;
