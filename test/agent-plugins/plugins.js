// Builders for plugin repositories, and a way to inspect one without a disk.
import { createHash } from 'node:crypto';
import { agentPlugins } from '../../src/ecosystems/agent-plugins/index.ts';

export const CLAUDE = '.claude-plugin/plugin.json';
export const CODEX = '.codex-plugin/plugin.json';
export const CURSOR = '.cursor-plugin/plugin.json';
export const GEMINI = 'gemini-extension.json';
export const MARKETPLACE = '.claude-plugin/marketplace.json';
export const CODEX_MARKETPLACE = '.agents/plugins/marketplace.json';
export const CURSOR_MARKETPLACE = '.cursor-plugin/marketplace.json';
export const COPILOT_MARKETPLACE = '.github/plugin/marketplace.json';
export const GALLERY = 'gemini-extensions.json';
export const STANDARD_SCHEMA = 'https://agent-plugins.org/schemas/1.0.0/plugin.schema.json';

export const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

export const manifest = (name, fields) =>
  json({ name, version: '1.0.0', description: `The ${name} plugin.`, ...fields });

export const skill = (name, body = 'Do the work.') =>
  `---\nname: ${name}\ndescription: Use it for ${name}.\n---\n\n${body}\n`;

export const hooks = (command, event = 'Stop') =>
  json({ hooks: { [event]: [{ hooks: [{ type: 'command', command }] }] } });

/** A plugin that raises no finding. */
export const pluginFiles = (name, fields, manifests = [CLAUDE]) => ({
  ...Object.fromEntries(manifests.map((path) => [path, manifest(name, fields)])),
  'skills/work/SKILL.md': skill('work'),
  'README.md': `# ${name}\n`,
});

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

export const marketplace = (plugins, fields) =>
  json({ name: 'own', owner: { name: 'Acme' }, plugins, ...fields });

/** A repository with each plugin in a folder of its own. */
export const monorepo = (names, filesOf = (name) => pluginFiles(name)) => ({
  [MARKETPLACE]: marketplace(names.map((name) => ({ name, source: `./plugins/${name}` }))),
  ...Object.fromEntries(names.flatMap((name) => Object.entries(under(`plugins/${name}`, filesOf(name))))),
});

/** A string that the scanner takes for a real token. */
export const token = () =>
  ['ghp', createHash('sha256').update('plugin').digest('hex').slice(0, 36)].join('_');

/** `files` map a path to text, bytes or `{ symlink }`. `asked` collects the distinct look-ups. */
export function memoryTree(files) {
  const hash = (data) => createHash('sha1').update(data).digest('hex');
  const blobs = new Map();
  const folders = new Map([['', new Map()]]);
  for (const [path, content] of Object.entries(files)) {
    if (content === null) continue;
    const bytes = Buffer.from(content.symlink ?? content);
    const oid = hash(bytes);
    blobs.set(path, { oid, size: bytes.length, bytes });
    path.split('/').forEach((name, depth, names) => {
      const folder = names.slice(0, depth).join('/');
      if (!folders.has(folder)) folders.set(folder, new Map());
      const before = folders.get(folder).get(name)?.oid ?? '';
      const leaf = { name, kind: content.symlink ? 'symlink' : 'file', oid };
      const entry =
        depth === names.length - 1 ? leaf : { name, kind: 'folder', oid: hash(before + path + oid) };
      folders.get(folder).set(name, entry);
    });
  }
  const listings = new Map([...folders].map(([path, entries]) => [path, [...entries.values()]]));
  const asked = new Set();
  return {
    asked,
    list: async (folder) => asked.add(`${folder}/`) && listings.get(folder),
    async read(path, { maxBytes }) {
      asked.add(path);
      const blob = blobs.get(path);
      return blob && blob.size > maxBytes ? { ...blob, bytes: undefined } : blob;
    },
  };
}

export const inspect = (files, only) => agentPlugins.inspect(memoryTree(files), { name: only });

export const toolsOf = (offer) => Object.keys(offer?.release?.contents.facts.tools ?? {});

export const brief = ({ rule, file, line, column }) => (file ? `${rule} ${file}:${line}:${column}` : rule);

/** The verdict on a repository's only plugin. */
export async function verdictOn(files) {
  const { offers, findings } = await inspect(files);
  const all = [...findings, ...offers.flatMap((offer) => offer.findings)];
  return {
    ...offers[0]?.release,
    tools: toolsOf(offers[0]),
    findings: all.map(brief),
    rules: all.map(({ rule }) => rule),
    messages: all.map(({ message }) => message).join('\n'),
  };
}

/** A listed app, as `publish` is given it. */
export function listedApp(
  id,
  { repositoryId = 1, ownerId = repositoryId, tier = 'unverified', row, tools, ...rest } = {},
) {
  const [namespace, name] = id.split('/');
  const url = `https://github.com/${id}`;
  return {
    row: { namespace, name, description: `By ${namespace}.`, tier, category: 'other', ...row },
    repository: { id: repositoryId, ownerId, name: id, url, remote: `${url}.git` },
    about: {},
    commit: 'a'.repeat(40),
    contents: {
      resources: {},
      facts: { tools: tools ?? { 'claude-code': {}, codex: {}, cursor: {}, gemini: {} } },
    },
    ...rest,
  };
}

export const SETTINGS = {
  tier: 'all',
  home: { owner: 'operator', name: 'store', url: 'https://github.com/operator/store' },
};

/** What a first run publishes from. */
export const stockOf = (listings, more) => ({
  listings,
  recalls: [],
  isGuarded: () => false,
  blocks: [],
  marketplace: SETTINGS,
  found: new Map(),
  links: [],
  first: true,
  holders: new Map(),
  memory: new Map(),
  ...more,
});
