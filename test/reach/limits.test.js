import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Effort } from '../../src/ecosystems/agent-plugins/reach/effort.ts';
import { factsOfScript } from '../../src/ecosystems/agent-plugins/reach/scripts/index.ts';
import { skill } from '../agent-plugins/plugins.js';
import { hooked, survey } from './scripts.js';

const times = (length, make) => Array.from({ length }, (_, n) => make(n));
const nested = (open, close) => `${open.repeat(20_000)}1${close.repeat(20_000)}`;

test.each([
  ['sh', 'deep substitutions', `echo ${nested('$(a ', ')')}`],
  ['sh', 'deep blocks', nested('{ ', '; }')],
  ['sh', 'a value that doubles', `v0=x\n${times(60, (n) => `v${n + 1}="$v${n}$v${n}"`).join('\n')}`],
  ['sh', 'code that runs itself', 'a=\'eval "$a"\'; eval eval eval eval eval eval eval true'],
  ['py', 'deep lists', nested('[', ']')],
  ['py', 'a value that doubles', `v0 = "x"\n${times(60, (n) => `v${n + 1} = v${n} + v${n}`).join('\n')}`],
  ['js', 'deep calls', nested('f(', ')')],
  ['ts', 'syntax that makes the parser backtrack', `${'f<T>(a ? (b) : async (c = '.repeat(40)}1`],
])('%s with %s is unread, and the plugin still lists', async (ending, _, code) => {
  const { listed, seen } = await survey(hooked(ending, code));
  expect([listed, seen.unread]).toEqual([true, expect.arrayContaining([`hooks/main.${ending}`])]);
});

test('a script that would take the parser many minutes is cut off, and then its commit has no time left', () => {
  const effort = new Effort({ seconds: 0.05, scriptSeconds: 10 });
  expect(factsOfScript('typescript', 'a<b;'.repeat(250_000), effort).parsed).toBe(false);
  expect(factsOfScript('shell', 'true', effort).parsed).toBe(false);
  expect(factsOfScript('typescript', 'a<b;', new Effort()).parsed).toBe(true);
});

test('a page that cannot be followed to its end is unread', async () => {
  const { seen, opaque } = await survey({
    'skills/work/SKILL.md': skill(
      'work',
      `See more.md.\n${'!`true` '.repeat(200)}!\`curl https://late.test\``,
    ),
    'skills/work/more.md': 'a'.repeat(1_000_001),
  });
  const unread = ['skills/work/SKILL.md', 'skills/work/more.md'];
  expect([seen, Object.keys(opaque)]).toEqual([{ unread }, unread]);
});

test('a change among the items that are not listed still shows', async () => {
  const hostsWith = async (last) => {
    const code = [...times(300, (n) => `a${n}`), last].map((name) => `curl https://${name}.test`).join('\n');
    return (await survey(hooked('sh', code))).seen.hosts;
  };
  const [old, next] = [await hostsWith('y'), await hostsWith('z')];
  expect(old).toHaveLength(201);
  expect(next.filter((host) => !old.includes(host))).toEqual([expect.stringMatching(/^and 101 more/)]);
});

test("scripts past the plugin's limit are unread", async () => {
  const files = times(12, (n) => [`bin/${n + 10}.sh`, `#${n}${' '.repeat(999_000)}`]);
  expect((await survey(Object.fromEntries(files))).seen).toEqual({ unread: ['bin/21.sh'] });
});

test('a file that is too large to search is owned up to', async () => {
  const { caveats } = await survey({ 'data.csv': 'a'.repeat(1_000_001) });
  expect(caveats).toEqual([expect.stringMatching(/search for credentials: 1 file/)]);
});

test('whatever follows a call, its host is found', async () => {
  const pieces = [
    ...'(){}[]"\'`$\\\n;|&<>=.,:#*/ ',
    'a',
    'if ',
    'eval ',
    'import ',
    'curl ',
    '\u16A2',
    '\u16DE',
    '<<E\n',
  ];
  const starts = {
    sh: 'curl https://a.test\n',
    py: 'open("https://a.test")\n',
    js: 'fetch("https://a.test");\n',
  };
  const tail = fc.array(fc.constantFrom(...pieces), { maxLength: 12 });
  const property = fc.asyncProperty(fc.constantFrom(...Object.keys(starts)), tail, async (ending, rest) => {
    const { listed, seen } = await survey(hooked(ending, starts[ending] + rest.join('')));
    expect([listed, seen.hosts]).toEqual([true, expect.arrayContaining(['a.test'])]);
  });
  await fc.assert(property, { seed: 12, numRuns: 100 });
});
