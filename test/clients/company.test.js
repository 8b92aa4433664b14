// docs/company-marketplace.md, step by step, for one person who has plugins installed from the start.
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { CLAUDE, MARKETPLACE, manifest, marketplace, skill, under } from '../agent-plugins/plugins.js';
import { PAGES } from '../project/pages.js';
import { startWorld } from '../support/world.js';
import { installClients, newUser } from './clients.js';

const LIST = 'verified-apps.yaml';
const ADDRESS = 'https://github.com/operator/registry.git';
const ELSEWHERE = 'https://git.example.com/';

const workflow = parse(/```yaml\n([^]*?)```/.exec(PAGES['docs/company-marketplace.md'])[1]);
const INPUTS = Object.fromEntries(
  Object.entries(workflow.jobs.marketplace.steps.at(-1).with).filter(([, value]) => !value.includes('${{')),
);

/** The name of its one skill says which release a client has loaded. */
const release = (name, major) => ({
  [CLAUDE]: manifest(name, { version: `${major}.0.0` }),
  'README.md': `# ${name}\n`,
  ...(major > 1 && { [`skills/${name}-r${major - 1}/SKILL.md`]: null }),
  [`skills/${name}-r${major}/SKILL.md`]: skill(`${name}-r${major}`),
});

const CLIENTS = {
  claude: {
    install: 'install',
    refresh: (ids) => ['marketplace update house', ...ids.map((id) => `update ${id}`)],
    // It says what it has loaded, and then ends for want of a login.
    ask: 'claude -p hi --output-format stream-json --verbose',
  },
  codex: { install: 'add', refresh: () => ['marketplace upgrade'], ask: 'codex debug prompt-input hi' },
  copilot: {
    install: 'install',
    refresh: (ids) => ['marketplace update house', ...ids.map((id) => `update ${id}`)],
    ask: 'copilot skill list',
  },
};

let root, world, person, wiki, ledger;
const installed = [];

function install(name) {
  installed.push(`${name}@house`);
  for (const [client, { install }] of Object.entries(CLIENTS))
    person.succeed(`${client} plugin ${install} ${name}@house`);
}

/** Clients have no network, so they fetch from copies on disk. */
function host() {
  wiki.exportTo(join(root, 'hosts/vendor/wiki.git'));
  ledger.exportTo(join(root, 'hosts/group/finance/ledger.git'));
}

function refresh() {
  host();
  for (const [client, { refresh }] of Object.entries(CLIENTS)) {
    const [catalog, ...plugins] = refresh(installed).map((words) => `${client} plugin ${words}`);
    person.succeed(catalog);
    // A recalled plugin cannot be updated.
    for (const command of plugins) person.run(command);
  }
}

function expectLoaded(...skills) {
  for (const [client, { ask }] of Object.entries(CLIENTS)) {
    const { stdout, log } = person.run(ask);
    expect
      .soft([...new Set(stdout.match(/\b[a-z]+-r\d\b/g))].sort(), `${client}: ${log.slice(0, 500)}`)
      .toEqual(skills);
  }
}

async function runWorkflow(options) {
  // Entries get github.com addresses, which git still takes to the fake.
  const env = {
    GITHUB_SERVER_URL: 'https://github.com',
    GIT_CONFIG_COUNT: '2',
    GIT_CONFIG_KEY_1: `url.${world.github.url}/.insteadOf`,
    GIT_CONFIG_VALUE_1: 'https://github.com/',
  };
  const run = await world.action(INPUTS, { ...options, env });
  expect(run.code, run.log).toBe(0);
  return run;
}

/** Runs the workflow, and merges its pull request once that has passed the check. */
async function mergeProposal() {
  const { remote, github } = world;
  const base = remote.head();
  const { outputs } = await runWorkflow();
  const pull = github.pulls.at(-1);
  expect([remote.head(), outputs['pull-request'], pull.state]).toEqual([base, pull.html_url, 'open']);
  const head = remote.head(pull.head.ref);
  await runWorkflow({ pullRequest: { number: pull.number, base, head, merge: head } });
  remote.git('update-ref', 'refs/heads/main', head);
  pull.state = 'closed';
}

async function mergeList(text) {
  const pullRequest = world.remote.pullRequest({ [LIST]: text });
  await runWorkflow({ pullRequest });
  world.remote.git('update-ref', 'refs/heads/main', pullRequest.merge);
}

const editList = (change) => mergeList(stringify(change(world.remote.yaml(LIST))));

beforeAll(async () => {
  installClients();
  root = mkdtempSync(join(tmpdir(), 'registry-company-'));
  mkdirSync(join(root, 'world'));
  world = await startWorld(join(root, 'world'), { 'registry/index.yaml': null });
  const { github, remote } = world;
  github.account('acme');
  wiki = github.create('vendor/wiki', { files: release('wiki', 1) });
  ledger = github.createElsewhere(`${ELSEWHERE}group/finance/ledger.git`, { files: release('ledger', 1) });
  const entries = [
    { name: 'wiki', source: { source: 'url', url: 'https://github.com/vendor/wiki.git', sha: wiki.head } },
    { name: 'oncall', source: './plugins/oncall' },
  ];
  remote.commit({
    [MARKETPLACE]: marketplace(entries, { name: 'house' }),
    ...under('plugins/oncall', release('oncall', 1)),
  });
  remote.protect('pulls');

  host();
  mkdirSync(join(root, 'hosts/operator'));
  symlinkSync(remote.folder, join(root, 'hosts/operator/registry.git'));
  person = newUser(join(root, 'home'), join(root, 'hosts'));
  const mapping = `[url "${pathToFileURL(join(root, 'hosts'))}/"]\n\tinsteadOf = ${ELSEWHERE}\n`;
  appendFileSync(join(person.home, '.gitconfig'), mapping);
  for (const client of Object.keys(CLIENTS)) person.succeed(`${client} plugin marketplace add ${ADDRESS}`);
  install('wiki');
  install('oncall');
  wiki.push(release('wiki', 2));
});

afterAll(async () => {
  await world?.github.stop();
  if (root) rmSync(root, { recursive: true, force: true });
});

it('keeps installed plugins as they are through the first run', async () => {
  await mergeProposal();
  refresh();
  expectLoaded('oncall-r1', 'wiki-r1');
});

it('keeps them through import, and moves the imported pin', async () => {
  const cwd = world.clone();
  const { code, log } = await world.cli(['import'], { cwd, env: { GITHUB_SERVER_URL: undefined } });
  expect(code, log).toBe(0);
  await mergeList(readFileSync(join(cwd, LIST), 'utf8'));
  await mergeProposal();
  refresh();
  expectLoaded('oncall-r1', 'wiki-r2');
});

it('delivers a later release, and a plugin on another host at its pinned commit', async () => {
  wiki.push(release('wiki', 3));
  await editList((list) => ({
    ...list,
    sources: [...list.sources, { url: ledger.url, namespace: 'finance' }],
  }));
  await mergeProposal();
  ledger.push(release('ledger', 2));
  refresh();
  install('ledger');
  expectLoaded('ledger-r1', 'oncall-r1', 'wiki-r3');
});

it('replaces a yanked version with the one before', async () => {
  const yanked = [{ namespace: 'vendor', name: 'wiki', version: '3.0.0', reason: 'Loses pages.' }];
  await editList((list) => ({ ...list, yanked }));
  await mergeProposal();
  refresh();
  expectLoaded('ledger-r2', 'oncall-r1', 'wiki-r2');
});

it('stops a blocked plugin', async () => {
  await editList((list) => ({ ...list, blocked: [{ repo: 'vendor/wiki', reason: 'Leaks keys.' }] }));
  await mergeProposal();
  refresh();
  expectLoaded('ledger-r2', 'oncall-r1');
});

it('brings it back when the block is lifted', async () => {
  await editList((list) => ({ ...list, blocked: [] }));
  await mergeProposal();
  refresh();
  person.succeed('claude plugin enable wiki@house');
  expectLoaded('ledger-r2', 'oncall-r1', 'wiki-r2');
});
