import type { Finding } from '../../../findings/finding.ts';
import type { Contents } from '../../../registry/lock.ts';
import type { Review } from '../../review.ts';
import type { Components } from '../validate/contents.ts';
import { capabilitiesOf } from './capabilities.ts';
import { reviewOf } from './review.ts';

/** What a plugin can reach, what its reviewer is shown, and what was found on the way. */
export interface Reach extends Pick<Contents, 'capabilities' | 'opaque'> {
  review: Review;
  findings: Finding[];
}

export const reachOf = (components: Components): Promise<Reach> =>
  Promise.resolve({
    capabilities: capabilitiesOf(components.programs),
    review: reviewOf(components),
    findings: [],
  });
