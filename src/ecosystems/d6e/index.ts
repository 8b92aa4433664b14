import coerce from 'semver/functions/coerce.js';
import type { Ecosystem } from '../ecosystem.ts';
import { inspect } from './inspect.ts';
import { manifestNameIn } from './read/root.ts';
import { D6E_RULES, d6eFinding } from './rules.ts';
import { starter } from './starter.ts';

/** An adopted version may be any text. One with no number in it comes before all others. */
function compareVersions(a: string, b: string): number {
  const [first, second] = [a, b].map((version) => coerce(version, { includePrerelease: true, loose: true }));
  return first && second ? first.compare(second) : Number(Boolean(first)) - Number(Boolean(second));
}

export const d6e: Ecosystem = {
  name: 'd6e',
  noun: 'app',
  defaultTopics: ['d6e-app', 'd6e-plugin'],
  rules: D6E_RULES,
  recognises: (root) => manifestNameIn(root) !== undefined,
  transport: 'api',
  inspect,
  tagsFor: (_name, version) => [version, version.replace(/^v/, '')],
  compareVersions,
  pinFindings: ({ untagged, version, place }) =>
    untagged
      ? [
          d6eFinding(
            'untagged',
            place,
            `There is no tag ${version}, so this version changes with the default branch.`,
            `Freeze it: git tag ${version} && git push origin ${version}`,
          ),
        ]
      : [],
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
