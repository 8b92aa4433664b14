// Plugins, and the tools that load something from each. `npm run test:clients` holds these against the real clients.
import {
  CLAUDE,
  CODEX,
  GEMINI,
  STANDARD_SCHEMA,
  hooks,
  json,
  manifest,
  pluginFiles,
  skill,
} from './plugins.js';

const claude = (fields, files) => (name) => ({ [CLAUDE]: manifest(name, fields), ...files });
const standard = (fields, files) => (name) => ({
  'plugin.json': manifest(name, { $schema: STANDARD_SCHEMA, ...fields }),
  ...files,
});
const edited = (edit) => (name) => ({ [CLAUDE]: edit(manifest(name)) });
const NO_SKILL = { 'skills/work/SKILL.md': null };
const only = (files) => claude({}, { ...NO_SKILL, ...files });
const withLines = (lines) => only({ 'skills/a/SKILL.md': skill('a').replace('\n---', `\n${lines}\n---`) });
const HOOKS = 'hooks/hooks.json';
const SERVERS = json({ mcpServers: { idle: { command: 'true' } } });
const alone = (server) => only({ '.mcp.json': json({ mcpServers: { server } }) });
const beside = (other) => json({ mcpServers: { idle: { command: 'true' }, other } });

const ALL = 'claude-code codex cursor copilot';
const but = (...tools) =>
  ALL.split(' ')
    .filter((tool) => !tools.includes(tool))
    .join(' ');

/** `[plugin name, its files besides one skill, tools, rules]` */
export const MANIFEST_CASES = [
  ['sound', claude(), ALL, ''],
  ['crlf', edited((text) => text.replaceAll('\n', '\r\n')), ALL, ''],
  ['bom', edited((text) => `\uFEFF${text}`), 'claude-code', 'tool-dropped'],
  ['utf16', edited((text) => Buffer.from(`\uFEFF${text}`, 'utf16le')), '', 'encoding'],
  ['trailing-comma', edited((text) => text.replace('"\n}', '",\n}')), '', 'json-syntax'],
  ['repeated-key', edited((text) => text.replace('{', '{"version": "0",')), but('codex'), 'tool-dropped'],
  ['half-character', claude({ description: '\uD800' }), 'claude-code cursor', 'tool-dropped'],
  ['numeric-version', claude({ version: 1 }), 'copilot', 'tool-dropped'],
  ['null-version', claude({ version: null }), 'codex copilot', 'tool-dropped'],
  ['spaced-version', claude({ version: '1.0 beta' }), but('codex'), 'tool-dropped'],
  ['text-author', claude({ author: 'Acme' }), but('cursor'), 'tool-dropped'],
  ['text-keywords', claude({ keywords: 'git' }), 'claude-code copilot', 'tool-dropped'],
  ['text-interface', claude({ interface: 'x' }), but('codex'), 'tool-dropped'],
  ['agents-folder', claude({ agents: './skills' }), but('claude-code'), 'tool-dropped'],
  ['bare-path', claude({ skills: 'skills' }), but('claude-code'), 'tool-dropped'],
  ['missing-path', claude({ commands: './absent' }), ALL, 'component-path'],
  [
    'untyped-server',
    claude({ mcpServers: { a: { url: 'https://example.com' } } }),
    but('claude-code'),
    'tool-dropped',
  ],
  ['Capital_Name', claude(), 'claude-code codex', 'tool-dropped'],
  ['two..dots', claude(), 'claude-code cursor', 'manifest-field tool-dropped'],
  ['claude-reserved', claude(), ALL, 'manifest-field'],
  ['standard', standard(), ALL, ''],
  [
    'standard-draft',
    standard({ $schema: STANDARD_SCHEMA.replace('1.0.0', '1.1.0') }),
    but('codex'),
    'tool-dropped',
  ],
  [
    'standard-paths',
    standard({ $schema: undefined, agents: 'agents/' }),
    but('claude-code'),
    'component-path tool-dropped',
  ],
  ['broken-codex', (name) => ({ [CLAUDE]: manifest(name), [CODEX]: '{' }), but('codex'), 'tool-dropped'],
  ['other-name', (name) => ({ [CLAUDE]: manifest(name), [CODEX]: manifest('x') }), ALL, 'manifests-disagree'],
  ['nested-gemini', (name) => ({ [CLAUDE]: manifest(name), [GEMINI]: manifest(name) }), ALL, ''],
  ['linked', (name) => ({ [CLAUDE]: { symlink: '../real.json' }, 'real.json': manifest(name) }), ALL, ''],
  ['no-manifest', () => ({}), 'claude-code codex', ''],

  ['no-component', only(), '', 'not-installable'],
  ['agent-only', only({ 'agents/helper.md': skill('helper') }), but('codex'), ''],
  ['root-skill', only({ 'SKILL.md': skill('top') }), but('codex'), ''],
  ['nested-skill', only({ 'skills/group/deep/SKILL.md': skill('deep') }), but('claude-code'), 'tool-dropped'],
  ['plain-command', only({ 'commands/ship.md': skill('ship') }), ALL, ''],
  ['template-command', only({ 'commands/ship.md': skill('ship', 'Ship $ARGUMENTS.') }), but('codex'), ''],
  [
    'colon-in-skill',
    only({ 'skills/a/SKILL.md': skill('a').replace('Use it', 'Use: it') }),
    but('copilot'),
    'frontmatter',
  ],
  ['run-on-value', withLines('note: "one\ntwo"'), ALL, 'frontmatter'],
  ['repeated-field', withLines('note: one\nnote: two'), but('copilot'), 'frontmatter'],
  [
    'linked-skill',
    only({ 'skills/a': { symlink: '../real' }, 'real/SKILL.md': skill('a') }),
    but('codex'),
    'frontmatter',
  ],
  ['dangling-link', claude({}, { old: { symlink: 'gone' } }), but('copilot'), 'tool-dropped'],
  ['common-hook', only({ [HOOKS]: hooks('true', 'PreCompact') }), ALL, ''],
  ['hook-only', only({ [HOOKS]: hooks('true', 'Notification') }), 'claude-code copilot', ''],
  [
    'unwrapped-guard',
    claude({}, { [HOOKS]: json(JSON.parse(hooks('true', 'PreToolUse')).hooks) }),
    but('claude-code'),
    'hook-config tool-dropped',
  ],
  [
    'untyped-guard',
    claude({}, { [HOOKS]: hooks('true', 'PreToolUse').replace('"type"', '"kind"') }),
    but('claude-code'),
    'tool-dropped',
  ],
  ['server-only', only({ '.mcp.json': SERVERS }), ALL, ''],
  ['cursor-auth', alone({ type: 'http', url: 'https://example.com/mcp', auth: {} }), but('codex'), ''],
  ['copilot-tools', alone({ command: 'true', tools: ['*'] }), but('codex'), ''],
  ['blank-server', only({ '.mcp.json': beside({ type: 'http', url: '' }) }), but('copilot'), ''],
  ['variable-server', only({ '.mcp.json': beside({ type: 'http', url: '${API}/mcp' }) }), but('copilot'), ''],
  [
    'standard-dot-mcp',
    standard({}, { ...NO_SKILL, '.mcp.json': SERVERS }),
    'claude-code cursor',
    'tool-dropped',
  ],
  ['bundle', claude({ mcpServers: 'https://example.com/server.mcpb' }), ALL, 'remote-code'],
  [
    'extension',
    (name) => ({ ...NO_SKILL, '.plugin/plugin.json': manifest(name), 'extensions/a/extension.mjs': '' }),
    'copilot',
    'tool-dropped',
  ],
];

/** All the files of the case of that name. */
export function caseFiles(name) {
  const files = { ...pluginFiles(name, {}, []), ...MANIFEST_CASES.find(([own]) => own === name)[1](name) };
  return Object.fromEntries(Object.entries(files).filter(([, content]) => content !== null));
}
