import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { publishApp } from '../support/apps.js';
import { operate } from '../support/operator.js';

const BAD_INPUTS = [
  ['command', 'discovr'],
  ['token', ''],
  ['ecosystem', 'constructor'],
  ['topics', 'two words'],
  ['repository', 'no-owner'],
  ['full', 'maybe'],
  ['max-removals', '-1'],
  ['max-removals', '10%'],
  ['registry-path', '../outside'],
  ['registry-path', 'verified-apps.yaml'],
  ['verified-path', 'registry'],
];

test('a bad input gives one error that names it, before GitHub is asked anything', async () => {
  const { github, refusal } = await operate();
  publishApp(github, 'acme/tool');

  for (const [name, value] of BAD_INPUTS) {
    const error = await refusal({ [name]: value });
    expect.soft(error.includes(name) || (value !== '' && error.includes(value)), error).toBe(true);
  }
  expect(github.requests).toEqual([]);
});

test('a workflow that forgot to check out is told so', async () => {
  const { github, refusal } = await operate();
  publishApp(github, 'acme/tool');
  const prepare = (workspace) => {
    for (const name of ['.git', 'registry', 'verified-apps.yaml'])
      rmSync(join(workspace, name), { recursive: true });
  };

  expect(await refusal({}, { prepare })).toContain('checkout');
});
