// A run writes thousands of files of the same few shapes. Laying those out here gives js-yaml's text, byte for
// byte, in a fraction of its time. js-yaml still writes any unusual value or file.
import { DUMP_SCHEMA, dump } from 'js-yaml';

/** Quotes whatever YAML 1.1 or 1.2 would read as another type. */
export const dumpYaml = (value: unknown): string =>
  dump(value, { lineWidth: -1, noRefs: true, skipInvalid: true, quoteStyle: 'double' });

/** Characters that are escaped. An emoji is a pair of surrogates, and is not. */
// eslint-disable-next-line no-control-regex -- These are what it looks for.
const ESCAPED = /[\0-\t\v-\x1F\x7F-\xA0\u2028\u2029\uD800-\uDFFF\uFEFF\uFFFE\uFFFF]/u;
const MAY_NEED_QUOTES = /^[^\w\u3041-\uFFFF]|: | #|[: ]$|^$/;
const MAX_KEY_LENGTH = 100;

const readsAsText = (line: string) =>
  DUMP_SCHEMA.checkImplicitScalarTag(line) === DUMP_SCHEMA.defaultScalarTag;

const isPlain = (line: string) => !MAY_NEED_QUOTES.test(line) && !ESCAPED.test(line) && readsAsText(line);

function renderLine(line: string): string {
  if (isPlain(line)) return line;
  // Most findings hold a colon, and every version has a date.
  const isSimplyQuoted = !ESCAPED.test(line) && (line.includes(': ') || !readsAsText(line));
  return isSimplyQuoted ? `"${line.replace(/["\\]/g, '\\$&')}"` : dumpYaml([line]).slice('- '.length, -1);
}

function renderText(text: string, indent: string): string | undefined {
  if (!text.includes('\n')) return renderLine(text);
  if (ESCAPED.test(text) || /^\s/.test(text) || text.endsWith('\n\n')) return undefined;
  const [header, body] = text.endsWith('\n') ? ['|', text.slice(0, -1)] : ['|-', text];
  return `${header}\n${indent}${body.replace(/\n(?!\n)/g, `\n${indent}`)}`;
}

const plainKeys = new Set<string>();

function isPlainKey(key: string): boolean {
  if (plainKeys.has(key)) return true;
  if (key.length > MAX_KEY_LENGTH || key.includes('\n') || !isPlain(key)) return false;
  if (plainKeys.size < 1000) plainKeys.add(key);
  return true;
}

/** The text after a dash, or after a colon if `afterKey`. Undefined if js-yaml must write the file. */
function renderValue(value: unknown, indent: string, afterKey: boolean): string | undefined {
  if (typeof value === 'string') {
    const text = renderText(value, indent);
    return text && ` ${text}`;
  }
  if (value === null || typeof value === 'boolean') return ` ${String(value)}`;
  if (typeof value === 'number')
    return Number.isSafeInteger(value) && !Object.is(value, -0) ? ` ${value}` : undefined;
  if (typeof value !== 'object') return undefined;
  const lines = Array.isArray(value) ? renderItems(value, indent) : renderEntries(value, indent);
  if (lines?.length === 0) return Array.isArray(value) ? ' []' : ' {}';
  return lines && (afterKey ? `\n${indent}` : ' ') + lines.join(`\n${indent}`);
}

function renderItems(items: unknown[], indent: string): string[] | undefined {
  const lines: string[] = [];
  for (const item of items) {
    const text = renderValue(item, `${indent}  `, false);
    if (text === undefined) return undefined;
    lines.push(`-${text}`);
  }
  return lines;
}

function renderEntries(map: object, indent: string): string[] | undefined {
  if (Object.getPrototypeOf(map) !== Object.prototype) return undefined;
  const lines: string[] = [];
  for (const [key, value] of Object.entries(map)) {
    if (value === undefined) continue;
    const text = isPlainKey(key) ? renderValue(value, `${indent}  `, true) : undefined;
    if (text === undefined) return undefined;
    lines.push(`${key}:${text}`);
  }
  return lines;
}

export function renderYamlFile(map: object): string {
  const lines = renderEntries(map, '');
  return lines?.length ? `${lines.join('\n')}\n` : dumpYaml(map);
}
