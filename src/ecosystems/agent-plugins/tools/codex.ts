import { quote } from '../../../findings/quote.ts';
import { isRecord } from '../../../support/data.ts';
import { PLAIN_PATH, PLAIN_SERVERS } from './inline.ts';
import { NAME_FIX } from '../names.ts';
import { sourceOf } from '../publish/source.ts';
import { bomFaults, halfCharacterFaults, valueAt, type JsonFile } from '../read/json.ts';
import type { Fault } from '../rules.ts';
import {
  FLAG,
  OBJECT,
  TEXT,
  TEXTS,
  anyOf,
  listOf,
  mapOf,
  matching,
  objectWith,
  objectWithOnly,
  oneOrMany,
  orNull,
  shape,
  type Shapes,
} from './shapes.ts';
import { STANDARD_FORMAT, STANDARD_MANIFEST, followsStandard, isStandardServers } from './standard.ts';
import { firstOf, words, type Format, type Tool } from './tool.ts';

const MANIFEST = '.codex-plugin/plugin.json';
const MARKETPLACE = '.agents/plugins/marketplace.json';

const RESERVED_MARKETPLACES = words(`
  openai-curated openai-curated-remote openai-api-curated openai-bundled openai-bundled-alpha
  openai-primary-runtime workspace-directory created-by-me-remote`);

const INTERFACE_TEXTS = words(`
  displayName shortDescription longDescription developerName category websiteURL privacyPolicyURL
  termsOfServiceURL brandColor composerIcon logo logoDark`);

const FORMAT: Format = {
  required: ['name'],
  strict: {
    name: TEXT,
    version: orNull(matching(/^(?!\.\.?$)[\w.+-]+$/, 'text of letters, digits and . + _ -, such as "1.0.0"')),
    description: orNull(TEXT),
    keywords: TEXTS,
    apps: orNull(TEXT),
    interface: orNull(
      objectWith(
        'an object of texts, in which "capabilities" and "screenshots" are lists',
        {},
        {
          ...Object.fromEntries(INTERFACE_TEXTS.map((key) => [key, orNull(TEXT)])),
          capabilities: TEXTS,
          screenshots: TEXTS,
        },
      ),
    ),
  },
  otherKeys: words('skills commands hooks mcpServers'),
};

/** Its JSON parser is stricter than JavaScript's. */
function parserFaults(manifest: JsonFile): Fault[] {
  const faults = [...bomFaults(manifest), ...halfCharacterFaults(manifest)];
  for (const key of manifest.repeatedKeys()) {
    if (!Object.hasOwn(FORMAT.strict, key) && !FORMAT.otherKeys.includes(key)) continue;
    const place = manifest.locate([key], 'key');
    faults.push({ rule: 'json-syntax', place, problem: `"${key}" is given twice.`, fix: 'Keep one.' });
  }
  return faults;
}

const POLICY = objectWith(
  'a policy',
  {},
  {
    installation: matching(/^(?:AVAILABLE|NOT_AVAILABLE|INSTALLED_BY_DEFAULT)$/, 'a known value'),
    authentication: matching(/^ON_(?:INSTALL|USE)$/, 'a known value'),
    products: orNull(TEXTS),
  },
);

const ENTRY = objectWith(
  'an entry',
  { name: TEXT, source: anyOf('a source', TEXT, OBJECT) },
  { category: orNull(TEXT), policy: POLICY },
);

/** One unknown key or type, and it ignores them all. */
const HOOKS = objectWithOnly(
  'hooks',
  {
    hooks: mapOf(
      listOf(
        objectWith('a group', {
          hooks: listOf(
            objectWith('a hook', { type: matching(/^(?:command|prompt|agent|mcp_tool)$/, 'a type') }),
          ),
        }),
      ),
    ),
  },
  { description: TEXT },
);

const absent = (keys: string): Shapes =>
  Object.fromEntries(words(keys).map((key) => [key, shape('absent', (value) => value === null)]));

const SECONDS = orNull(shape('a number', (value) => typeof value === 'number'));

const ANY_SERVER: Shapes = {
  ...absent('bearer_token'),
  enabled: orNull(FLAG),
  startup_timeout_sec: SECONDS,
  tool_timeout_sec: SECONDS,
  scopes: orNull(TEXTS),
  tools: orNull(OBJECT),
};

const SERVER = anyOf(
  'either a "command" with "args" and "env" of text, or a "url", and not another tool\'s "auth" or "tools"',
  objectWith(
    'local',
    { command: TEXT },
    {
      ...ANY_SERVER,
      ...absent('url http_headers auth'),
      args: orNull(TEXTS),
      env: orNull(mapOf(TEXT)),
      cwd: orNull(TEXT),
    },
  ),
  objectWith(
    'remote',
    { url: TEXT },
    {
      ...ANY_SERVER,
      ...absent('command args env cwd'),
      auth: orNull(matching(/^(?:oauth|chatgpt)$/, 'a known value')),
    },
  ),
);

export const codex: Tool = {
  id: 'codex',
  title: 'Codex',
  topic: 'codex-plugin',
  manifest: MANIFEST,
  chooseManifest(manifests) {
    const standard = manifests.get(STANDARD_MANIFEST);
    if (standard && followsStandard(standard)) return standard;
    return firstOf(MANIFEST, '.claude-plugin/plugin.json', '.cursor-plugin/plugin.json')(manifests);
  },
  formatOf: (manifest) =>
    followsStandard(manifest)
      ? { ...STANDARD_FORMAT, componentKeys: { hooks: ['extensions', 'com.openai', 'hooks'] } }
      : FORMAT,
  usesManifestName: true,

  faults({ name, places, manifest }) {
    const faults = manifest ? parserFaults(manifest) : [];
    const own = manifest?.value.name;
    if (manifest && typeof own === 'string' && own !== name) {
      faults.push({
        rule: 'not-installable',
        place: manifest.locate(['name']),
        problem: `${quote(own)} cannot be a name.`,
        fix: NAME_FIX,
      });
    }
    if (/\.\.|\.$/.test(name)) {
      const problem = `The name "${name}" has two dots in a row, or ends in one.`;
      faults.push({ rule: 'not-installable', place: places.name, problem, fix: 'Use hyphens instead.' });
    }
    return faults;
  },

  termsOf({ policy }) {
    const { installation, authentication, products } = isRecord(policy) ? policy : {};
    if (installation === 'NOT_AVAILABLE') return { withheldBy: ['policy', 'installation'] };
    if (Array.isArray(products) && !products.some((product) => /^codex$/i.test(String(product))))
      return { withheldBy: ['policy', 'products'] };
    // Never INSTALLED_BY_DEFAULT, which is for the operator to say.
    return authentication === 'ON_USE' ? { terms: { policy: { authentication } } } : {};
  },

  installsBareFolders: true,
  inlineFields: { skills: oneOrMany(PLAIN_PATH), commands: oneOrMany(PLAIN_PATH), mcpServers: PLAIN_SERVERS },
  ownMarketplaces: [MARKETPLACE],
  assets: [['apps'], ...words('logo logoDark composerIcon screenshots').map((key) => ['interface', key])],
  extras: { paths: ['.app.json'], keys: ['apps'] },
  needsDotPaths: true,
  prose: [
    {
      kind: 'skill',
      key: ['skills'],
      defaults: ['skills'],
      nested: true,
      notRoot: true,
      skips: ['encoding', 'bom', 'linked', 'no-frontmatter', 'broken-yaml', 'long-name', 'no-description'],
    },
    // It has no commands, but turns the simplest of them into skills.
    {
      kind: 'command',
      key: ['commands'],
      defaults: ['commands'],
      skips: [
        'encoding',
        'bom',
        'linked',
        'no-frontmatter',
        'broken-yaml',
        'loose-yaml',
        'no-description',
        'template',
        'long-text',
      ],
    },
  ],
  config: [
    {
      kind: 'hooks',
      key: ['hooks'],
      defaults: ['hooks/hooks.json'],
      loads: ({ value }) => HOOKS.accepts(value),
    },
    {
      kind: 'mcp',
      key: ['mcpServers'],
      defaults: ['.mcp.json', 'mcp.json'],
      server: SERVER,
      loads: ({ file }, manifest) =>
        manifest && followsStandard(manifest)
          ? isStandardServers(file)
          : file?.name !== 'mcp.json' || valueAt(manifest?.value, ['mcpServers']) !== undefined,
    },
  ],
  hookEvents: words(`
    PreToolUse PermissionRequest PostToolUse PreCompact PostCompact SessionStart SessionEnd UserPromptSubmit
    SubagentStart SubagentStop Stop Interrupt`),
  rootVariable: '${PLUGIN_ROOT}',

  catalog: {
    file: MARKETPLACE,
    fallbacks: ['.claude-plugin/marketplace.json', '.cursor-plugin/marketplace.json'],
    required: ['name'],
    recall: 'stand-in',
    reserves: (name) => RESERVED_MARKETPLACES.includes(name) || /[^\w-]/.test(name),
    accepts: ENTRY.accepts,
    entry(listing) {
      const { name, description, version, category, about, terms, inline } = listing;
      const source = sourceOf(listing);
      // It never shows `description`, which is where the tier is said.
      const shown = {
        displayName: about.displayName,
        shortDescription: description,
        developerName: about.author,
        websiteURL: about.homepage,
      };
      return source
        ? { name, description, version, category, source, interface: shown, ...terms, ...inline }
        : undefined;
    },
    document: (plugins, { name }) => ({ name, plugins }),
    install: ({ name }, storefront, inCatalog) =>
      inCatalog
        ? [
            ['codex', 'plugin', 'marketplace', 'add', storefront.address],
            ['codex', 'plugin', 'add', `${name}@${storefront.name}`],
          ]
        : [],
  },
};
