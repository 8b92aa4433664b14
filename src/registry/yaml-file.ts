// The registry's own files need no source positions, and js-yaml handles them several times faster than yaml.
import { CORE_SCHEMA, YAMLException, loadAll, mergeTag } from 'js-yaml';
import { isRecord } from '../support/data.ts';
import { UserError } from '../support/errors.ts';
import { decodeText } from '../support/text.ts';
import { CONTROL_CHARACTER, LOOKALIKE, NOT_ALLOWED, type YamlWording } from '../parse/yaml-wording.ts';
import { parseYaml } from '../parse/yaml.ts';
import { damaged } from './damage.ts';
import { renderYamlFile } from './yaml-render.ts';

export { renderYamlFile };

export function decodeFile(bytes: Uint8Array, path: string): string {
  const decoded = decodeText(bytes);
  if (decoded.text === undefined) throw damaged(path, `line ${decoded.line} is neither UTF-8 nor UTF-16`);
  return decoded.text;
}

const schema = CORE_SCHEMA.withTags(mergeTag);

export function parseYamlFile(text: string, path: string): Record<string, unknown> {
  let documents: unknown[];
  try {
    documents = loadAll(text, { schema });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw unparsed(text, path, error);
  }
  if (documents.length > 1) throw unparsed(text, path);
  const [value] = documents;
  if (!isRecord(value)) throw damaged(path, 'it is not a map of keys to values');
  const line = lineOfFalseIndent(text, value);
  if (line !== undefined) throw mistyped(path, line, LOOKALIKE);
  return value;
}

const mistyped = (path: string, line: number | undefined, [problem, fix]: YamlWording) =>
  new UserError(
    `${path} is damaged at line ${line ?? 1}. ${problem} ${fix} Or restore the file from git history. Nothing was written.`,
  );

/** Says what is wrong in the words that a manifest's author would get. */
function unparsed(text: string, path: string, error?: YAMLException): UserError {
  const parsed = parseYaml(text, path);
  if ('problem' in parsed) return mistyped(path, parsed.place.line, [parsed.problem, parsed.fix]);
  const wording = error?.reason.includes('non-printable') ? CONTROL_CHARACTER : NOT_ALLOWED;
  return mistyped(path, (error?.mark?.line ?? 0) + 1, wording);
}

/** A line indented with no-break or full-width spaces is valid YAML, but they become part of a key, in the wrong map. */
function lineOfFalseIndent(text: string, data: object): number | undefined {
  const suspects = [...text.matchAll(/^ *([\u00A0\u3000][^\n:]*):/gm)];
  if (suspects.length === 0) return undefined;
  const keys = new Set<string | undefined>();
  // Looping over a set also reaches what is added meanwhile, and each part once however many aliases lead to it.
  const parts = new Set<unknown>([data]);
  for (const part of parts) {
    if (typeof part !== 'object' || part === null) continue;
    for (const [key, child] of Object.entries(part)) {
      keys.add(key);
      parts.add(child);
    }
  }
  const found = suspects.find(([, key]) => keys.has(key));
  return found && text.slice(0, found.index).split('\n').length;
}

const ROWS_AT_ONCE = 200;

/**
 * A file that is one long list, or nothing if it would be over `limit` bytes. It is rendered in pieces to keep
 * memory down, and each loses its key and any end marker.
 */
export function renderYamlList(key: string, rows: object[], limit = Infinity): string | undefined {
  if (rows.length === 0) return renderYamlFile({ [key]: [] });
  const pieces = [`${key}:\n`];
  for (let start = 0, size = 0; start < rows.length; start += ROWS_AT_ONCE) {
    const whole = renderYamlFile({ [key]: rows.slice(start, start + ROWS_AT_ONCE) });
    const piece = whole.slice(key.length + 2, whole.endsWith('\n...\n') ? -'...\n'.length : undefined);
    if ((size += Buffer.byteLength(piece)) > limit) return undefined;
    pieces.push(piece);
  }
  return pieces.join('');
}
