// Manifests, and the tools that can install each. `npm run test:clients` holds these against the real clients.
import { CLAUDE, CODEX, GEMINI, STANDARD_SCHEMA, manifest } from './plugins.js';

const claude = (fields) => (name) => ({ [CLAUDE]: manifest(name, fields) });
const standard = (fields) => (name) => ({
  'plugin.json': manifest(name, { $schema: STANDARD_SCHEMA, ...fields }),
});
const edited = (edit) => (name) => ({ [CLAUDE]: edit(manifest(name)) });

/** `[plugin name, its files, tools, rules]` */
export const MANIFEST_CASES = [
  ['sound', claude(), 'claude-code codex cursor', ''],
  ['crlf', edited((text) => text.replaceAll('\n', '\r\n')), 'claude-code codex cursor', ''],
  ['bom', edited((text) => `\uFEFF${text}`), 'claude-code', 'tool-dropped'],
  ['utf16', edited((text) => Buffer.from(`\uFEFF${text}`, 'utf16le')), '', 'encoding'],
  ['trailing-comma', edited((text) => text.replace('"\n}', '",\n}')), '', 'json-syntax'],
  [
    'repeated-key',
    edited((text) => text.replace('{', '{"version": "0",')),
    'claude-code cursor',
    'tool-dropped',
  ],
  ['half-character', claude({ description: '\uD800' }), 'claude-code cursor', 'tool-dropped'],
  ['numeric-version', claude({ version: 1 }), '', 'schema'],
  ['null-version', claude({ version: null }), 'codex', 'tool-dropped'],
  ['spaced-version', claude({ version: '1.0 beta' }), 'claude-code cursor', 'tool-dropped'],
  ['text-author', claude({ author: 'Acme' }), 'claude-code codex', 'tool-dropped'],
  ['text-keywords', claude({ keywords: 'git' }), 'claude-code', 'tool-dropped'],
  ['text-interface', claude({ interface: 'x' }), 'claude-code cursor', 'tool-dropped'],
  ['agents-folder', claude({ agents: './skills' }), 'codex cursor', 'tool-dropped'],
  ['bare-path', claude({ skills: 'skills' }), 'codex cursor', 'component-path tool-dropped'],
  ['missing-path', claude({ commands: './absent' }), 'claude-code codex cursor', 'component-path'],
  [
    'untyped-server',
    claude({ mcpServers: { a: { url: 'https://example.com' } } }),
    'codex cursor',
    'tool-dropped',
  ],
  ['Capital_Name', claude(), 'claude-code codex', 'tool-dropped'],
  ['two..dots', claude(), 'claude-code cursor', 'manifest-field tool-dropped'],
  ['standard', standard(), 'claude-code codex cursor', ''],
  [
    'standard-draft',
    standard({ $schema: STANDARD_SCHEMA.replace('1.0.0', '1.1.0') }),
    'claude-code cursor',
    'tool-dropped',
  ],
  [
    'standard-paths',
    standard({ $schema: undefined, agents: 'agents/' }),
    'codex cursor',
    'component-path tool-dropped',
  ],
  [
    'broken-codex',
    (name) => ({ [CLAUDE]: manifest(name), [CODEX]: '{' }),
    'claude-code cursor',
    'tool-dropped',
  ],
  [
    'other-name',
    (name) => ({ [CLAUDE]: manifest(name), [CODEX]: manifest('x') }),
    'claude-code codex cursor',
    'manifests-disagree',
  ],
  [
    'nested-gemini',
    (name) => ({ [CLAUDE]: manifest(name), [GEMINI]: manifest(name) }),
    'claude-code codex cursor',
    'tool-dropped',
  ],
  [
    'linked',
    (name) => ({ [CLAUDE]: { symlink: '../real.json' }, 'real.json': manifest(name) }),
    'claude-code codex cursor',
    '',
  ],
  ['no-manifest', () => ({}), 'claude-code codex', ''],
];
