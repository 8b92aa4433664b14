import { quote } from '../../../findings/quote.ts';
import { topOf } from '../../../findings/finding.ts';
import { PLAIN_PATH, PLAIN_SERVERS } from './inline.ts';
import { NAME_FIX } from '../names.ts';
import { sourceOf } from '../publish/source.ts';
import { bomFaults, type JsonFile } from '../read/json.ts';
import type { Fault } from '../rules.ts';
import { TEXT, TEXTS, matching, objectWith, oneOrMany, orNull } from './shapes.ts';
import { STANDARD_FORMAT, STANDARD_MANIFEST, followsStandard } from './standard.ts';
import { firstOf, words, type Format, type Tool } from './tool.ts';

const MANIFEST = '.codex-plugin/plugin.json';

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
  const faults = bomFaults(manifest);
  for (const key of manifest.repeatedKeys()) {
    if (!Object.hasOwn(FORMAT.strict, key) && !FORMAT.otherKeys.includes(key)) continue;
    const place = manifest.locate([key], 'key');
    faults.push({ rule: 'json-syntax', place, problem: `"${key}" is given twice.`, fix: 'Keep one.' });
  }
  // Of all characters, stringify escapes in this range only the halves that have no partner.
  if (/(?<!\\)\\ud[89a-f]/.test(JSON.stringify(manifest.value))) {
    const problem = 'An escape stands for half of a character.';
    faults.push({
      rule: 'json-syntax',
      place: topOf(manifest.path),
      problem,
      fix: 'Write the character itself.',
    });
  }
  return faults;
}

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

  inlineFields: { skills: oneOrMany(PLAIN_PATH), commands: oneOrMany(PLAIN_PATH), mcpServers: PLAIN_SERVERS },
  hasMarketplaces: true,
  needsDotPaths: true,
  prose: [
    { kind: 'skill', key: ['skills'], defaults: ['skills'], nested: true },
    { kind: 'command', key: ['commands'], defaults: ['commands'] },
  ],
  config: [
    { kind: 'hooks', key: ['hooks'], defaults: ['hooks/hooks.json'] },
    { kind: 'mcp', key: ['mcpServers'], defaults: ['.mcp.json', 'mcp.json'] },
  ],
  hookEvents: words(`
    PreToolUse PermissionRequest PostToolUse PreCompact PostCompact SessionStart SessionEnd UserPromptSubmit
    SubagentStart SubagentStop Stop Interrupt`),
  rootVariable: '${PLUGIN_ROOT}',

  catalog: {
    file: '.agents/plugins/marketplace.json',
    fallbacks: ['.claude-plugin/marketplace.json', '.cursor-plugin/marketplace.json'],
    recall: 'stand-in',
    reserves: (name) => RESERVED_MARKETPLACES.includes(name) || /[^\w-]/.test(name),
    entry(listing) {
      const { name, description, version, category, inline } = listing;
      const source = sourceOf(listing);
      return source ? { name, description, version, category, source, ...inline } : undefined;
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
