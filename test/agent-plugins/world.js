import { expect } from 'vitest';
import { operate } from '../support/operator.js';
import { MARKETPLACE } from './plugins.js';

export async function pluginWorld(files) {
  const world = await operate(files);
  return {
    ...world,
    create: (name, files) => world.github.create(name, { topics: ['claude-code-plugin'], files }),
    async discover(inputs, options) {
      const run = await world.action({ ecosystem: 'agent-plugins', ...inputs }, options);
      expect(run.code, run.log).toBe(0);
      return run;
    },
    /** Each entry's id to its commit. */
    served: () =>
      Object.fromEntries(
        JSON.parse(world.remote.read(MARKETPLACE)).plugins.map(({ metadata, source }) => [
          metadata.id,
          source.sha,
        ]),
      ),
  };
}
