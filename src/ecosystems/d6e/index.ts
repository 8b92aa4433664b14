import coerce from 'semver/functions/coerce.js';
import { someOf } from '../../support/words.ts';
import type { Finding } from '../../findings/finding.ts';
import { quote } from '../../findings/quote.ts';
import { prefixedTags } from '../common/tags.ts';
import type { Ecosystem, PinState } from '../ecosystem.ts';
import { inspect } from './inspect.ts';
import { manifestNameIn } from './read/root.ts';
import { D6E_RULES, d6eFinding } from './rules.ts';
import { starter } from './starter.ts';

/** An adopted version may be any text. One with no number in it comes before all others. */
function compareVersions(a: string, b: string): number {
  const [first, second] = [a, b].map((version) => coerce(version, { includePrerelease: true, loose: true }));
  return first && second ? first.compare(second) : Number(Boolean(first)) - Number(Boolean(second));
}

const MAX_NEAR_TAGS = 3;

function untagged({ version, place, nearTags }: PinState): Finding {
  const near = someOf(nearTags.map(quote), MAX_NEAR_TAGS);
  const aside = near && ` A tag in another form (${near}) does not count.`;
  return d6eFinding(
    'untagged',
    place,
    `There is no tag ${version}, so this version changes with the default branch.${aside}`,
    `Freeze it: git tag ${version} && git push origin ${version}`,
  );
}

export const d6e: Ecosystem = {
  name: 'd6e',
  noun: 'app',
  defaultTopics: ['d6e-app', 'd6e-plugin'],
  rules: D6E_RULES,
  recognises: (root) => manifestNameIn(root) !== undefined,
  transport: 'api',
  needsRawFiles: true,
  inspect,
  tagsFor(name, version) {
    const number = version.replace(/^v/, '');
    return [version, number, ...prefixedTags(name, number)];
  },
  compareVersions,
  pinFindings: (state) => (state.untagged ? [untagged(state)] : []),
  // Instances read the registry's own files, so there is no marketplace to set up or to write.
  checkMarketplace: () => undefined,
  publishedFiles: [],
  publish: () => ({
    files: new Map(),
    additions: new Map(),
    holders: new Map(),
    memory: new Map(),
    warnings: [],
  }),
  starter,
};
