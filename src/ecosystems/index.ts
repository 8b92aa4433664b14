import { UsageError } from '../support/errors.ts';
import { agentPlugins } from './agent-plugins/index.ts';
import { d6e } from './d6e/index.ts';
import type { Ecosystem } from './ecosystem.ts';

/** By the name of their folder. */
export const ECOSYSTEMS: Record<string, Ecosystem> = { d6e, 'agent-plugins': agentPlugins };

export function ecosystemNamed(name = 'd6e'): Ecosystem {
  const found = Object.values(ECOSYSTEMS).find((ecosystem) => ecosystem.name === name.toLowerCase());
  if (!found)
    throw new UsageError(`There is no ecosystem "${name}". Use ${Object.keys(ECOSYSTEMS).join(' or ')}.`);
  return found;
}
