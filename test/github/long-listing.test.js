import { expect, test } from 'vitest';
import { hurriedClock, onNewStage, registryOf } from '../properties/in-process.js';
import { publishApp } from '../support/apps.js';
import { scratchFolder } from '../support/folder.js';
import { isListing, numbered } from '../support/operator.js';

const HOUR = 3_600_000;
/** At this speed, listing the test's 3,500 repositories takes 52 minutes. */
const SLOWER = 30;

test('a topic that takes a whole run to list is covered in turns, with its changes and removals', () =>
  onNewStage(async (stage) => {
    const { github } = stage;
    const apps = numbered(3500).flatMap((id, n) => {
      if (n % 250 === 0) return publishApp(github, id);
      github.create(id, { topics: ['d6e-app'] });
      return [];
    });
    const registry = registryOf(stage, scratchFolder());
    async function runAt(hour) {
      const clock = hurriedClock();
      await clock.sleep(hour * HOUR - Date.now() + 1000);
      github.refillBudgets();
      github.listings = new Map();
      github.intercept = (request) =>
        isListing(request) &&
        (({ answer }) => {
          const reply = answer();
          clock.sleep(request.effort * SLOWER);
          return reply;
        });
      const start = clock.now();
      const run = await registry.run({ clock });
      expect(clock.now() - start).toBeLessThan(0.75 * HOUR);
      expect(run.warnings).toContainEqual(expect.stringContaining('take turns at 2 parts'));
      return run;
    }

    await runAt(0);
    expect(registry.ids()).toEqual(apps.slice(0, 8).map(({ fullName }) => fullName));
    await runAt(1);
    expect(registry.ids()).toHaveLength(apps.length);

    const gone = [apps[0], apps[7], apps.at(-1)];
    for (const repo of gone) github.delete(repo);
    await runAt(2);
    expect(registry.ids()).toContain(apps.at(-1).fullName);
    await runAt(3);
    expect(registry.ids()).toEqual(apps.filter((repo) => !gone.includes(repo)).map((repo) => repo.fullName));
    expect((await runAt(4)).plan.writes.size).toBe(0);
  }));
