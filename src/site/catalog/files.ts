import { readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { CORE_SCHEMA, load, mergeTag } from 'js-yaml';
import { isRecord } from '../../support/data.ts';
import { codeOf, messageOf, UserError } from '../../support/errors.ts';
import { decodeText } from '../../support/text.ts';

const MAX_BYTES = 200_000_000;
const MAX_ALIAS_GROWTH = 10;

let schema: typeof CORE_SCHEMA | undefined;

export interface RegistryFile {
  /** As UTF-8 with LF, however it was saved. */
  text: string;
  data: Record<string, unknown>;
}

/** Whether aliases make `data` larger than `budget`, or circular. */
function outgrows(data: unknown, budget: number): boolean {
  const pending = [data];
  while (pending.length > 0 && budget >= 0) {
    const value = pending.pop();
    if (typeof value === 'string') budget -= value.length;
    if (typeof value !== 'object' || value === null) continue;
    for (const [key, child] of Object.entries(value)) {
      budget -= Array.isArray(value) ? 1 : key.length + 1;
      pending.push(child);
    }
  }
  return budget < 0;
}

function read(registryPath: string, file: string): RegistryFile {
  const path = realpathSync.native(join(registryPath, file));
  if (!path.startsWith(join(realpathSync.native(registryPath), sep))) {
    throw new Error('it links to a file outside the registry');
  }
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error('it is not a regular file');
  if (stats.size > MAX_BYTES) throw new Error(`it is over ${MAX_BYTES / 1e6} MB`);
  const { text } = decodeText(readFileSync(path));
  if (text === undefined) throw new Error('it is neither UTF-8 nor UTF-16');
  const isJson = file.endsWith('.json');

  const data: unknown = isJson
    ? JSON.parse(text)
    : load(text, { schema: (schema ??= CORE_SCHEMA.withTags(mergeTag)) });
  if (!isRecord(data)) throw new Error('it does not hold a map of keys');
  if (!isJson && text.includes('*') && outgrows(data, text.length * MAX_ALIAS_GROWTH)) {
    throw new Error('its aliases expand too far');
  }
  return { text, data };
}

/** Undefined when the file is absent. A file that is there but cannot be used is a `UserError`. */
export function readRegistryFile(registryPath: string, file: string): RegistryFile | undefined {
  try {
    return read(registryPath, file);
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    const [cause] = messageOf(error).split('\n', 1);
    throw new UserError(
      `${join(registryPath, file)} cannot be read: ${cause ?? ''}. Mend it, or restore it from git.`,
    );
  }
}

/** The result of `read`, or undefined after a warning if that fails in a way that the user can mend. */
export function orWarn<T>(read: () => T, warn: (message: string) => void): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    warn(error.message);
    return undefined;
  }
}
