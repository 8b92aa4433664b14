import { credentialsIn } from '../../scan/credentials.ts';

export const NAME_FIX = 'Use up to 100 lowercase letters, digits and hyphens, such as "my-plugin".';

/** Whether it can name a plugin for any tool, and be published as a file's name. */
export const isPluginName = (name: unknown): name is string =>
  typeof name === 'string' && /^[A-Za-z\d][\w.-]{0,99}$/.test(name) && credentialsIn(name).length === 0;

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** Lowercase words joined by hyphens. Cursor reads every name like this, so names that match here collide. */
export const slugOf = (name: string): string => (name.toLowerCase().match(/[a-z\d]+/g) ?? []).join('-');

export const listed = (names: string[]): string =>
  [names.slice(0, -1).join(', '), ...names.slice(-1)].filter(Boolean).join(' and ');
