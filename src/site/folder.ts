import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { codeOf, messageOf, UserError } from '../support/errors.ts';
import { APPS_FOLDER, isPartOf, PATHS, REGISTRY_FOLDER } from './shared/paths.ts';

const MARKER = '.d6e-registry-site';
const MARKER_TEXT = `d6e-registry wrote this folder, and replaces its pages, apps/, assets/ and ${REGISTRY_FOLDER}/ on every build.\n`;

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

/** Why a build may not replace what is in the folder, if it may not. */
function objection(sitePath: string, registryPath: string): string | undefined {
  if (realFolder(registryPath).startsWith(realFolder(sitePath))) return 'holds the registry';
  const names = readdirSync(sitePath);
  if (!existsSync(join(sitePath, MARKER))) {
    return names.length > 0 ? 'holds files that are not a catalog site' : undefined;
  }
  // Earlier releases wrote no such folder, and their marker does not name it.
  const isOurs = readFileSync(join(sitePath, MARKER), 'utf8').includes(`${REGISTRY_FOLDER}/`);
  return names.includes(REGISTRY_FOLDER) && !isOurs
    ? `holds a ${REGISTRY_FOLDER}/ that no build wrote`
    : undefined;
}

function clear(sitePath: string, registryPath: string) {
  mkdirSync(sitePath, { recursive: true });
  const reason = objection(sitePath, registryPath);
  if (reason) {
    throw new UserError(
      `${sitePath} ${reason}, so it is left alone. Set \`site-path\` to a new or empty folder.`,
    );
  }
  // First, so that a build that is cut short leaves a folder that the next one may use.
  writeFileSync(join(sitePath, MARKER), MARKER_TEXT);
  // What an operator added beside these, such as a CNAME file, stays.
  const ours = [APPS_FOLDER, ...Object.values(PATHS).map((path) => path.replace(/\/.*/, ''))];
  ours.push(...readdirSync(sitePath).filter((name) => isPartOf(name, PATHS.all)));
  for (const name of new Set(ours)) rmSync(join(sitePath, name), { recursive: true, force: true });
}

/** Pages deploys no hidden file, such as those under `.git`. */
function sizeOf(path: string): number {
  const stats = lstatSync(path);
  if (!stats.isDirectory()) return stats.size;
  const names = readdirSync(path).filter((name) => !name.startsWith('.'));
  return names.reduce((sum, name) => sum + sizeOf(join(path, name)), 0);
}

export class SiteFolder {
  /** Of all that it holds, the operator's own files included. */
  bytes: number;
  readonly #made = new Set<string>();

  /** Clears the last build from a folder that is new, empty or ours. Throws a `UserError` for any other. */
  constructor(
    readonly path: string,
    registryPath: string,
  ) {
    this.bytes = writing(path, () => {
      clear(path, registryPath);
      return sizeOf(realFolder(path));
    });
  }

  write(file: string, text: string): void {
    const target = join(this.path, file);
    writing(this.path, () => {
      if (!this.#made.has(dirname(target))) mkdirSync(dirname(target), { recursive: true });
      this.#made.add(dirname(target));
      writeFileSync(target, text);
    });
    this.bytes += Buffer.byteLength(text);
  }
}
