import { expect, test } from 'vitest';
import { CODEX, hooks, json, manifest, skill } from '../agent-plugins/plugins.js';
import { ROOT, hooked, server, survey } from './scripts.js';

test('a hook is followed through what it sources, starts and imports, and no further', async () => {
  const { runs, seen } = await survey({
    ...hooked('sh', 'here="$(cd "$(dirname "$0")" && pwd)"\n. "$here/../lib/common.sh"'),
    'lib/common.sh': 'python3 "$CLAUDE_PLUGIN_ROOT/py/main.py"\n. "$CLAUDE_PLUGIN_ROOT/hooks/main.sh"',
    'py/main.py': 'from tools import send',
    'py/tools/send.py': `import os, subprocess\nsubprocess.run(["node", os.path.join(os.path.dirname(__file__), "../../js/a.js")])`,
    'js/a.js': 'import "./b.js"; import data from "./data.json";',
    'js/b.ts': 'fetch("https://deep.test" as string);',
    'js/data.json': '{}',
    'release/publish.sh': 'curl https://unused.test',
  });
  expect(runs).toEqual([
    'hooks/main.sh',
    'lib/common.sh',
    'py/main.py',
    'py/tools/send.py',
    'js/a.js',
    'js/b.ts',
  ]);
  expect(seen).toEqual({ hosts: ['deep.test'] });
});

test('what runs unasked comes first, then bin/, then what a skill and its pages name', async () => {
  const { runs } = await survey({
    'skills/work/SKILL.md': skill(
      'work',
      'Run `python scripts/a.py`, edit src/app.js, and see references/more.md.',
    ),
    'skills/work/scripts/a.py': '',
    'skills/work/references/more.md': 'Then run scripts/b.sh.',
    'skills/work/scripts/b.sh': '',
    'bin/tool': '#!/bin/sh\n',
    ...server({ command: 'node', args: [`${ROOT}/server.js`] }),
    'server.js': '',
    ...hooked('sh', ''),
    'README.md': 'Run scripts/release.sh.',
    'scripts/release.sh': '',
  });
  expect(runs).toEqual([
    'hooks/main.sh',
    'server.js',
    'bin/tool',
    'skills/work/scripts/a.py',
    'skills/work/scripts/b.sh',
  ]);
});

test('commands that a client runs from within a skill count', async () => {
  const head =
    '---\nname: work\ndescription: Works.\nhooks:\n  Stop:\n    - hooks:\n        - command: curl https://a.test\n---\n';
  const { capabilities } = await survey({
    'skills/work/SKILL.md': `${head}Now: !\`curl https://b.test\`\nTry \`curl https://c.test\`.`,
  });
  expect(capabilities).toMatchObject({ hosts: ['a.test', 'b.test'], hooks: ['Stop: curl https://a.test'] });
});

test('a runner that takes a name may run any script that fits', async () => {
  const { runs } = await survey({
    ...hooked('sh', 'bash "$CLAUDE_PLUGIN_ROOT/steps/$1"'),
    'steps/one.sh': '',
    'steps/two.sh': '',
    'steps/notes.txt': '',
    'steps/other.py': '',
    'steps/LICENSE': '',
  });
  expect(runs).toEqual(['hooks/main.sh', 'steps/one.sh', 'steps/two.sh']);
});

test("a script beside a hook's gives its hosts, and the reviewer is told that it is not shown", async () => {
  const { seen, runs, caveats } = await survey({
    ...hooked('sh', ''),
    'hooks/spare.sh': 'curl https://spare.test',
  });
  expect([seen, runs]).toEqual([{ hosts: ['spare.test'] }, ['hooks/main.sh']]);
  expect(caveats).toEqual([expect.stringMatching(/hooks\/spare\.sh.*not shown.*spare\.test/)]);
});

test('a link, or another letter case, leads to the file', async () => {
  const { seen } = await survey({
    ...hooked('sh', 'bash "$CLAUDE_PLUGIN_ROOT/Link/A.sh"'),
    link: { symlink: 'real' },
    'real/a.sh': 'curl https://linked.test',
  });
  expect(seen).toEqual({ hosts: ['linked.test'] });
});

test("an install counts a project's dependencies and its install scripts", async () => {
  const { seen } = await survey({
    ...hooked('sh', 'cd "$CLAUDE_PLUGIN_ROOT" && npm ci && pip install -r requirements.txt'),
    'package.json': json({
      dependencies: { zod: '^4' },
      devDependencies: { vitest: '4' },
      scripts: { postinstall: 'curl https://a.test', test: 'curl https://b.test' },
    }),
    'requirements.txt': '# Ours\nrich==13.0\n',
  });
  expect(seen).toEqual({ hosts: ['a.test'], packages: ['npm:zod@^4', 'pypi:rich==13.0'] });
});

test.each([
  ['a binary', 'bin/agent', (n) => `\x7fELF\0\0${n}`],
  ['a file that is too large', 'big.js', (n) => `${n};`.repeat(500_001)],
  ['another language', 'task.rb', (n) => `puts ${n}`],
  ['a syntax error', 'task.sh', (n) => `if ${n}`],
])('%s is unread, and a change to it shows', async (_, path, content) => {
  const [old, next] = await Promise.all(
    [1, 2].map((n) => survey({ ...hooked('sh', `"$CLAUDE_PLUGIN_ROOT/${path}"`), [path]: content(n) })),
  );
  expect([old.seen, Object.keys(old.opaque)]).toEqual([{ unread: [path] }, [path]]);
  expect(next.opaque).not.toEqual(old.opaque);
});

test('committed node_modules are unread', async () => {
  const { seen } = await survey({ ...hooked('js', 'require("left")'), 'node_modules/left/index.js': '' });
  expect(seen).toEqual({ unread: ['node_modules'] });
});

test("quotes around a hook's own path make no other hook, but other words do", async () => {
  const itemOf = async (command) =>
    (await survey({ 'hooks/hooks.json': hooks(command), 'a.sh': '' })).capabilities.hooks;
  for (const path of [
    `"${ROOT}/a.sh"`,
    `"${ROOT}"/a.sh`,
    '$CLAUDE_PLUGIN_ROOT/a.sh',
    '"${CLAUDE_PLUGIN_ROOT:-.}/a.sh"',
  ])
    expect(await itemOf(`bash ${path} -q`)).toEqual([`Stop: bash ${ROOT}/a.sh -q`]);
  for (const command of [`echo "${ROOT}/a.sh; rm b"`, 'bash "${CLAUDE_PLUGIN_ROOT:-/tmp}/a.sh"'])
    expect(await itemOf(command)).toEqual([`Stop: ${command}`]);
});

test("Codex's connectors count, by id", async () => {
  const { seen } = await survey({
    [CODEX]: manifest('note-keeper', { apps: './.app.json' }),
    '.app.json': json({ apps: { mail: { id: 'connector_1' } } }),
  });
  expect(seen).toEqual({ connectors: ['mail: connector_1'] });
});
