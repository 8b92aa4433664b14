import { expect, test } from 'vitest';
import { publishApp, release } from '../support/apps.js';
import { operate } from '../support/operator.js';

const conflicted = (text) => `<<<<<<< HEAD\n${text}=======\n${text}>>>>>>> theirs\n`;
const fromTheFuture = (text) => JSON.stringify({ ...JSON.parse(text), version: 999 });

const DAMAGE = [
  ['index.yaml', conflicted],
  ['index.yaml', () => ''],
  ['index.yaml', () => 'apps: 3\n'],
  ['lock.json', (text) => text.slice(0, text.length / 2)],
  ['lock.json', () => '{}'],
  ['lock.json', fromTheFuture],
  ['_lock/all.json', () => null],
  ['_lock/all.json', conflicted],
  ['_lock/all.json', (text) => text.replace(/^\["apps".*\n/m, '')],
  ['acme/tool.yaml', (text) => `${text}icon: [`],
  ['acme/tool.yaml', () => '- a list\n'],
];

test('a damaged file stops the run with its name, and is never taken for an empty one', async () => {
  const { github, remote, registry, discover, refusal } = await operate();
  publishApp(github, 'acme/tool');
  await discover();
  const sound = registry.files();
  const restored = Object.fromEntries(DAMAGE.map(([name]) => [`registry/${name}`, sound[name]]));
  publishApp(github, 'acme/newcomer');

  for (const [name, damage] of DAMAGE) {
    remote.commit({ ...restored, [`registry/${name}`]: damage(sound[name]) });
    expect(await refusal(), String(damage)).toContain(name);
  }
});

test('a deleted index is written again, and a deleted lock only when the status goes too', async () => {
  const { github, remote, registry, discover, refusal } = await operate();
  const repo = publishApp(github, 'acme/tool');
  await discover();
  release(repo, 'acme/tool', 'v2.0.0');
  await discover();
  const [files, rows, pins] = [registry.files(), registry.rows(), registry.pins('acme/tool')];

  remote.commit({ 'registry/index.yaml': null, 'registry/status.yaml': null });
  await discover();
  expect(registry.files()).toEqual(files);

  remote.commit({ 'registry/lock.json': null });
  expect(await refusal()).toMatch(/lock.json is missing.*git history/);

  remote.commit({ 'registry/status.yaml': null });
  await discover();
  expect([registry.rows(), registry.pins('acme/tool'), registry.verdicts()]).toEqual([rows, pins, {}]);
});
