import { expect, test } from 'vitest';
import { publishApp, release } from '../support/apps.js';
import { entry, operate } from '../support/operator.js';

const ID = 'acme/tool';
const yank = (version, reason) => entry(ID, { version, reason });

test('a yank takes a version out, says why, and can be taken back', async () => {
  const { github, registry, discover, setList, edit } = await operate();
  const repo = publishApp(github, ID, { files: { 'README.md': 'First.' } });
  await discover();
  release(repo, ID, 'v2.0.0', { files: { 'README.md': 'Second.', 'CHANGELOG.md': '## 2.0.0\nFaster.' } });
  await discover();
  edit(`${ID}.yaml`, (detail) => (detail.icon = 'star'));
  await discover();
  const whole = registry.detail(ID);

  setList({ yanked: [yank('2.0.0', 'Loses data')] });
  await discover();
  expect(registry.detail(ID)).toMatchObject({ readme: 'First.', versions: [{ version: 'v1.0.0' }] });
  expect(registry.status(ID).findings).toMatchObject([
    { rule: 'yanked', message: expect.stringContaining('v2.0.0: Loses data.') },
  ]);

  publishApp(github, ID, { repo: 'acme/usurper' });
  setList({ yanked: [yank('v1.0.0'), yank('v2.0.0'), yank('v9.0.0')] });
  const { warnings } = await discover();
  expect([registry.ids(), registry.detail(ID)]).toEqual([[], undefined]);
  expect(registry.verdicts()).toEqual({ [ID]: 'removed: yanked', 'acme/usurper': 'rejected: name-taken' });
  expect(warnings).toEqual([expect.stringContaining('acme/tool v9.0.0')]);

  setList({});
  await discover();
  expect(registry.detail(ID)).toEqual(whole);
});

test('yanking the reviewed version does not pass its badge upward', async () => {
  const { github, registry, discover, setList } = await operate();
  const repo = publishApp(github, ID);
  await discover();
  release(repo, ID, 'v2.0.0');
  const apps = [entry(ID, { version: 'v2.0.0' })];
  setList({ apps });
  await discover();
  release(repo, ID, 'v3.0.0');

  setList({ apps, yanked: [yank('v2.0.0')] });
  await discover();
  expect(Object.keys(registry.pins(ID))).toEqual(['v1.0.0']);
  expect(registry.verdicts()).toEqual({ [ID]: 'listed: awaiting-review, yanked' });
});
