import { expect, test } from 'vitest';
import { publishApp } from '../support/apps.js';
import { operate, readBy } from '../support/operator.js';

test('owners narrows the topic to accounts, not to their logins', async () => {
  const { github, registry, discover, refusal } = await operate();
  for (const id of ['acme/tool', 'labs/probe', 'stranger/tool']) publishApp(github, id);
  await discover();
  await discover({ owners: 'Acme\nlabs' });
  expect(registry.ids()).toEqual(['acme/tool', 'labs/probe']);
  expect(registry.verdicts()).toEqual({ 'stranger/tool': 'removed: not-selected' });

  github.renameAccount('labs', 'acme-labs');
  publishApp(github, 'labs/trap');
  const { warnings } = await discover({ owners: 'acme, labs' });
  expect(registry.ids()).toEqual(['acme/tool', 'labs/probe']);
  expect(warnings).toEqual([expect.stringContaining('passed to another account')]);

  expect(await refusal({ owners: 'amce' })).toMatch(/no account amce/);
});

test('private repositories are listed only for their owners, in a registry that is not public', async () => {
  const { github, registry, discover, refusal, action } = await operate();
  github.seesPrivate = true;
  const home = publishApp(github, 'operator/own', { repo: 'operator/registry' });
  publishApp(github, 'acme/open');
  publishApp(github, 'acme/secret', { private: true });
  publishApp(github, 'acme/internal', { private: true, internal: true });
  publishApp(github, 'partner/secret', { private: true });
  const inputs = { owners: 'acme, operator', private: true };

  expect(await refusal({ private: true })).toContain('owners');
  const exposed = await action(inputs);
  expect([exposed.errors, readBy(exposed)]).toEqual([[expect.stringContaining('is public')], []]);
  await discover({ owners: 'acme' });
  expect(JSON.stringify(registry.files())).not.toMatch(/secret|internal/);

  home.private = true;
  await discover(inputs);
  expect(registry.ids()).toEqual(['acme/internal', 'acme/open', 'acme/secret', 'operator/own']);
  expect(JSON.stringify(registry.files())).not.toContain('partner');

  github.seesPrivate = false;
  home.granted = true;
  expect(await refusal(inputs)).toMatch(/no longer sees the 2 private repositories/);

  await discover({ owners: 'acme' });
  expect([registry.ids(), registry.statusRows()]).toEqual([['acme/open'], []]);
});
