// Asks a real client what it loads from a marketplace. No session is opened, so no hook or server starts.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LENGTHS, LINES, withServer } from './rpc.js';

const quoted = (word) => `'${word.replaceAll("'", `'\\''`)}'`;
const withoutPrefix = (name) => name.replace(/^[^:]*:/, '');
const failure = (log) => ({ error: log.replace(/^WARNING: proceeding.*/m, '').trim(), components: [] });
const named = (kind, names) => names.map((name) => `${kind} ${name}`);

const CLAUDE_KINDS = {
  Skills: 'skill',
  Agents: 'agent',
  Hooks: 'hook',
  'MCP servers': 'server',
  'LSP servers': 'server',
};

function claudeComponents(details) {
  return [...details.matchAll(/^ {2}([A-Z][\w ]+) \([1-9]\d*\) {2}(.+?)(?: {2}\(.*)?$/gm)].flatMap(
    ([, title, names]) => named(CLAUDE_KINDS[title] ?? title, names.split(', ')),
  );
}

function claudeCode({ run, succeed }, address, isWanted) {
  const added = run(`claude plugin marketplace add ${quoted(address)}`);
  if (!added.ok) return { error: added.log.trim(), plugins: {} };
  const available = JSON.parse(succeed('claude plugin list --available --json')).available.filter(isWanted);
  const installs = available.map(({ pluginId }) => run(`claude plugin install ${quoted(pluginId)}`));
  const installed = JSON.parse(succeed('claude plugin list --json'));
  const plugins = available.map(({ name, pluginId }, index) => {
    if (!installs[index].ok) return [name, failure(installs[index].log)];
    const { errors = [], installPath, mcpServers = {} } = installed.find(({ id }) => id === pluginId) ?? {};
    const details = run(`claude plugin details ${quoted(pluginId)}`);
    if (!details.ok) return [name, failure([...errors, details.log].join('\n'))];
    const components = [...claudeComponents(details.stdout), ...named('server', Object.keys(mcpServers))];
    return [name, { folder: installPath, components, complaints: errors }];
  });
  return { plugins: Object.fromEntries(plugins) };
}

async function codex({ run, succeed, start }, address, isWanted) {
  const added = run(`codex plugin marketplace add ${quoted(address)}`);
  if (!added.ok) return { error: failure(added.log).error, plugins: {} };
  const available = JSON.parse(succeed('codex plugin list --available --json')).available.filter(isWanted);
  const installs = available.map(({ pluginId }) => run(`codex plugin add ${quoted(pluginId)}`));
  return withServer(start('codex app-server'), LINES, async (call) => {
    await call('initialize', { clientInfo: { name: 'test', version: '1' } });
    const { marketplaces } = await call('plugin/list');
    const [{ skills }] = (await call('skills/list')).data;
    const plugins = {};
    for (const [index, { name, pluginId, marketplaceName }] of available.entries()) {
      const { ok, log } = installs[index];
      const marketplacePath = marketplaces.find((other) => other.name === marketplaceName).path;
      const { plugin, error } = ok ? await call('plugin/read', { marketplacePath, pluginName: name }) : {};
      const folder = /^Installed plugin root: (.*)/m.exec(log)?.[1];
      plugins[name] = !plugin
        ? failure(error ?? log)
        : {
            folder,
            // It shows connectors only to someone who is logged in.
            needsLogin: existsSync(join(folder, '.app.json')),
            components: [
              ...skills
                .filter((item) => item.pluginId === pluginId)
                .map((item) => `skill ${withoutPrefix(item.name)}`),
              ...plugin.hooks.map(({ eventName }) => `hook ${eventName}`),
              ...named('server', plugin.mcpServers),
            ],
          };
    }
    return { plugins };
  });
}

/** One plugin at a time, since of two servers with one name it keeps only the last. */
function copilot({ home, start, succeed }, address, isWanted) {
  return withServer(start('copilot --headless --stdio --no-auto-update'), LENGTHS, async (call) => {
    const added = await call('plugins.marketplaces.add', { source: address });
    const marketplace = added.name;
    if (!marketplace) return { error: added.error, plugins: {} };
    const plugins = {};
    const offered = (await call('plugins.marketplaces.browse', { name: marketplace })).plugins;
    for (const { name } of offered.filter(isWanted)) {
      const id = `${name}@${marketplace}`;
      const { error } = await call('plugins.install', { source: id });
      if (error) {
        plugins[name] = failure(error);
        continue;
      }
      const found = async (method, key, kind, label) =>
        (await call(`${method}.discover`))[key]
          .filter((item) => [item.source, item.origin, item.location].includes('plugin'))
          .map((item) => `${kind} ${withoutPrefix(item[label])}`);
      const components = [
        ...(await found('skills', 'skills', 'skill', 'name')),
        ...(await found('agents', 'agents', 'agent', 'id')),
        ...(await found('hooks', 'hooks', 'hook', 'hookType')),
        ...(await found('mcp', 'servers', 'server', 'name')),
        ...(await found('instructions', 'sources', 'rule', 'label')),
        ...(await found('extensions', 'extensions', 'extension', 'name')),
      ];
      // The server has no call for language servers, and a process for each plugin is slow.
      if (components.length === 0) {
        components.push(...JSON.parse(succeed('copilot lsp list --json')).map((lsp) => `server ${lsp.id}`));
      }
      plugins[name] = { folder: join(home, '.copilot/installed-plugins', marketplace, name), components };
      await call('plugins.disable', { names: [id] });
    }
    return { plugins };
  });
}

export const CLIENTS = { 'claude-code': claudeCode, codex, copilot };

/**
 * Adds the marketplace for a new user, and installs `names`, or all that it offers. Gives `{ plugins }`, with `error` if the
 * file was refused. Each plugin, by name, has `components` such as "skill review", and `folder` or `error`.
 */
export async function loadedFrom(user, tool, address, names) {
  const result = await CLIENTS[tool](user, address, ({ name }) => names?.includes(name) ?? true);
  for (const plugin of Object.values(result.plugins))
    plugin.components = [...new Set(plugin.components)].sort();
  return result;
}
