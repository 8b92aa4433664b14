// The registry's own files need no source positions, and js-yaml handles them several times faster than yaml.
import { CORE_SCHEMA, YAMLException, dump, load, mergeTag } from 'js-yaml';
import { isRecord } from '../support/data.ts';
import { decodeText } from '../support/text.ts';
import { damaged } from './damage.ts';

export function decodeFile(bytes: Uint8Array, path: string): string {
  const decoded = decodeText(bytes);
  if (decoded.text === undefined) throw damaged(path, `line ${decoded.line} is neither UTF-8 nor UTF-16`);
  return decoded.text;
}

const schema = CORE_SCHEMA.withTags(mergeTag);

export function parseYamlFile(text: string, path: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = load(text, { schema });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw damaged(
      path,
      `it is not YAML (${error.mark ? `line ${error.mark.line + 1}: ` : ''}${error.reason})`,
    );
  }
  if (!isRecord(value)) throw damaged(path, 'it is not a map of keys to values');
  return value;
}

/** Quotes whatever YAML 1.1 or 1.2 would read as another type. */
export const renderYamlFile = (value: object): string =>
  dump(value, { lineWidth: -1, noRefs: true, skipInvalid: true, quoteStyle: 'double' });

const ROWS_AT_ONCE = 200;

/** A file that is one long list, rendered in pieces to keep memory down. Each loses its key and any end marker. */
export function renderYamlList(key: string, rows: object[]): string {
  if (rows.length === 0) return renderYamlFile({ [key]: [] });
  const pieces = [`${key}:\n`];
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    pieces.push(
      renderYamlFile({ [key]: rows.slice(start, start + ROWS_AT_ONCE) })
        .slice(key.length + 2)
        .replace(/(?<=\n)\.\.\.\n$/, ''),
    );
  }
  return pieces.join('');
}
