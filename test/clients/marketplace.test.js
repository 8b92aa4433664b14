import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hostileRepository, publishAll } from '../agent-plugins/hostile.js';
import { MANIFEST_CASES, caseFiles } from '../agent-plugins/manifest-cases.js';
import {
  CLAUDE,
  CODEX,
  CODEX_MARKETPLACE,
  COPILOT_MARKETPLACE,
  CURSOR,
  GEMINI,
  MARKETPLACE,
  SETTINGS,
  json,
  marketplace,
  monorepo,
  pluginFiles,
  skill,
  under,
} from '../agent-plugins/plugins.js';
import { scratchFolder } from '../support/folder.js';
import { startWorld } from '../support/world.js';
import { hostFiles, installClients, newUser } from './clients.js';
import { CLIENTS, loadedFrom } from './loaded.js';

let root, world, repositories;
const user = () => newUser(mkdtempSync(join(root, 'home-')), repositories);

function host(repo) {
  const folder = repo.exportTo(join(repositories, `${repo.fullName}.git`));
  symlinkSync(folder, join(repositories, repo.fullName));
}

/** What each installed copy of `stamp.txt` below a folder says. */
const stamps = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('stamp.txt'))
    .map((path) => readFileSync(join(folder, path), 'utf8'))
    .sort();

const stamped = (name, manifests) => ({
  ...pluginFiles(name, {}, manifests),
  'stamp.txt': `${name} as pinned`,
});
const CASE_NAMES = MANIFEST_CASES.map(([name]) => name);

beforeAll(async () => {
  installClients();
  root = mkdtempSync(join(tmpdir(), 'registry-clients-'));
  repositories = join(root, 'github');
  mkdirSync(join(root, 'world'));
  world = await startWorld(join(root, 'world'), {
    'verified-apps.yaml': 'apps:\n  - { namespace: acme, name: solo }\n',
  });

  const create = (name, files) => world.github.create(name, { topics: ['claude-code-plugin'], files });
  const solo = create('acme/solo', stamped('solo', [CLAUDE, CODEX, CURSOR, GEMINI]));
  const mono = create('acme/mono', monorepo(['sub'], stamped));
  const bare = create('acme/bare', {
    [MARKETPLACE]: marketplace([{ name: 'bare', source: './', skills: ['./skills/chosen'] }]),
    'skills/chosen/SKILL.md': skill('chosen'),
    'skills/neighbour/SKILL.md': skill('neighbour'),
    'skills/stamp.txt': 'bare as pinned',
  });
  const go = { command: 'gopls', extensionToLanguage: { '.go': 'go' }, transport: 'stdio', maxRestarts: 3 };
  const own = { source: 'git-subdir', url: 'https://github.com/acme/entries.git', path: 'own' };
  const entries = create('acme/entries', {
    [MARKETPLACE]: marketplace([
      { name: 'language', source: './language', strict: false, lspServers: { go } },
      { name: 'own', source: own },
      { name: 'linked-folder', source: './link' },
    ]),
    'language/README.md': '# Go\n',
    ...under('own', pluginFiles('own')),
    ...under('real', pluginFiles('linked-folder')),
    link: { symlink: 'real' },
  });
  const cases = create('acme/cases', monorepo(CASE_NAMES, caseFiles));

  const run = await world.action(
    { ecosystem: 'agent-plugins' },
    {
      env: {
        GITHUB_SERVER_URL: 'https://github.com',
        GIT_CONFIG_COUNT: '2',
        GIT_CONFIG_KEY_1: `url.${world.github.url}/.insteadOf`,
        GIT_CONFIG_VALUE_1: 'https://github.com/',
      },
    },
  );
  expect(run.code, run.log).toBe(0);

  solo.push({ 'stamp.txt': 'newer' });
  mono.push({ 'plugins/sub/stamp.txt': 'newer' });
  bare.push({ 'skills/stamp.txt': 'newer' });
  [solo, mono, bare, entries, cases].forEach(host);
  mkdirSync(join(repositories, 'operator'));
  symlinkSync(world.remote.folder, join(repositories, 'operator/registry.git'));
});

afterAll(async () => {
  await world?.github.stop();
  if (root) rmSync(root, { recursive: true, force: true });
});

function install({ succeed }, tool, names, suffix = '') {
  const commands = new Set(names.flatMap((name) => world.registry.detail(`acme/${name}`).install[tool]));
  for (const command of commands) succeed(command + suffix);
}

describe('the marketplace that the Action committed', () => {
  const PINNED = ['bare as pinned', 'solo as pinned', 'sub as pinned'];

  it("passes Claude Code's validator, but for a name that only the validator minds", () => {
    const { manifest } = JSON.parse(
      user().run(`claude plugin validate ${world.remote.workTree()} --json`).stdout,
    );
    expect(manifest.errors.map(({ message }) => message)).toEqual([
      expect.stringContaining('claude-reserved'),
    ]);
  });

  it('gives Claude Code the pinned commits, by the published commands', () => {
    const person = user();
    install(person, 'claude-code', ['solo', 'sub', 'bare']);
    const installed = JSON.parse(person.succeed('claude plugin list --json')).filter(({ id }) =>
      id.endsWith('@registry'),
    );
    expect(installed.flatMap(({ errors = [] }) => errors)).toEqual([]);
    expect(installed.flatMap(({ installPath }) => stamps(installPath)).sort()).toEqual(PINNED);
    expect(person.succeed('claude plugin details bare')).toMatch(/Skills \(1\)\s+chosen/);
  });

  it("gives Claude Code what its author's entries describe", async () => {
    const expected = { language: ['server go'], own: ['skill work'], 'linked-folder': ['skill work'] };
    const address = 'https://github.com/operator/registry.git';
    const { plugins } = await loadedFrom(user(), 'claude-code', address, Object.keys(expected));
    expect(
      Object.fromEntries(Object.entries(plugins).map(([name, { components }]) => [name, components])),
    ).toEqual(expected);
  });

  it('gives Codex the pinned commits, by the published commands', () => {
    const person = user();
    install(person, 'codex', ['solo', 'sub', 'bare']);
    expect(stamps(join(person.home, '.codex/plugins/cache'))).toEqual(PINNED);
  });

  it('gives Copilot CLI the pinned commits, by the published commands', () => {
    const person = user();
    install(person, 'copilot', ['solo', 'sub']);
    expect(stamps(join(person.home, '.copilot/installed-plugins'))).toEqual(PINNED.slice(1));
  });

  it('gives Gemini CLI the pinned commit, by the published command', () => {
    const person = user();
    // The flags answer what it would ask on a terminal.
    install(person, 'gemini', ['solo'], ' --consent --skip-settings');
    expect(stamps(join(person.home, '.gemini/extensions'))).toEqual(['solo as pinned']);
  });
});

it('installs from a marketplace made of local folders', async () => {
  const folder = scratchFolder(under('plugins/local', stamped('local')));
  const run = await world.cli(
    ['discover', '--ecosystem', 'agent-plugins', '--from', 'plugins', '--marketplace-name', 'here'],
    { cwd: folder },
  );
  expect(run.code, run.log).toBe(0);
  const { home, succeed } = user();
  succeed('claude plugin marketplace add ./ && claude plugin install local@here', folder);
  succeed('codex plugin marketplace add ./ && codex plugin add local@here', folder);
  for (const cache of ['.claude/plugins/cache', '.codex/plugins/cache']) {
    expect(stamps(join(home, cache))).toEqual(['local as pinned']);
  }
});

describe.each(Object.keys(CLIENTS))('%s', (tool) => {
  const isListed = (name) => world.registry.row(`acme/${name}`)?.tools.includes(tool) ?? false;

  it('loads something from every case that we list for it', async () => {
    const names = CASE_NAMES.filter(isListed).map(
      (name) => world.registry.detail(`acme/${name}`).install[tool][1].match(/(\S+)@/)[1],
    );
    const { error, plugins } = await loadedFrom(
      user(),
      tool,
      'https://github.com/operator/registry.git',
      names,
    );
    expect(error).toBeUndefined();
    expect(names.length).toBeGreaterThan(20);
    expect(
      names.filter((name) => !plugins[name]?.components.length).map((name) => [name, plugins[name]]),
    ).toEqual([]);
  });

  it('loads nothing from the cases that we leave out', async () => {
    const [url, sha] = ['https://github.com/acme/cases.git', world.github.find('acme/cases').head];
    const offering = (names, label) => {
      const entries = names.map((name) => ({
        name,
        description: name,
        source: { source: 'git-subdir', url, path: `plugins/${name}`, sha },
      }));
      return loadedFrom(
        user(),
        tool,
        hostFiles(repositories, `${tool}/${label}`, { [MARKETPLACE]: marketplace(entries) }),
      );
    };
    const names = CASE_NAMES.filter((name) => !isListed(name));
    // Each of these would void Copilot CLI's file for the rest.
    const odd = tool === 'copilot' ? names.filter((name) => /_|\.\./.test(name)) : [];
    for (const name of odd) expect((await offering([name], name)).error).toMatch(/kebab-case/);
    const { error, plugins } = await offering(
      names.filter((name) => !odd.includes(name)),
      'rest',
    );
    expect(error).toBeUndefined();
    expect(names.filter((name) => !plugins[name])).toEqual(tool === 'codex' ? ['two..dots'] : odd);
    expect(Object.entries(plugins).filter(([, { components }]) => components.length > 0)).toEqual([]);
  });
});

it('lets no malformed plugin void a catalog', async () => {
  const { files } = await publishAll(fc.sample(hostileRepository, { seed: 7, numRuns: 2000 }), SETTINGS);
  const folder = scratchFolder(Object.fromEntries(files));
  const { run, succeed } = user();

  const { manifest } = JSON.parse(run(`claude plugin validate ${folder} --json`).stdout);
  const { plugins } = JSON.parse(files.get(MARKETPLACE));
  expect(plugins.filter((entry) => 'strict' in entry).length).toBeGreaterThan(20);
  const errors = manifest.errors.filter(({ message }) => !/reserved/.test(message));
  expect(errors.map((error) => json([error, plugins[/\d+/.exec(error.path)]]))).toEqual([]);
  succeed(`claude plugin marketplace add ${folder}`);

  succeed(`codex plugin marketplace add ${folder}`);
  const { available } = JSON.parse(succeed('codex plugin list --available --json'));
  const names = (entries) => entries.map(({ name }) => name).sort();
  expect(names(available)).toEqual(names(JSON.parse(files.get(CODEX_MARKETPLACE)).plugins));

  expect(JSON.parse(files.get(COPILOT_MARKETPLACE)).plugins.length).toBeGreaterThan(20);
  succeed(`copilot plugin marketplace add ${folder}`);
});
