import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hostileRepository, publishAll } from '../agent-plugins/hostile.js';
import { MANIFEST_CASES } from '../agent-plugins/manifest-cases.js';
import {
  CLAUDE,
  CODEX,
  CODEX_MARKETPLACE,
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
import { scratchFolder, writeFiles } from '../support/folder.js';
import { startWorld } from '../support/world.js';
import { installClients, newUser } from './clients.js';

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
const caseFiles = (name) => ({
  ...pluginFiles(name, {}, []),
  ...MANIFEST_CASES.find(([own]) => own === name)[1](name),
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
  const mono = create('acme/mono', monorepo(['sub', 'claude-reserved'], stamped));
  const bare = create('acme/bare', {
    [MARKETPLACE]: marketplace([{ name: 'bare', source: './', skills: ['./pack/chosen'] }]),
    'pack/chosen/SKILL.md': skill('chosen'),
    'stamp.txt': 'bare as pinned',
  });
  const cases = create('acme/cases', monorepo(CASE_NAMES, caseFiles));

  const run = await world.action(
    { ecosystem: 'agent-plugins' },
    { env: { GITHUB_SERVER_URL: 'https://github.com' } },
  );
  expect(run.code, run.log).toBe(0);

  solo.push({ 'stamp.txt': 'newer' });
  mono.push({ 'plugins/sub/stamp.txt': 'newer' });
  bare.push({ 'stamp.txt': 'newer' });
  [solo, mono, bare, cases].forEach(host);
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

  it("passes Claude Code's validator", () => {
    expect(user().succeed(`claude plugin validate ${world.remote.workTree()}`)).toContain(
      'Validation passed',
    );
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

  it('gives Codex the pinned commits, by the published commands', () => {
    const person = user();
    install(person, 'codex', ['solo', 'sub', 'bare']);
    expect(stamps(join(person.home, '.codex/plugins/cache'))).toEqual(PINNED);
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

describe.each([
  ['claude-code', 'claude', 'install'],
  ['codex', 'codex', 'add'],
])('our verdicts for %s', (tool, client, verb) => {
  let person;
  beforeAll(() => {
    // Ours leaves out what we think would fail, so this marketplace offers every case.
    const url = 'https://github.com/acme/cases.git';
    const sha = world.github.find('acme/cases').head;
    const plugins = CASE_NAMES.map((name) => ({
      name,
      description: name,
      source: { source: 'git-subdir', url, path: `plugins/${name}`, sha },
    }));
    person = user();
    const folder = writeFiles(join(person.home, 'own'), { [MARKETPLACE]: marketplace(plugins) });
    person.succeed(`${client} plugin marketplace add ${folder}`);
  });

  it.each(CASE_NAMES)('agree with the client on %s', (name) => {
    const { ok, log } = person.run(`${client} plugin ${verb} ${name}@own`);
    expect(world.registry.row(`acme/${name}`)?.tools.includes(tool) ?? false, log).toBe(ok);
  });
});

it('lets no malformed plugin void a catalog', async () => {
  const { files } = await publishAll(fc.sample(hostileRepository, { seed: 7, numRuns: 2000 }), SETTINGS);
  const folder = scratchFolder(Object.fromEntries(files));
  const { run, succeed } = user();

  const { manifest } = JSON.parse(run(`claude plugin validate ${folder} --json`).stdout);
  const { plugins } = JSON.parse(files.get(MARKETPLACE));
  expect(plugins.filter((entry) => 'strict' in entry).length).toBeGreaterThan(20);
  expect(manifest.errors.map((error) => json([error, plugins[/\d+/.exec(error.path)]]))).toEqual([]);
  succeed(`claude plugin marketplace add ${folder}`);

  succeed(`codex plugin marketplace add ${folder}`);
  const { available } = JSON.parse(succeed('codex plugin list --available --json'));
  const names = (entries) => entries.map(({ name }) => name).sort();
  expect(names(available)).toEqual(names(JSON.parse(files.get(CODEX_MARKETPLACE)).plugins));
});
