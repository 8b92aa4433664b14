import type { ProposalOutcome } from '../publish/proposal.ts';

export function describeProposal({ state, url = '' }: ProposalOutcome): string {
  return {
    opened: `Proposed in ${url}.`,
    updated: `Proposed in ${url}, which was brought up to date.`,
    unchanged: `Already proposed in ${url}.`,
    declined: `Not proposed again, because ${url} was closed with the same changes.`,
    closed: `Nothing needs a pull request, so ${url} was closed.`,
    needless: 'Nothing needs a pull request.',
  }[state];
}
