/** What became of a run's changes, when they are published by pull request. */
export interface ProposalOutcome {
  state: 'opened' | 'updated' | 'unchanged' | 'declined' | 'closed' | 'needless';
  /** Of the pull request that the state is about. */
  url?: string;
}

/** The pull request that holds the changes, if one is open. */
export const openUrlOf = (outcome: ProposalOutcome | undefined): string | undefined =>
  outcome && ['opened', 'updated', 'unchanged'].includes(outcome.state) ? outcome.url : undefined;
