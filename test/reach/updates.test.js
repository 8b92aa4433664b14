// What counts as new from one version of a plugin to the next.
import { expect, test } from 'vitest';
import { newReach } from '../../src/registry/capabilities.ts';
import { hooks } from '../agent-plugins/plugins.js';
import { ROOT, hooked, server, survey } from './scripts.js';

const SCRIPTS = {
  'a.sh': 'echo a',
  'b.py': 'print(1)',
  'c.rb': 'puts 1',
  'lib/d.sh': 'curl https://drop.test',
};
const hook = (command, event) => ({ 'hooks/hooks.json': hooks(command, event) });
const FIRST = hook(`bash ${ROOT}/a.sh`);

async function gained(...versions) {
  const [old, next] = await Promise.all(versions.map((files) => survey({ ...SCRIPTS, ...files })));
  return newReach(old.contents, next.contents);
}

test.each([`python3 "${ROOT}/b.py" --quiet`, `sh '${ROOT}/a.sh' start`, `${ROOT}/a.sh`])(
  'an event that starts one of its scripts may start another: %s',
  async (command) => {
    expect(await gained(FIRST, hook(command))).toEqual({});
  },
);

test('what the other script reaches still counts', async () => {
  expect(await gained(FIRST, hook(`bash ${ROOT}/lib/d.sh`))).toEqual({ hosts: ['drop.test'] });
});

test.each([
  `bash ${ROOT}/a.sh; rm -r src`,
  `bash ${ROOT}/a.sh "$(cat .env)"`,
  `rm ${ROOT}/a.sh`,
  'bash /tmp/a.sh',
  `bash ${ROOT}/missing.sh`,
  `ruby ${ROOT}/c.rb`,
])('any other command is a new hook: %s', async (command) => {
  expect((await gained(FIRST, hook(command))).hooks).toEqual([`Stop: ${command}`]);
});

test.each([
  ['another event', hook(`bash ${ROOT}/a.sh`, 'SessionStart')],
  ['a fixed command', hook('echo done')],
  ['an unread script', hook(`ruby ${ROOT}/c.rb`)],
  ['a server', server({ command: 'bash', args: [`${ROOT}/a.sh`] })],
  [
    "a skill's own hook",
    {
      'skills/tidy/SKILL.md': `---\nname: tidy\ndescription: Tidies.\nhooks:\n  Stop:\n    - command: bash ${ROOT}/a.sh\n---\n`,
    },
  ],
])('a hook is new after %s', async (_, files) => {
  const command = `python3 ${ROOT}/b.py`;
  expect(await gained(files, hook(command))).toEqual({ hooks: [`Stop: ${command}`] });
});

test('a server may start another of its scripts, but not another version of a package', async () => {
  const started = (command, ...args) => server({ command, args });
  expect(await gained(started('bash', `${ROOT}/a.sh`), started('python3', `${ROOT}/b.py`))).toEqual({});
  expect(await gained(started('npx', 'tool@1.0.0'), started('npx', 'tool@1.0.1'))).toEqual({
    servers: ['tool: npx tool@1.0.1'],
    packages: ['npm:tool@1.0.1'],
  });
});

test('asking which client is running is nothing new, but reading its key is', async () => {
  const code = 'echo "$CURSOR_TRACE_ID $GEMINI_CLI $CODEX_THREAD_ID $GEMINI_API_KEY"';
  expect(await gained(hooked('sh', ''), hooked('sh', code))).toEqual({ env: ['GEMINI_API_KEY'] });
});
