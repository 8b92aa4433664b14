// In process, as only there can a ceiling be lowered.
import { expect, test } from 'vitest';
import { CEILINGS } from '../../src/plan/ceilings.ts';
import { onNewStage, registryOf } from '../properties/in-process.js';
import { publishApp, release } from '../support/apps.js';
import { scratchFolder } from '../support/folder.js';
import { numbered } from '../support/operator.js';

const under = (ceiling) => ({ ceilings: { ...CEILINGS, ...ceiling } });

test.each([{ apps: 3 }, { lock: 1000 }])(
  'past %o newcomers wait, and listed and verified apps do not',
  (ceiling) =>
    onNewStage(async (stage) => {
      const registry = registryOf(stage, scratchFolder());
      const [repo] = numbered(3).map((id) => publishApp(stage.github, id));
      await registry.run();
      release(repo, 'acme/app-0000', 'v2.0.0');
      for (const id of ['late/comer', 'wanted/tool']) publishApp(stage.github, id);
      stage.verify('wanted/tool', {});

      expect((await registry.run(under(ceiling))).warnings).toEqual([expect.stringContaining('is full')]);
      expect(registry.ids()).toEqual(['wanted/tool', ...numbered(3)]);
      expect(registry.row('acme/app-0000').latestVersion).toBe('v2.0.0');
      expect(registry.verdicts()).toEqual({ 'late/comer': 'pending: registry-full' });
      expect((await registry.run(under(ceiling))).plan.writes.size).toBe(0);

      await registry.run();
      expect([registry.ids().length, registry.verdicts()]).toEqual([5, {}]);
    }),
);

test('one run cannot overshoot the ceiling, and repositories past theirs are counted', () =>
  onNewStage(async (stage) => {
    const registry = registryOf(stage, scratchFolder());
    for (const id of numbered(10)) publishApp(stage.github, id);
    const { warnings } = await registry.run(under({ apps: 4, repositories: 7 }));
    expect(registry.ids()).toHaveLength(4);
    expect(Object.values(registry.verdicts())).toEqual(Array(3).fill('pending: registry-full'));
    expect(warnings).toContainEqual(expect.stringContaining('3 repositories have no status'));
  }));

test('what does not fit in one run’s memory is read by the next ones', () =>
  onNewStage(async (stage) => {
    const registry = registryOf(stage, scratchFolder());
    const files = { 'README.md': 'Words. '.repeat(2000) };
    for (const id of numbered(250)) publishApp(stage.github, id, { files });
    await registry.run(under({ reading: 100_000 }));
    expect(registry.ids().length).toBeGreaterThan(0);
    expect(registry.ids().length).toBeLessThan(250);
    await registry.run();
    expect(registry.ids()).toHaveLength(250);
  }));

test('the index and the status stay under their size, and lose no row', () =>
  onNewStage(async (stage) => {
    const registry = registryOf(stage, scratchFolder());
    const description = 'A long sentence about this app. '.repeat(6).trim();
    for (const id of numbered(20)) publishApp(stage.github, id, { fields: { description }, tag: false });
    stage.verify('acme/app-0000', {});
    const { warnings } = await registry.run(under({ file: 4000 }));

    expect(warnings).toEqual(['index.yaml', 'status.yaml'].map((file) => expect.stringContaining(file)));
    for (const file of ['index.yaml', 'status.yaml'])
      expect(registry.files()[file].length, file).toBeLessThan(4000);
    expect([registry.ids(), registry.rows()[0].description]).toEqual([numbered(20), description]);
    expect(registry.detail('acme/app-0001').description).toBe(description);
  }));
