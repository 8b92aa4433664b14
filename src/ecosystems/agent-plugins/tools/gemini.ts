import { fileURLToPath } from 'node:url';
import { topOf } from '../../../findings/finding.ts';
import { bomFaults } from '../read/json.ts';
import {
  OBJECT,
  TEXT,
  TEXTS,
  listOf,
  mapOf,
  matching,
  objectWith,
  oneOrMany,
  orNull,
  shape,
} from './shapes.ts';
import { firstOf, words, type Flaw, type Format, type ToolListing, type Tool } from './tool.ts';

const MANIFEST = 'gemini-extension.json';

const UNNAMED: Flaw[] = ['no-frontmatter', 'no-name', 'no-description'];

const FORMAT: Format = {
  required: ['name', 'version'],
  strict: {
    name: matching(/^[A-Za-z\d-]+$/, 'letters, digits and hyphens'),
    version: shape('text such as "1.0.0"', Boolean),
    mcpServers: orNull(mapOf(OBJECT)),
  },
  lenient: {
    version: matching(/^v?\d+\.\d+\.\d+(?:[-+]|$)/, 'a semantic version such as "1.0.0"'),
    description: TEXT,
    contextFileName: oneOrMany(TEXT),
    excludeTools: TEXTS,
    settings: listOf(objectWith('an object with "name" and "envVar"', { name: TEXT, envVar: TEXT })),
  },
  otherKeys: words('themes plan migratedTo'),
};

/** It installs from a git URL or a path, and knows no file: URL. */
const addressOf = ({ repository: { url } }: ToolListing) =>
  url.startsWith('file:') ? fileURLToPath(url) : url;

export const gemini: Tool = {
  id: 'gemini',
  title: 'Gemini CLI',
  topic: 'gemini-cli-extension',
  manifest: MANIFEST,
  chooseManifest: firstOf(MANIFEST),
  formatOf: () => FORMAT,

  faults({ folder, manifest }) {
    if (!manifest) return [];
    if (folder === '') return bomFaults(manifest);
    return [
      {
        rule: 'not-installable',
        place: topOf(manifest.path),
        problem: 'A Gemini extension has to be at the root of its repository.',
        fix: 'Give it a repository of its own, or remove this file.',
        // Its users can still install it from a clone.
        quiet: true,
      },
    ];
  },

  ownMarketplaces: [],
  extras: { paths: ['policies'], keys: words('themes excludeTools plan') },
  needsDotPaths: false,
  prose: [
    { kind: 'skill', defaults: ['skills'], skips: UNNAMED },
    { kind: 'command', defaults: ['commands'], endings: ['.toml'] },
    { kind: 'agent', defaults: ['agents'], skips: UNNAMED },
    { kind: 'context', key: ['contextFileName'], defaults: ['GEMINI.md'] },
  ],
  config: [
    { kind: 'hooks', defaults: ['hooks/hooks.json'] },
    { kind: 'mcp', key: ['mcpServers'], defaults: [] },
  ],
  hookEvents: words(`
    BeforeTool AfterTool BeforeAgent AfterAgent BeforeModel AfterModel BeforeToolSelection SessionStart
    SessionEnd PreCompress Notification`),
  rootVariable: '${extensionPath}',

  catalog: {
    file: 'gemini-extensions.json',
    entry: (listing) => ({
      id: listing.id,
      // The gallery sorts by rank, and keeps the file's order within one.
      rank: listing.tier === 'verified' ? 1 : 2,
      url: addressOf(listing),
      fullName: listing.repository.name,
      extensionName: listing.name,
      extensionVersion: listing.version ?? '',
      extensionDescription: listing.description,
      repoDescription: listing.description,
      stars: 0,
      isGoogleOwned: false,
      hasMCP: Boolean(listing.resources.servers),
      hasContext: Boolean(listing.resources.contexts),
      hasHooks: Boolean(listing.resources.hooks),
      hasSkills: Boolean(listing.resources.skills),
      hasCustomCommands: Boolean(listing.resources.commands),
    }),
    document: (entries) => entries,
    // The command names the repository, so it is right whoever holds the bare name.
    install: (listing) => [
      [
        'gemini',
        'extensions',
        'install',
        addressOf(listing),
        ...(listing.commit ? ['--ref', listing.commit] : []),
      ],
    ],
  },
};
