import type { ProposalOutcome } from '../publish/proposal.ts';
import type { Report } from './document.ts';
import { toMarkdown } from './markdown.ts';

export function describeProposal({ state, url = 'the pull request' }: ProposalOutcome): string {
  return {
    pending: 'Merging this pull request publishes that. To keep an app out, block it: closing lasts one run.',
    opened: `Proposed in ${url}.`,
    updated: `Proposed in ${url}, which was brought up to date.`,
    unchanged: `Already proposed in ${url}.`,
    withheld: `Not proposed while ${url} is open.`,
    closed: `Nothing needs a pull request, so ${url} was closed.`,
    needless: 'Nothing needs a pull request.',
    failed: 'The pull request was not brought up to date.',
  }[state];
}

/** A link's address, which has to stay as it is, or what GitHub could take for a mention or an issue's number. */
const LIVE_TEXT = /(?<!\\)\]\(\S*?\)|(\\[@#]|\\:(?=\/\/)|\bgh-(?=\d)|\/(?:issues|pull)\/(?=\d))/gi;

/** In a pull request a backslash stops neither a mention nor "fixes #1". A space of no width does. */
export const proposalBody = (report: Report): string =>
  toMarkdown(report).replace(LIVE_TEXT, (text, live?: string) => (live ? `${live}&#8203;` : text));
