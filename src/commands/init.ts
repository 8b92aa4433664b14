import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import { UserError, messageOf } from '../support/errors.ts';
import { badSetting, homeOf } from './settings.ts';

const NAME = /^[a-z0-9]([a-z0-9-]{0,62}[a-z0-9])?$/;

export const PLACEHOLDER_NAMESPACE = 'your-github-login';

/** A new repository often has these already. They are kept, and do not stop `init`. */
const isOptional = (path: string) => /^(README|CHANGELOG)\.md$/.test(path);

export interface Starter {
  namespace: string;
  name: string;
  written: string[];
  kept: string[];
}

function nameFrom(folder: string, ecosystem: Ecosystem): string {
  const words =
    basename(folder)
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join('-') ?? '';
  const topic = ecosystem.defaultTopics.find((prefix) => words.startsWith(`${prefix}-`));
  const name = topic ? words.slice(topic.length + 1) : words;
  return NAME.test(name) ? name : `my-${ecosystem.noun}`;
}

/** Writes a valid starter, and never over a file that is there. */
export function init(
  path: string,
  ecosystem: Ecosystem,
  given: { namespace?: string; name?: string },
): Starter {
  const folder = resolve(path);
  const owner = () => (existsSync(folder) ? homeOf(folder)?.name.split('/')[0] : undefined);
  const namespace = (given.namespace ?? owner() ?? PLACEHOLDER_NAMESPACE).toLowerCase();
  const name = given.name ?? nameFrom(folder, ecosystem);
  for (const [setting, value] of Object.entries({ namespace, name })) {
    if (!NAME.test(value))
      throw badSetting(
        setting,
        value,
        'Use up to 64 lowercase letters, digits and hyphens, with no hyphen at either end.',
      );
  }

  const files = Object.entries(ecosystem.starter(namespace, name));
  const kept = files.map(([file]) => file).filter((file) => existsSync(join(folder, file)));
  const obstacle = kept.find((file) => !isOptional(file));
  if (obstacle)
    throw new UserError(
      `${join(path, obstacle)} exists already, so nothing was written. Give init a new folder.`,
    );
  const fresh = files.filter(([file]) => !kept.includes(file));
  try {
    for (const [file, text] of fresh) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text, { flag: 'wx' });
    }
  } catch (error) {
    throw new UserError(
      `${path} could not be written (${messageOf(error)}). Give init a folder that you can write to.`,
    );
  }
  return { namespace, name, written: fresh.map(([file]) => file), kept };
}
