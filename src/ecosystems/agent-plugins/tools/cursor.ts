// Cursor cannot be run in a test. This follows its schemas, and the loader in @cursor/sdk 1.5.3.
import { sourceOf } from '../publish/source.ts';
import { bomFaults } from '../read/json.ts';
import { AUTHOR, OBJECT, TEXT, TEXTS, WEB_ADDRESS, anyOf, matching, oneOrMany } from './shapes.ts';
import { STANDARD_MANIFEST } from './standard.ts';
import { firstOf, words, type Format, type Tool } from './tool.ts';

const MANIFEST = '.cursor-plugin/plugin.json';
const MARKETPLACE = '.cursor-plugin/marketplace.json';
const MARKDOWN = ['.md', '.mdc', '.markdown'];

const paths = oneOrMany(anyOf('a path', TEXT));
const pathOrObject = anyOf('a path or an object', TEXT, OBJECT);

const FORMAT: Format = {
  required: ['name'],
  strict: {
    name: matching(
      /^[a-z\d](?:[a-z\d.-]*[a-z\d])?$/,
      'lowercase letters and digits, with hyphens or dots between',
    ),
    displayName: TEXT,
    description: TEXT,
    version: TEXT,
    author: AUTHOR,
    publisher: TEXT,
    homepage: WEB_ADDRESS,
    repository: WEB_ADDRESS,
    license: TEXT,
    logo: TEXT,
    keywords: TEXTS,
    minClientVersions: OBJECT,
    variables: OBJECT,
    skills: paths,
    commands: paths,
    agents: paths,
    rules: paths,
    hooks: pathOrObject,
    mcpServers: oneOrMany(pathOrObject),
  },
  otherKeys: words('category tags capabilities'),
};

export const cursor: Tool = {
  id: 'cursor',
  title: 'Cursor',
  topic: 'cursor-plugin',
  manifest: MANIFEST,
  chooseManifest: firstOf(MANIFEST, '.claude-plugin/plugin.json', STANDARD_MANIFEST),
  formatOf: () => FORMAT,
  faults: ({ manifest }) => (manifest ? bomFaults(manifest) : []),

  ownMarketplaces: [MARKETPLACE],
  assets: [['logo']],
  needsDotPaths: false,
  prose: [
    { kind: 'skill', key: ['skills'], defaults: ['skills', 'SKILL.md'], firstOnly: true, nested: true },
    { kind: 'command', key: ['commands'], defaults: ['commands'], endings: [...MARKDOWN, '.txt'] },
    { kind: 'agent', key: ['agents'], defaults: ['agents'], endings: MARKDOWN },
    { kind: 'rule', key: ['rules'], defaults: ['rules'], endings: MARKDOWN },
  ],
  config: [
    { kind: 'hooks', key: ['hooks'], defaults: ['hooks/hooks.json'] },
    { kind: 'mcp', key: ['mcpServers'], defaults: ['.mcp.json', 'mcp.json'], adds: true },
  ],
  // Its own names, and those of Claude Code's that it translates.
  hookEvents: words(`
    sessionStart sessionEnd preToolUse postToolUse postToolUseFailure subagentStart subagentStop
    beforeShellExecution afterShellExecution beforeMCPExecution afterMCPExecution beforeReadFile afterFileEdit
    beforeSubmitPrompt preCompact stop afterAgentResponse afterAgentThought beforeTabFileRead afterTabFileEdit
    workspaceOpen
    PreToolUse PostToolUse UserPromptSubmit Stop SubagentStop SessionStart SessionEnd PreCompact`),
  runsHooksInPlugin: true,
  rootVariable: '${CURSOR_PLUGIN_ROOT}',

  catalog: {
    file: MARKETPLACE,
    fallbacks: ['.claude-plugin/marketplace.json'],
    maxLength: 10 * 2 ** 20,
    entry(listing) {
      const source = sourceOf(listing);
      return source ? { name: listing.name, description: listing.description, source } : undefined;
    },
    document: (plugins, { name, owner }) => ({ name, owner: { name: owner }, plugins }),
    // Marketplaces are added in its dashboard, and plugins in its editor.
    install: () => [],
  },
};
