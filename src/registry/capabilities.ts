import type { Capabilities } from './formats.ts';
import type { Contents } from './lock.ts';

export function gainedCapabilities(old: Capabilities = {}, next: Capabilities = {}): Capabilities {
  const gained = Object.entries(next).map(
    ([kind, items]) => [kind, items.filter((item) => !old[kind]?.includes(item))] as const,
  );
  return Object.fromEntries(gained.filter(([, items]) => items.length > 0));
}

/** What `next` can reach that `old` could not. A file that could not be read may do anything once it changes. */
export function newReach(old: Contents, next: Contents): Capabilities {
  const gained = gainedCapabilities(old.capabilities, next.capabilities);
  const changed = Object.entries(next.opaque ?? {})
    .filter(([path, id]) => old.opaque?.[path] !== id && !gained.unread?.includes(path))
    .map(([path]) => path);
  return changed.length > 0 ? { ...gained, 'changed and unread': changed } : gained;
}

export const describeCapabilities = (capabilities: Capabilities): string =>
  Object.entries(capabilities)
    .map(([kind, items]) => `${kind}: ${items.join(', ')}`)
    .join('; ');
