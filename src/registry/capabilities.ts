import type { Capabilities } from './formats.ts';

export function gainedCapabilities(old: Capabilities = {}, next: Capabilities = {}): Capabilities {
  const gained = Object.entries(next).map(
    ([kind, items]) => [kind, items.filter((item) => !old[kind]?.includes(item))] as const,
  );
  return Object.fromEntries(gained.filter(([, items]) => items.length > 0));
}

export const describeCapabilities = (capabilities: Capabilities): string =>
  Object.entries(capabilities)
    .map(([kind, items]) => `${kind}: ${items.join(', ')}`)
    .join('; ');
