import { quote } from '../../findings/quote.ts';
import { prefixedTags } from '../common/tags.ts';
import type { Ecosystem } from '../ecosystem.ts';
import { inspect, recognises } from './inspect.ts';
import { PUBLISHED_FILES, checkMarketplace, publish } from './publish/publish.ts';
import { PLUGIN_RULES, finding } from './rules.ts';
import { starter } from './starter.ts';
import type { Facts } from './tools/tool.ts';
import { TOOLS } from './tools/index.ts';

export const agentPlugins: Ecosystem<Facts> = {
  name: 'agent-plugins',
  noun: 'plugin',
  defaultTopics: TOOLS.flatMap(({ topic }) => topic ?? []),
  rules: PLUGIN_RULES,
  recognises,
  transport: 'git',
  needsRawFiles: false,
  inspect,

  tagsFor(name, version) {
    const bare = version.replace(/^v(?=\d)/, '');
    // The first is what `claude plugin tag` creates.
    return [`${name}--v${version}`, `v${bare}`, bare, ...prefixedTags(name, bare)].filter(isTagName);
  },

  compareVersions: () => 0,

  pinFindings({ name, version, place, declared, rewritten }) {
    if (!declared || !rewritten) return [];
    const problem = `The files of ${name} changed, but its version is still ${quote(version)}, so people who have it installed in Claude Code get no update.`;
    return [finding('version-unchanged', place, problem, 'Raise "version" in every manifest.')];
  },

  checkMarketplace,
  publishedFiles: PUBLISHED_FILES,
  publish,
  starter,
};

/** A version is any text, but git refuses much of that in a ref. */
const isTagName = (tag: string) => !/[\s~^:?*[\\]|\.\.|@\{|\/\/|^[/.]|[/.]$/.test(tag);
