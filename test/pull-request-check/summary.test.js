import { expect, test } from 'vitest';
import { entry } from '../support/operator.js';
import { publishApp, release } from '../support/apps.js';
import { effect, reviewing } from './pull-request.js';

test('the reviewer sees the pinned commit: its owner, steps, prompt, reach and warnings', async () => {
  const { github, discover, propose } = await reviewing();
  const docker = {
    name: 'ocr',
    runtime: 'docker',
    description: 'Reads.',
    image: 'images.example.com/ocr:1',
    env: { OCR_KEY: '' },
  };
  const prompt = 'Keep the books.\u202E\n```\n::add-mask::prompt\n<img src=x>';
  const repo = publishApp(github, 'acme/tool', {
    fields: { stfs: [docker], effects: [effect('https://in.example.net/x')], template_prompt: prompt },
  });
  await discover();
  const pinned = repo.head;
  release(repo, 'acme/tool', 'v1.0.0', { fields: { template_prompt: 'Pushed after the tag.' }, tag: false });

  const run = await propose({ apps: [entry('acme/tool', { version: 'v1.0.0' })] });
  expect(run.code, run.log).toBe(0);
  for (const fact of [
    pinned,
    `acme (id ${repo.owner.id})`,
    'in.example.net',
    'OCR_KEY',
    'images.example.com/ocr:1 (unchecked',
    'hidden-text',
  ]) {
    expect(run.shown).toContain(fact);
  }
  expect(run.shown).toMatch(/^1\. .*ocr[^]*^2\. .*send/m);
  expect(run.summary).toContain(
    '````text\nKeep the books.⟨U+202E⟩\n```\n::add-mask::prompt\n<img src=x>\n````',
  );
  expect(run.shown).not.toContain('Pushed after the tag');
  expect(run.commands).toEqual([]);
});

test('a raised version shows what is new since the reviewed one', async () => {
  const { github, discover, propose, setList } = await reviewing();
  const repo = publishApp(github, 'acme/tool', { fields: { template_prompt: 'Be exact.\nBe kind.' } });
  setList({ apps: [entry('acme/tool', { version: 'v1.0.0' })] });
  await discover();
  const fields = { template_prompt: 'Be exact.\nBe brief.', effects: [effect('https://new.example.net/x')] };
  release(repo, 'acme/tool', 'v1.1.0', { fields, files: { 'stfs/main.js': 'return 2;\n' } });
  expect((await discover()).warnings).toEqual([
    expect.stringMatching(/acme\/tool gains hosts: new\.example\.net in v1\.1\.0, which is held/),
  ]);

  const { shown } = await propose({ apps: [entry('acme/tool', { version: 'v1.1.0' })] });
  expect(shown).toContain('New since v1.0.0: hosts: new.example.net');
  expect(shown).toContain('stfs/main.js (changed)');
  expect(shown).toContain(' Be exact.\n-Be kind.\n+Be brief.');
});

test('removals, lifted holds, grants and blocks are named with the apps that they affect', async () => {
  const { github, discover, propose, setList } = await reviewing();
  for (const id of ['acme/dropped', 'acme/held', 'spammer/one', 'spammer/two']) publishApp(github, id);
  publishApp(github, 'brand/real', { repo: 'brand-inc/real' });
  setList({ apps: [entry('acme/dropped'), entry('acme/held', { version: 'v1.0.0' })] });
  await discover();

  const run = await propose({
    apps: [entry('acme/held')],
    namespaces: [{ namespace: 'brand', owners: ['brand-inc', 'brand-ink'] }],
    blocked: [{ owner: 'Spammer', reason: 'Spam.' }],
  });
  expect(run.code, run.log).toBe(0);
  expect([...run.shown.matchAll(/\[!WARNING\]\n> (.*)/g)].map(([, text]) => text)).toEqual([
    expect.stringMatching(/^Hold lifted: acme\/held.*v1\.0\.0/),
    expect.stringMatching(/^Removal: acme\/dropped/),
    expect.stringMatching(/^Grant: the namespace brand goes to brand-inc, brand-ink.*lists brand\/real/),
    expect.stringMatching(/^Block: every repository of spammer.*removes spammer\/one, spammer\/two/),
  ]);
  expect(run.warnings).toEqual([expect.stringContaining('There is no brand-ink')]);
});

test('an edit that gives the badge to a new owner says so', async () => {
  const { github, discover, propose, setList } = await reviewing();
  const repo = publishApp(github, 'acme/tool');
  setList({ apps: [entry('acme/tool')] });
  await discover();
  github.move(repo, 'buyer/tool');
  await discover();
  const { shown } = await propose({ apps: [entry('acme/tool', { version: 'v1.0.0' })] });
  expect(shown).toMatch(/New holder: acme\/tool .* gives the badge to buyer\/tool/);
});
