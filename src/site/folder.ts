import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { codeOf, messageOf, UserError } from '../support/errors.ts';
import { APPS_FOLDER, PATHS } from './shared/paths.ts';

const MARKER = '.d6e-registry-site';
const MARKER_TEXT =
  'd6e-registry wrote this folder, and replaces its pages, apps/ and assets/ on every build.\n';

const realFolder = (path: string) => join(realpathSync(path), sep);

function writing<T>(sitePath: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new UserError(
      `The site cannot be written to ${sitePath} (${messageOf(error)}). Set \`site-path\` to a folder that you can write to.`,
    );
  }
}

function claim(sitePath: string, registryPath: string) {
  const refusal = (reason: string) =>
    new UserError(`${sitePath} ${reason}, so it is left alone. Set \`site-path\` to a new or empty folder.`);
  mkdirSync(sitePath, { recursive: true });
  if (realFolder(registryPath).startsWith(realFolder(sitePath))) throw refusal('holds the registry');
  if (!existsSync(join(sitePath, MARKER))) {
    if (readdirSync(sitePath).length > 0) throw refusal('holds files that are not a catalog site');
    // First, so that a build that is cut short leaves a folder that the next one may use.
    writeFileSync(join(sitePath, MARKER), MARKER_TEXT);
  }
  // What an operator added beside these, such as a CNAME file, stays.
  const ours = [APPS_FOLDER, ...Object.values(PATHS).map((path) => path.replace(/\/.*/, ''))];
  for (const name of new Set(ours)) rmSync(join(sitePath, name), { recursive: true, force: true });
}

/** Clears the last build from a folder that is new, empty or ours, and returns the way to write into it. */
export function openSiteFolder(sitePath: string, registryPath: string): (path: string, text: string) => void {
  writing(sitePath, () => claim(sitePath, registryPath));
  const folders = new Set<string>();
  return (path, text) =>
    writing(sitePath, () => {
      const file = join(sitePath, path);
      if (!folders.has(dirname(file))) mkdirSync(dirname(file), { recursive: true });
      folders.add(dirname(file));
      writeFileSync(file, text);
    });
}
