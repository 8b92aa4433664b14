import { expect, test } from 'vitest';
import { publishApp } from '../support/apps.js';
import { scratchFolder } from '../support/folder.js';
import { isRead, numbered } from '../support/operator.js';
import { hurriedClock, onNewStage, registryOf } from './in-process.js';

test('a run that has read for 50 minutes publishes what it has, and the next continues', () =>
  onNewStage(async (stage) => {
    for (const id of numbered(300)) publishApp(stage.github, id);
    const registry = registryOf(stage, scratchFolder());
    const clock = hurriedClock();
    stage.github.intercept = (request) => void (isRead(request) && clock.sleep(6 * 60_000));

    expect((await registry.run({ clock })).warnings).toEqual([expect.stringContaining('50 minutes')]);
    expect(registry.ids().length).toBeGreaterThan(0);
    expect(registry.ids().length).toBeLessThan(300);

    await registry.run();
    expect(registry.ids()).toHaveLength(300);
  }));
