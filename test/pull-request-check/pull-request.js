import { stringify } from 'yaml';
import { operate } from '../support/operator.js';

export const effect = (url) => ({
  name: 'send',
  description: 'Sends.',
  url,
  method: 'POST',
  header_mappings: {},
  body_mappings: {},
});

/** A world in which pull requests change the verified list. */
export async function reviewing() {
  const world = await operate();
  return {
    ...world,
    /** Runs the check. `lines` are its error annotations as `[line, rule]`, and `shown` its summary unescaped. */
    async propose(list, { files, ...options } = {}) {
      const text = list?.constructor === Object ? stringify({ apps: [], ...list }) : list;
      const pullRequest = world.remote.pullRequest({ 'verified-apps.yaml': text, ...files });
      const run = await world.action({}, { pullRequest, ...options });
      const annotations = run.commands.filter(
        ({ command, file }) => command === 'error' && file === 'verified-apps.yaml',
      );
      return {
        ...run,
        lines: annotations.map(({ line, title }) => [Number(line), title]),
        shown: run.summary.replace(/\\(.)/g, '$1'),
      };
    },
  };
}
