// Plugins that run one script. No script here is ever run.
import { agentPlugins } from '../../src/ecosystems/agent-plugins/index.ts';
import { brief, hooks, json, memoryTree, pluginFiles } from '../agent-plugins/plugins.js';

export const ROOT = '${CLAUDE_PLUGIN_ROOT}';

const INTERPRETERS = { sh: 'bash', py: 'python3', js: 'node', ts: 'bun', tsx: 'bun' };

/** The files of a hook that starts `hooks/main.ENDING`. */
export const hooked = (ending, code) => ({
  'hooks/hooks.json': hooks(`${INTERPRETERS[ending]} "${ROOT}/hooks/main.${ending}"`),
  [`hooks/main.${ending}`]: code,
});

export const server = (settings) => ({ '.mcp.json': json({ mcpServers: { tool: settings } }) });

/** `seen` is the reach that is not empty, apart from the hooks and servers themselves. */
export async function survey(files, { executable = [] } = {}) {
  const tree = memoryTree({ ...pluginFiles('note-keeper'), ...files });
  const list = async (folder) =>
    (await tree.list(folder))?.map((entry) =>
      executable.includes(`${folder}/${entry.name}`) ? { ...entry, executable: true } : entry,
    );
  const [{ release, findings }] = (await agentPlugins.inspect({ ...tree, list }, {})).offers;
  const { capabilities = {}, opaque } = release?.contents ?? {};
  const seen = Object.entries(capabilities).filter(
    ([kind, items]) => items.length > 0 && kind !== 'hooks' && kind !== 'servers',
  );
  return {
    listed: release !== undefined,
    contents: release?.contents,
    capabilities,
    opaque,
    seen: Object.fromEntries(seen),
    runs: release?.review.code.map(({ path }) => path),
    caveats: release?.review.caveats,
    findings: findings.map(brief),
    rules: findings.map(({ rule }) => rule),
    messages: findings.map(({ message }) => message).join('\n'),
  };
}
