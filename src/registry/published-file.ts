import { readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { isRecord } from '../support/data.ts';
import { codeOf, messageOf, UserError } from '../support/errors.ts';
import { decodeFile, parseYamlFile } from './yaml-file.ts';

const MAX_BYTES = 200_000_000;
const MAX_ALIAS_GROWTH = 10;

export interface PublishedFile {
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

function readInside(folder: string, path: string): Uint8Array {
  const target = realpathSync.native(path);
  if (!target.startsWith(join(realpathSync.native(folder), sep))) {
    throw new Error('it links to a file outside the registry');
  }
  const stats = statSync(target);
  if (!stats.isFile()) throw new Error('it is not a regular file');
  if (stats.size > MAX_BYTES) throw new Error(`it is over ${MAX_BYTES / 1e6} MB`);
  return readFileSync(target);
}

function parse(text: string, path: string): PublishedFile['data'] {
  if (path.endsWith('.json')) {
    const data: unknown = JSON.parse(text);
    if (!isRecord(data)) throw new Error('it is not a map of keys to values');
    return data;
  }
  const data = parseYamlFile(text, path);
  if (text.includes('&') && outgrows(data, text.length * MAX_ALIAS_GROWTH)) {
    throw new Error('its aliases expand too far');
  }
  return data;
}

/** Undefined when the file is absent. A file that is there but cannot be used is a `UserError`. */
export function readPublishedFile(folder: string, file: string): PublishedFile | undefined {
  const path = join(folder, file);
  try {
    const text = decodeFile(readInside(folder, path), path);
    return { text, data: parse(text, path) };
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    // Damage stops a run before it writes, but a reader may carry on.
    if (error instanceof UserError) throw new UserError(error.message.replace(/ Nothing was written\.$/, ''));
    const [cause] = messageOf(error).split('\n', 1);
    throw new UserError(`${path} cannot be read: ${cause ?? ''}. Mend it, or restore it from git history.`);
  }
}
