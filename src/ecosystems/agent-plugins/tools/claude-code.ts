import { isRecord } from '../../../support/data.ts';
import { HOOK_EVENTS, HOOK_TYPES, hookFaults } from './claude-hooks.ts';
import { KEY, PLAIN, PLAIN_OBJECT, PLAIN_PATH, PLAIN_SERVERS, plainHooks } from './inline.ts';
import { sourceOf } from '../publish/source.ts';
import {
  AUTHOR,
  COUNT,
  DOT_PATH,
  FLAG,
  OBJECT,
  TEXT,
  TEXTS,
  WEB_ADDRESS,
  anyOf,
  listOf,
  mapOf,
  matching,
  objectWith,
  objectWithOnly,
  oneOrMany,
  shape,
} from './shapes.ts';
import { STANDARD_MANIFEST, isBesideComponents } from './standard.ts';
import { firstOf, words, type Format, type Tool } from './tool.ts';

const MANIFEST = '.claude-plugin/plugin.json';
const MARKETPLACE = '.claude-plugin/marketplace.json';

const RESERVED_MARKETPLACES = words(`
  agent-skills life-sciences knowledge-work-plugins financial-services-plugins first-party-plugins healthcare
  claude-for-legal claude-for-financial-services claude-tag-plugins claude-community claude-plugins-community
  claude-plugin-directory claude-plugin-test anthropic-agent-skills anthropic-plugin-directory
  claude-code-marketplace claude-code-plugins
  inline builtin skills-dir synced constructor npm pip uv cargo github gh`);

const IMITATES_MARKETPLACE =
  /^claudeai-|^(?:claude|anthropic)-?(?:marketplace|plugins)|official-?(?:claude|anthropic)|(?:claude|anthropic)-?official/;

function isReservedPlugin(name: string): boolean {
  const dashed = name.toLowerCase().replace(/[._-]+/g, '-');
  return (
    /^(?:claude|anthropics?|cc-plugin)-/.test(dashed) ||
    /^(?:claude(?:code|mods)?|anthropics?)$|official(?:claude|anthropic)|(?:claude|anthropic)official/.test(
      dashed.replaceAll('-', ''),
    )
  );
}

const NAME = shape(
  'lowercase words joined by hyphens, and not a name that "claude plugin validate" keeps for Anthropic, such as "claude-…"',
  (name) => typeof name === 'string' && /^[a-z\d]+(?:-[a-z\d]+)*$/.test(name) && !isReservedPlugin(name),
);

const pathsOr = (wanted: string, inline = OBJECT) =>
  oneOrMany(anyOf(`${DOT_PATH.wanted} or ${wanted}`, DOT_PATH, inline));

const mcpServer = anyOf(
  'a server',
  objectWith('local', { command: matching(/./, 'text') }, { args: TEXTS, env: mapOf(TEXT) }),
  objectWith('remote', { type: TEXT, url: TEXT }, { headers: mapOf(TEXT) }),
);

const FORMAT: Format = {
  required: ['name'],
  strict: {
    name: matching(/^[^ ]+$/, 'a name with no spaces, such as "my-plugin"'),
    version: TEXT,
    dependencies: listOf(anyOf("a plugin's name", TEXT, objectWith('a plugin', { name: TEXT }))),
    skills: oneOrMany(anyOf(DOT_PATH.wanted, DOT_PATH, matching(/^\.$/, 'the plugin'))),
    commands: anyOf(oneOrMany(DOT_PATH).wanted, oneOrMany(DOT_PATH), mapOf(OBJECT)),
    agents: oneOrMany(matching(/^\.\/.*\.md$/, 'the path of a file such as "./agents/reviewer.md"')),
    outputStyles: oneOrMany(DOT_PATH),
    hooks: pathsOr('an object of hooks'),
    mcpServers: pathsOr(
      'an object of servers, each with "command" or with "type" and "url"',
      anyOf('servers', mapOf(mcpServer), matching(/^https:\/\/\S+\.(?:mcpb|dxt)$/, 'a bundle')),
    ),
    lspServers: pathsOr(
      'an object of servers, each with "command" and "extensionToLanguage"',
      mapOf(objectWith('a server', { command: TEXT, extensionToLanguage: mapOf(TEXT) })),
    ),
    userConfig: mapOf(
      objectWith('an object with "type", "title" and "description"', {
        type: TEXT,
        title: TEXT,
        description: TEXT,
      }),
    ),
  },
  lenient: {
    name: NAME,
    displayName: TEXT,
    description: TEXT,
    author: AUTHOR,
    homepage: WEB_ADDRESS,
    repository: TEXT,
    license: TEXT,
    keywords: TEXTS,
  },
  otherKeys: words('channels defaultEnabled experimental workflows monitors themes settings metadata'),
};

const lspServer = objectWithOnly(
  'a server with "command", "args" and "extensionToLanguage"',
  {
    command: matching(/^[\w./-]+$/, 'a program'),
    extensionToLanguage: shape(
      'languages by extension',
      (value) => mapOf(PLAIN, /^\.\w+$/).accepts(value) && Object.keys(value as object).length > 0,
    ),
  },
  {
    args: listOf(PLAIN),
    env: mapOf(PLAIN, KEY),
    transport: matching(/^(?:stdio|socket)$/, 'stdio or socket'),
    workspaceFolder: PLAIN,
    initializationOptions: PLAIN_OBJECT,
    settings: PLAIN_OBJECT,
    startupTimeout: COUNT,
    shutdownTimeout: COUNT,
    restartOnCrash: FLAG,
    maxRestarts: shape('a whole number', (value) => value === 0 || COUNT.accepts(value)),
  },
);

export const claudeCode: Tool = {
  id: 'claude-code',
  title: 'Claude Code',
  topic: 'claude-code-plugin',
  manifest: MANIFEST,
  chooseManifest: firstOf(MANIFEST, STANDARD_MANIFEST),
  // It checks every field of a plugin.json outside its own folder, but loads no component from one.
  formatOf: (manifest) => (isBesideComponents(manifest) ? { ...FORMAT, componentKeys: {} } : FORMAT),

  faults: () => [],
  settingsFaults: (kind, settings) => (kind === 'hooks' ? hookFaults(settings) : []),

  dependencies: ({ value: { dependencies } }) =>
    (Array.isArray(dependencies) ? dependencies : []).map((item: unknown) =>
      isRecord(item) ? [item.name, item.marketplace].filter(TEXT.accepts).join('@') : String(item),
    ),

  installsBareFolders: true,
  inlineFields: {
    skills: oneOrMany(PLAIN_PATH),
    commands: oneOrMany(PLAIN_PATH),
    agents: oneOrMany(matching(/^(?!.*\.\.)\.\/[\w./@+-]+\.md$/, 'the plain path of a .md file')),
    outputStyles: oneOrMany(PLAIN_PATH),
    hooks: plainHooks(HOOK_EVENTS),
    mcpServers: PLAIN_SERVERS,
    lspServers: mapOf(lspServer, KEY),
  },
  ownMarketplaces: [MARKETPLACE],
  narrowsRoot: true,
  extras: {
    paths: words('bin settings.json themes workflows'),
    keys: words('dependencies channels settings experimental themes workflows'),
  },
  needsDotPaths: true,
  prose: [
    { kind: 'skill', key: ['skills'], defaults: ['skills', 'SKILL.md'], firstOnly: true, adds: true },
    { kind: 'command', key: ['commands'], defaults: ['commands'], inlines: true },
    { kind: 'agent', key: ['agents'], defaults: ['agents'] },
    { kind: 'context', key: ['outputStyles'], defaults: ['output-styles'] },
  ],
  config: [
    { kind: 'hooks', key: ['hooks'], defaults: ['hooks/hooks.json'], adds: true },
    { kind: 'mcp', key: ['mcpServers'], defaults: ['.mcp.json'], adds: true, bundles: true },
    { kind: 'lsp', key: ['lspServers'], defaults: ['.lsp.json'], adds: true },
    { kind: 'monitors', key: ['experimental', 'monitors'], defaults: ['monitors/monitors.json'] },
    { kind: 'monitors', key: ['monitors'], defaults: [] },
  ],
  hookEvents: HOOK_EVENTS,
  hookTypes: Object.keys(HOOK_TYPES),
  rootVariable: '${CLAUDE_PLUGIN_ROOT}',

  catalog: {
    file: MARKETPLACE,
    required: ['name', 'owner'],
    recall: 'rename',
    githubSources: true,
    reserves: (name) => RESERVED_MARKETPLACES.includes(name) || IMITATES_MARKETPLACE.test(name),
    entry(listing) {
      const { id, name, description, version, category, tier, inline } = listing;
      const source = sourceOf(listing);
      return source
        ? { name, description, version, category, source, ...inline, metadata: { id, tier } }
        : undefined;
    },
    document: (plugins, { name, owner }) => ({
      name,
      owner: { name: owner },
      description: `Plugins listed by ${owner}.`,
      plugins,
    }),
    install: ({ name }, storefront, inCatalog) =>
      inCatalog
        ? [
            ['claude', 'plugin', 'marketplace', 'add', storefront.address],
            ['claude', 'plugin', 'install', `${name}@${storefront.name}`],
          ]
        : [],
  },
};
