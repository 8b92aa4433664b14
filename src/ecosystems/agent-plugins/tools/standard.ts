// The Agent Plugins manifest: a plugin.json in the plugin's own folder, which belongs to no one tool.
import type { JsonFile } from '../read/json.ts';
import { OBJECT, TEXT, TEXTS, matching, objectWith, shape } from './shapes.ts';
import type { Format } from './tool.ts';

export const STANDARD_MANIFEST = 'plugin.json';

const SCHEMAS = 'https://agent-plugins.org/schemas/';
const SCHEMA = `${SCHEMAS}1.0.0/plugin.schema.json`;

export const STANDARD_FORMAT: Format = {
  required: ['name'],
  strict: {
    $schema: shape(`"${SCHEMA}"`, (value) => value === SCHEMA),
    name: matching(
      /^(?!.*(?:--|\.\.))[a-z\d](?:[a-z\d.-]{0,62}[a-z\d])?$/,
      'up to 64 lowercase letters and digits, with single hyphens or dots between them',
    ),
    version: TEXT,
    description: TEXT,
    author: objectWith('an object such as {"name": "Acme"}', {}, { name: TEXT, email: TEXT, url: TEXT }),
    homepage: TEXT,
    repository: TEXT,
    license: TEXT,
    keywords: TEXTS,
  },
  lenient: { extensions: OBJECT },
  otherKeys: [],
};

export const isBesideComponents = (manifest: JsonFile): boolean => manifest.name === STANDARD_MANIFEST;

/** Other programs call their manifests plugin.json too. */
export const followsStandard = (manifest: JsonFile): boolean =>
  isBesideComponents(manifest) &&
  typeof manifest.value.$schema === 'string' &&
  manifest.value.$schema.startsWith(SCHEMAS);

/** The standard has one file of servers, and tools ignore it unless it names its schema. */
export const isStandardServers = (file: JsonFile | undefined): boolean =>
  file?.name === 'mcp.json' &&
  typeof file.value.$schema === 'string' &&
  file.value.$schema.startsWith(SCHEMAS);
