// Seeded generators of malformed plugins.
import fc from 'fast-check';
import { agentPlugins } from '../../src/ecosystems/agent-plugins/index.ts';
import {
  CLAUDE,
  CODEX,
  CODEX_MARKETPLACE,
  CURSOR,
  CURSOR_MARKETPLACE,
  GEMINI,
  MARKETPLACE,
  STANDARD_SCHEMA,
  hooks,
  inspect,
  listedApp,
  stockOf,
  skill,
} from './plugins.js';

const KEYS =
  `version description author homepage keywords license $schema interface skills commands agents rules
  hooks mcpServers lspServers outputStyles dependencies contextFileName experimental monitors modules strict category
  policy command args env url type Stop __proto__ constructor toString`.split(/\s+/);

const PATHS = [
  './',
  '.',
  './skills',
  './skills/a',
  './a.md',
  './x.json',
  './hooks/hooks.json',
  '../up',
  './a/../..',
  '/etc',
  'skills/*',
  './-x',
  './/a',
  './.git',
  './a b',
];
const ODD = [
  '',
  ' ',
  '1.0.0',
  '\uD800',
  '\u0000',
  '\u202E',
  '\u2028',
  '\u001B[0m',
  '${A}',
  '$(a)',
  'http://[',
  'https://a.example/${B}',
  'https://u:p@a.example',
  'sh -c a',
  STANDARD_SCHEMA,
];

const text = fc.oneof(
  fc.constantFrom(...PATHS),
  fc.constantFrom(...ODD),
  fc.string(),
  fc.string({ unit: 'binary' }),
);
const key = fc.constantFrom(...KEYS);

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.constantFrom(null, true, 0, -1, 1e99),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { maxKeys: 3 }),
  ),
}));

const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys });
const paths = fc.oneof(fc.constantFrom(...PATHS), fc.array(fc.constantFrom(...PATHS), { maxLength: 2 }));
const named = (item) => fc.dictionary(fc.oneof(key, fc.string()), item, { maxKeys: 1 });
const texts = fc.array(text, { maxLength: 2 });

/** Near enough to valid that much of it is accepted. */
const components = some({
  skills: paths,
  commands: paths,
  agents: paths,
  outputStyles: paths,
  hooks: some({
    Stop: fc.array(
      some(
        {
          matcher: text,
          hooks: fc.array(some({ type: fc.constant('command'), command: text }, ['type', 'command']), {
            maxLength: 1,
          }),
        },
        ['hooks'],
      ),
      { maxLength: 1 },
    ),
  }),
  mcpServers: fc.oneof(
    paths,
    named(some({ command: text, args: texts, env: named(text) }, ['command'])),
    named(some({ type: fc.constantFrom('http', 'sse'), url: text, headers: named(text) }, ['type', 'url'])),
  ),
  lspServers: named(
    some({ command: text, args: texts, extensionToLanguage: some({ '.a': text }) }, [
      'command',
      'extensionToLanguage',
    ]),
  ),
});

const fields = fc.oneof(components, fc.dictionary(key, value, { maxKeys: 3 }));

const words = fc.constantFrom(
  'claude',
  'Anthropic',
  'anthropics',
  'official',
  'cc',
  'plugin',
  'code',
  'mods',
  'x',
  '1',
  '-',
  '-',
  '.',
  '_',
);
const name = fc.oneof(
  fc.stringMatching(/^[a-z]{3,8}$/),
  fc.array(words, { minLength: 1, maxLength: 5 }).map((parts) => parts.join('')),
  fc.constantFrom('constructor', 'prototype', 'a b', '__proto__', ''),
);

const damage = fc.oneof(
  { weight: 8, arbitrary: fc.constant((sound) => sound) },
  fc.nat(200).map((at) => (sound) => sound.slice(0, at)),
  fc.tuple(fc.nat(200), text).map(
    ([at, junk]) =>
      (sound) =>
        sound.slice(0, at) + junk + sound.slice(at),
  ),
  fc.constantFrom('utf16le', 'latin1').map((encoding) => (sound) => Buffer.from(sound, encoding)),
  fc.constantFrom('..', '.', 'plugin.json', '../x.json', '/etc').map((symlink) => () => ({ symlink })),
);

const file = (content) => fc.tuple(content, damage).map(([sound, spoil]) => spoil(sound));

/** The files of a repository with one plugin, at its root or in a folder. */
export const hostileRepository = fc
  .tuple(name, fc.constantFrom('', 'p', 'a b/é', '-p', 'a..b', '.git', 'a"$b'))
  .chain(([name, folder]) => {
    const manifest = file(fields.map((more) => JSON.stringify({ name, version: '1.0.0', ...more })));
    const config = file(
      fc.oneof(
        fc.constant(hooks('a')),
        value.map((any) => JSON.stringify(any)),
      ),
    );
    const marketplace = file(
      fields.map((more) => JSON.stringify({ plugins: [{ name, source: `./${folder}`, ...more }] })),
    );
    const manifests = fc.dictionary(fc.constantFrom(CLAUDE, CODEX, CURSOR, GEMINI, 'plugin.json'), manifest, {
      maxKeys: 2,
    });
    const others = some({
      'hooks/hooks.json': config,
      '.mcp.json': config,
      'x.json': config,
      'a.md': text,
      'skills/a/SKILL.md': file(text.map(skill)),
    });
    const marketplaces = some(
      { [MARKETPLACE]: marketplace, [CODEX_MARKETPLACE]: marketplace, [CURSOR_MARKETPLACE]: marketplace },
      [MARKETPLACE],
    );
    return fc.tuple(manifests, others, marketplaces).map(([own, rest, lists]) => {
      const inside = Object.entries({ ...own, ...rest }).map(([path, content]) => [
        folder ? `${folder}/${path}` : path,
        content,
      ]);
      return { ...Object.fromEntries(inside), ...lists };
    });
  });

/** Inspects each repository, and publishes all that pass in one marketplace. */
export async function publishAll(repositories, settings) {
  const inspections = await Promise.all(repositories.map((files) => inspect(files)));
  const apps = inspections.flatMap(({ offers }, repositoryId) =>
    offers.flatMap(({ name, release }) => {
      if (!release) return [];
      const { contents, texts } = release;
      return listedApp(`owner${repositoryId}/${name}`, {
        repositoryId,
        contents,
        row: { description: texts.description },
      });
    }),
  );
  return { inspections, ...agentPlugins.publish(stockOf(apps, { marketplace: settings })) };
}
