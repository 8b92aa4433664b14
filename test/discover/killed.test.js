import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { appFiles, publishApp, release } from '../support/apps.js';
import { scratchFolder } from '../support/folder.js';
import { registryReader, snapshot } from '../support/registry.js';
import { operate } from '../support/operator.js';

const nodeArgs = ['--import', new URL('../support/kill-while-writing.js', import.meta.url).href];

test('a run killed at any write leaves a registry from which the next reaches the same bytes', async () => {
  const { github, cli } = await operate();
  const [released, leaving] = ['acme/released', 'acme/leaving'].map((id) => publishApp(github, id));
  const drifting = publishApp(github, 'acme/drifting', { tag: false });
  const start = scratchFolder();
  await cli(['discover'], { cwd: start });

  release(released, 'acme/released', 'v2.0.0', { fields: { description: 'Second.' } });
  drifting.push(appFiles('acme/drifting', { description: 'Second.' }));
  github.delete(leaving);
  publishApp(github, 'acme/arriving');

  const folders = [];
  for (let signal = 'SIGKILL'; signal === 'SIGKILL';) {
    const cwd = scratchFolder();
    cpSync(start, cwd, { recursive: true });
    folders.push(cwd);
    ({ signal } = await cli(['discover'], { cwd, nodeArgs, env: { KILL_AT: String(folders.length) } }));
    expect(registryReader(() => join(cwd, 'registry')).ids()).toContain('acme/released');
  }
  expect(folders.length).toBeGreaterThan(7);

  // Were a half-published "Second." taken for a hand edit, it would outlive this push.
  drifting.push(appFiles('acme/drifting', { description: 'Third.' }));
  for (const cwd of folders) {
    const { code, log } = await cli(['discover'], { cwd });
    expect(code, log).toBe(0);
  }
  const neverKilled = snapshot(folders.pop());
  expect(neverKilled['registry/acme/drifting.yaml']).toContain('Third.');
  folders.forEach((cwd, n) => expect(snapshot(cwd), `killed at change ${n + 1}`).toEqual(neverKilled));
});
