import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/folder.js';
import { histories } from './history.js';
import { Coverage, onNewStage, registryOf, sampling } from './in-process.js';
import { TrustModel } from './model.js';

const SITUATIONS = [
  'a name follows a transfer',
  'a name is taken by grant',
  'a removed name is taken over',
  'a re-registered login is refused',
  'an entry moves a name',
  'a copy is refused',
  'a badge follows a rename',
  'a verified app is transferred',
  'a verified app is re-created',
  'a newer version is held',
  'a review freezes an untagged pin',
  'the tag of a frozen pin moves',
];

test(
  'no name or badge reaches an account that it was not granted to, and no frozen pin changes',
  { timeout: 0 },
  async () => {
    const folder = scratchFolder();
    const coverage = new Coverage();

    const property = fc.asyncProperty(histories(16), (history) =>
      onNewStage(async (stage) => {
        const registry = registryOf(stage, folder);
        const model = new TrustModel(stage, coverage.reached);
        for (const round of history) {
          for (const step of round) stage.play(step);
          await registry.run();
          model.observe(registry);
        }
        const settled = registry.files();
        await registry.run();
        expect(registry.files(), 'a run with nothing new').toEqual(settled);
      }),
    );
    await fc.assert(property, sampling(60));

    expect(coverage.missing(SITUATIONS)).toEqual([]);
  },
);
