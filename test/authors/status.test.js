import { expect, test } from 'vitest';
import { publishApp, release } from '../support/apps.js';
import { createWorld } from '../support/world.js';

test('status says why each repository is or is not listed', async () => {
  const { github, action, cli, clone } = await createWorld();
  const renamed = publishApp(github, 'acme/listed');
  const mended = publishApp(github, 'acme/mended', { fields: { description: undefined } });
  publishApp(github, 'acme/untopical', { topics: [] });
  publishApp(github, 'acme/secret', { private: true });
  await action();
  github.move(renamed, 'acme/renamed');
  release(mended, 'acme/mended', 'v1.0.1');
  publishApp(github, 'acme/late', { repo: 'stranger/late' });

  const cwd = clone();
  const ask = async (name, env) => {
    const { code, stdout } = await cli(['status', name, '--json'], { cwd, env });
    return { code, ...JSON.parse(stdout) };
  };
  expect(await ask('acme/renamed')).toMatchObject({
    code: 0,
    state: 'listed',
    apps: [{ id: 'acme/listed', version: 'v1.0.0' }],
  });
  expect(await ask('acme/mended')).toMatchObject({
    code: 1,
    state: 'rejected',
    findings: [{ rule: 'schema' }],
    next: { state: 'listed' },
  });
  expect(await ask('stranger/late')).toMatchObject({
    state: 'not-crawled',
    next: { state: 'rejected', findings: [{ rule: 'namespace-not-owned' }] },
  });
  expect(await ask('acme/secret')).toMatchObject({ code: 1, state: 'not-found' });
  github.seesPrivate = true;
  expect(await ask('acme/secret')).toMatchObject({ code: 1, state: 'private' });

  const offline = { GITHUB_TOKEN: undefined };
  expect(await ask('ACME/Mended', offline)).toMatchObject({ state: 'rejected' });
  expect(await ask('acme/untopical', offline)).toMatchObject({ state: 'unknown' });

  const { stdout } = await cli(['status', `${github.url}/acme/untopical`], { cwd });
  expect(stdout).toContain('acme/untopical is not listed: it does not have the topic d6e-app');
  expect((await cli(['status', 'acme'], { cwd })).code).toBe(2);
  expect((await cli(['status', 'acme/renamed'])).stderr).toContain('--registry-path');
});
