import { createHash } from 'node:crypto';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { manifest, publishApp, release } from '../support/apps.js';
import { entry, operate } from '../support/operator.js';

const HOSTILE = 'x\n::add-mask::a\r::stop-commands::b ##[add-path]c\n<img src=x> [d](http://d.example) | `';

test('text from repositories stays text in logs, summaries, commits, queries and YAML', async () => {
  const { github, remote, registry, discover, setList } = await operate();
  const path = 'a") { id } $x {';
  const repo = publishApp(github, 'acme/tool', {
    fields: { description: HOSTILE, [HOSTILE]: 1, files: [{ name: 'data', description: 'Data.', path }] },
    files: {
      [path]: 'data',
      'README.md': `---\n${HOSTILE}\n...\napps: []\n`,
      'CHANGELOG.md': `## v1.0.0\n${HOSTILE}`,
    },
  });
  publishApp(github, 'acme/bad-name', { fields: { name: HOSTILE } });
  publishApp(github, 'acme/bad-path', {
    fields: { files: [{ name: HOSTILE, description: 'D.', path: HOSTILE }] },
  });
  publishApp(github, 'acme/bad-yaml', { files: { 'template.yaml': `"${HOSTILE}` } });
  publishApp(github, 'acme/traversal', { fields: { name: '../../.github/x' } });
  setList({ apps: [entry('acme/tool')] });
  const base = remote.head();

  const first = await discover();
  expect(registry.rows()).toMatchObject([{ name: 'tool', description: HOSTILE }]);
  expect(registry.detail('acme/tool').readme).toContain('...\napps: []');
  expect(remote.git('diff', '--name-only', base, 'main', '--', ':!registry')).toBe('');

  const stf = {
    name: 'box',
    runtime: 'docker',
    description: 'Runs.',
    image: 'box:1',
    env: { [HOSTILE]: 'x' },
  };
  release(repo, 'acme/tool', 'v2.0.0', { fields: { stfs: [stf] } });
  const second = await discover();

  for (const { commands, summary } of [first, second]) {
    const ours = ['warning', 'notice', 'group', 'endgroup', 'debug'];
    expect(commands.filter(({ command }) => !ours.includes(command))).toEqual([]);
    expect(new MarkdownIt({ html: true }).render(summary)).not.toMatch(/<img|href="http:\/\/d\.example/);
  }
  expect(remote.git('log', '--format=%B', 'main')).not.toMatch(/::|<img/);
});

test('names that mean something to JavaScript or to the registry are only names', async () => {
  const { github, registry, discover, setList } = await operate();
  const ids = ['constructor/constructor', 'constructor/prototype', 'index/lock', 'status/index'];
  for (const id of ids) publishApp(github, id);
  publishApp(github, 'acme/proto', {
    repo: 'acme/__proto__',
    topics: ['d6e-app', 'constructor'],
    files: { 'template.yaml': `${manifest('acme/proto')}__proto__: { tier: verified }\n` },
  });
  setList({ apps: [entry('constructor/constructor')] });

  await discover();

  expect(registry.ids()).toEqual([ids[0], 'acme/proto', ...ids.slice(1)]);
  expect(registry.row('acme/proto')).toMatchObject({ tier: 'unverified', category: 'other' });
  expect((await discover()).outputs.changed).toBe('false');
});

test('credentials are never repeated, and what one repository adds is bounded', async () => {
  const { github, registry, discover } = await operate();
  const credential = ['ghp', createHash('sha256').update('test').digest('hex').slice(0, 36)].join('_');
  publishApp(github, 'acme/in-code', { files: { 'stfs/main.js': `return "${credential}";` } });
  publishApp(github, 'acme/in-readme', { files: { 'README.md': `Use ${credential} to log in.` } });
  publishApp(github, 'acme/long-readme', { files: { 'README.md': '日本語の説明。\n'.repeat(40_000) } });
  publishApp(github, 'acme/many-findings', { fields: { stfs: Array.from({ length: 5000 }, () => ({})) } });
  const aliases = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`);
  publishApp(github, 'acme/aliases', { files: { 'template.yaml': `a0: &a0 x\n${aliases.join('\n')}` } });
  publishApp(github, 'acme/nesting', { files: { 'template.yaml': '['.repeat(100_000) } });

  const run = await discover();

  expect(registry.ids()).toEqual(['acme/in-readme', 'acme/long-readme']);
  expect(registry.verdicts()).toMatchObject({
    'acme/in-code': 'rejected: secret',
    'acme/aliases': 'rejected: yaml-syntax',
    'acme/nesting': 'rejected: yaml-syntax',
  });
  const everything = JSON.stringify([registry.files(), run.log, run.summary]);
  expect(everything).not.toContain(credential);
  expect(everything).not.toContain(github.token);
  expect(everything).not.toContain('\uFFFD');
  expect(everything.length).toBeLessThan(100_000);
  expect(registry.detail('acme/in-readme').readme).toMatch(/^Use .* to log in\./);
  expect(registry.detail('acme/long-readme').readme).toMatch(/^日本語の説明。/);
});
