import type { Capabilities } from './formats.ts';
import type { Contents } from './lock.ts';

/** The items that `old` lacks. Another script on a known trigger is not one: editing the first could do as much. */
export function gainedCapabilities(old: Contents, next: Contents): Capabilities {
  const gained = Object.entries(next.capabilities).map(([kind, items]) => {
    const known = new Set<string | undefined>(Object.values(old.triggers?.[kind] ?? {}));
    const isNew = (item: string) =>
      !old.capabilities[kind]?.includes(item) && !known.has(next.triggers?.[kind]?.[item]);
    return [kind, items.filter(isNew)] as const;
  });
  return Object.fromEntries(gained.filter(([, items]) => items.length > 0));
}

/** What `next` can reach that `old` could not. A file that could not be read may do anything once it changes. */
export function newReach(old: Contents, next: Contents): Capabilities {
  const gained = gainedCapabilities(old, next);
  const changed = Object.entries(next.opaque ?? {})
    .filter(([path, id]) => old.opaque?.[path] !== id && !gained.unread?.includes(path))
    .map(([path]) => path);
  return changed.length > 0 ? { ...gained, 'changed and unread': changed } : gained;
}

export const describeCapabilities = (capabilities: Capabilities): string =>
  Object.entries(capabilities)
    .map(([kind, items]) => `${kind}: ${items.join(', ')}`)
    .join('; ');
