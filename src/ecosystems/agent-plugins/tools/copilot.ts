import { isRecord } from '../../../support/data.ts';
import { sourceOf } from '../publish/source.ts';
import { bomFaults, halfCharacterFaults } from '../read/json.ts';
import { PLAIN_SERVERS } from './inline.ts';
import {
  FLAG,
  OBJECT,
  TEXT,
  TEXTS,
  WEB_ADDRESS,
  anyOf,
  mapOf,
  matching,
  objectWith,
  oneOrMany,
  type Shapes,
} from './shapes.ts';
import { STANDARD_FORMAT, STANDARD_MANIFEST, followsStandard, isStandardServers } from './standard.ts';
import {
  firstOf,
  words,
  type ComponentRules,
  type Flaw,
  type Format,
  type Settings,
  type Tool,
} from './tool.ts';

const MANIFEST = '.github/plugin/plugin.json';
const NEUTRAL_MANIFEST = '.plugin/plugin.json';
const MARKETPLACE = '.github/plugin/marketplace.json';

/** Of a plugin and of a marketplace alike. */
const NAME = matching(/^(?=.{1,64}$)[a-z\d-]+(?:\.[a-z\d-]+)*$/i, 'a name');

const FORMAT: Format = {
  required: [],
  strict: {},
  otherKeys: words('name version description skills commands agents hooks mcpServers lspServers extensions'),
};

const sourceForm = (form: string, required: Shapes) =>
  objectWith(
    form,
    { source: matching(new RegExp(`^${form}$`), form), ...required },
    { ref: TEXT, path: TEXT, sha: matching(/^[\da-f]{40}$/i, 'a commit') },
  );

const each = (keys: string, shape = TEXT) => Object.fromEntries(words(keys).map((key) => [key, shape]));

/** One entry of another shape, and it refuses the whole file. */
const ENTRY = objectWith(
  'an entry',
  {
    name: NAME,
    source: anyOf(
      'a source',
      TEXT,
      sourceForm('url', { url: WEB_ADDRESS }),
      sourceForm('git-subdir', { url: TEXT, path: TEXT }),
      sourceForm('github', { repo: matching(/^[^/\s]+\/[^/\s]+$/, 'owner/name') }),
    ),
  },
  {
    ...each('description version repository license category logo'),
    ...each('keywords tags', TEXTS),
    ...each('skills commands agents rules outputStyles', oneOrMany(TEXT)),
    ...each('hooks mcpServers lspServers', anyOf('a path or an object', TEXT, OBJECT)),
    extensions: anyOf('paths', oneOrMany(TEXT), objectWith('paths', { paths: TEXTS })),
    author: objectWith(
      'an author',
      { name: TEXT },
      { email: matching(/^[\w.+-]+@(?:[a-z\d-]+\.)+[a-z]{2,}$/i, 'an address'), url: WEB_ADDRESS },
    ),
    homepage: WEB_ADDRESS,
    strict: FLAG,
  },
);

const BAD_YAML: Flaw[] = ['encoding', 'broken-yaml', 'loose-yaml'];
const BAD_COMMAND: Flaw[] = [...BAD_YAML, 'hint-list', 'long-description'];
const BAD_SKILL: Flaw[] = [...BAD_COMMAND, 'no-frontmatter', 'long-name', 'odd-name'];
const BAD_AGENT: Flaw[] = [...BAD_YAML, 'no-frontmatter', 'no-description'];

/** A file wraps its events in "hooks", and a manifest does not. Hooks that only ask a model are dropped. */
const hasHooks = ({ value, file }: Settings) =>
  isRecord(value) &&
  'hooks' in value === Boolean(file) &&
  /"(?:command|bash|powershell|url)":/.test(JSON.stringify(value));

/** It does not read Claude Code's form of a language server. */
const hasLanguages = ({ value }: Settings) => JSON.stringify(value).includes('"fileExtensions":');

const SERVER = anyOf(
  'a "command", or a "url" that starts with its scheme, and only text in "args", "env" and "headers"',
  objectWith('local', { command: TEXT }, { args: TEXTS, env: mapOf(TEXT) }),
  objectWith(
    'remote',
    { url: WEB_ADDRESS },
    { type: matching(/^(?:http|sse|streamable-http)$/, 'a transport'), headers: mapOf(TEXT) },
  ),
);

/** Under the standard, all but skills and MCP servers lie in a folder of the tool's own. */
const OWN = 'com.github.copilot';
const STANDARD_RULES: ComponentRules = {
  prose: [
    { kind: 'skill', defaults: ['skills'], nested: true, skips: BAD_SKILL },
    { kind: 'command', defaults: [`${OWN}/commands`], skips: BAD_COMMAND },
    { kind: 'agent', defaults: [`${OWN}/agents`], skips: BAD_AGENT },
    { kind: 'rule', defaults: [`${OWN}/rules`] },
  ],
  config: [
    { kind: 'hooks', defaults: [`${OWN}/hooks/hooks.json`], loads: hasHooks },
    { kind: 'mcp', defaults: ['mcp.json'], loads: ({ file }) => isStandardServers(file) },
    { kind: 'lsp', defaults: [`${OWN}/lsp.json`], loads: hasLanguages },
    { kind: 'extensions', defaults: [`${OWN}/extensions`] },
  ],
};

export const copilot: Tool = {
  id: 'copilot',
  title: 'Copilot CLI',
  manifest: MANIFEST,
  otherManifests: [NEUTRAL_MANIFEST],
  chooseManifest(manifests) {
    const standard = manifests.get(STANDARD_MANIFEST);
    if (standard && followsStandard(standard)) return standard;
    return firstOf(NEUTRAL_MANIFEST, STANDARD_MANIFEST, MANIFEST, '.claude-plugin/plugin.json')(manifests);
  },
  // Unlike Codex, it takes any version of the standard.
  formatOf: (manifest) =>
    followsStandard(manifest)
      ? { ...STANDARD_FORMAT, strict: { ...STANDARD_FORMAT.strict, $schema: TEXT }, rules: STANDARD_RULES }
      : FORMAT,

  faults({ name, places, manifest }) {
    const faults = manifest ? [...bomFaults(manifest), ...halfCharacterFaults(manifest)] : [];
    if (NAME.accepts(name)) return faults;
    const fix = 'Use up to 64 letters, digits, hyphens and single dots.';
    return [
      ...faults,
      { rule: 'not-installable', place: places.name, problem: `It refuses the name "${name}".`, fix },
    ];
  },

  copiesLinks: true,
  inlineFields: { mcpServers: PLAIN_SERVERS },
  ownMarketplaces: ['marketplace.json', '.plugin/marketplace.json', MARKETPLACE],
  needsDotPaths: false,
  prose: [
    {
      kind: 'skill',
      key: ['skills'],
      defaults: ['skills', 'SKILL.md'],
      firstOnly: true,
      nested: true,
      skips: BAD_SKILL,
    },
    { kind: 'command', key: ['commands'], defaults: ['commands'], skips: BAD_COMMAND },
    { kind: 'agent', key: ['agents'], defaults: ['agents'], skips: BAD_AGENT },
  ],
  config: [
    {
      kind: 'hooks',
      key: ['hooks'],
      defaults: ['hooks.json', 'hooks/hooks.json'],
      adds: true,
      loads: hasHooks,
    },
    {
      kind: 'mcp',
      key: ['mcpServers'],
      defaults: ['.mcp.json', '.github/mcp.json'],
      adds: true,
      server: SERVER,
      allOrNone: true,
    },
    {
      kind: 'lsp',
      key: ['lspServers'],
      defaults: ['lsp.json', '.github/lsp.json'],
      adds: true,
      loads: hasLanguages,
    },
    { kind: 'extensions', key: ['extensions'], defaults: ['extensions'], adds: true },
    { kind: 'extensions', key: ['extensions', 'paths'], defaults: [] },
  ],
  // Its own names, and those of Claude Code's that it translates.
  hookEvents: words(`
    sessionStart sessionEnd userPromptSubmitted preToolUse postToolUse postToolUseFailure permissionRequest
    notification preCompact agentStop subagentStart subagentStop errorOccurred
    SessionStart SessionEnd UserPromptSubmit PreToolUse PostToolUse PostToolUseFailure PermissionRequest
    Notification PreCompact Stop SubagentStart SubagentStop`),
  runsHooksInPlugin: true,
  rootVariable: '${PLUGIN_ROOT}',

  catalog: {
    file: MARKETPLACE,
    fallbacks: ['.claude-plugin/marketplace.json'],
    required: ['name', 'owner'],
    recall: 'stand-in',
    githubSources: true,
    accepts: ENTRY.accepts,
    reserves: (name) => ['copilot-plugins', 'awesome-copilot'].includes(name) || !NAME.accepts(name),
    entry(listing) {
      const { name, description, version, category, inline } = listing;
      const source = sourceOf(listing);
      const entry = { name, description, version, category, source, ...inline };
      return ENTRY.accepts(entry) ? entry : undefined;
    },
    document: (plugins, { name, owner }) => ({ name, owner: { name: owner }, plugins }),
    install: ({ name }, storefront, inCatalog) =>
      inCatalog
        ? [
            ['copilot', 'plugin', 'marketplace', 'add', storefront.address],
            ['copilot', 'plugin', 'install', `${name}@${storefront.name}`],
          ]
        : [],
  },
};
