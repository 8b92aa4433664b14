import type { DefinedError } from 'ajv';
import { isRecord } from '../support/data.ts';
import { nearest, plural } from '../support/words.ts';
import type { Finding } from '../findings/finding.ts';
import { quote } from '../findings/quote.ts';
import { commonFinding } from '../findings/rules.ts';
import type { Located } from './yaml.ts';

/** The schema's keywords that messages use. */
interface Schema {
  type?: string | string[];
  enum?: unknown[];
  examples?: unknown[];
  pattern?: string;
  patternErrorMessage?: string;
  properties?: Record<string, Schema | undefined>;
  required?: string[];
}

type Wording = [problem: string, fix: string];

const TYPE_NAMES: Partial<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a map of keys to values',
  null: 'empty',
};

const typeOf = (value: unknown) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);
const either = (words: string[]) => new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words);
const keysOf = (value: unknown) => (isRecord(value) ? Object.keys(value) : []);

function exampleOf(schema: Schema | undefined): string {
  if (schema?.enum) return `: ${either(schema.enum.map(String))}`;
  const example = schema?.examples?.[0];
  if (example === undefined) return '';
  return `, for example ${JSON.stringify(example)}`;
}

/** Follows ajv's pointer, giving the value as it was written and a name such as `"stfs[0].source"`. */
function resolve(pointer: string, root: unknown) {
  const path = pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  let value = root;
  let name = '';
  for (const key of path) {
    name += Array.isArray(value) ? `[${key}]` : name ? `.${key}` : key;
    value = (value as Record<string, unknown>)[key];
  }
  return { path, value, subject: name ? quote(name) : 'The file' };
}

/** One of ajv's errors as a finding. Nothing if another finding covers it, or it is no fault after all. */
export function explain(error: DefinedError, document: Located): Finding | undefined {
  const { path, value, subject } = resolve(error.instancePath, document.value);
  const schema = (error.parentSchema ?? {}) as Schema;
  const known = keysOf(schema.properties);
  const atKey = (key: string) => document.locate([...path, key], 'key');

  if (error.keyword === 'additionalProperties') {
    const key = error.params.additionalProperty;
    const meant = nearest(
      key,
      known.filter((other) => !Object.hasOwn(value as object, other)),
    );
    if (meant && schema.required?.includes(meant)) return undefined;
    const fix = /^[\u00A0\u3000]/.test(key)
      ? 'It starts with a no-break or full-width space. Indent with plain spaces.'
      : meant
        ? `Did you mean "${meant}"?`
        : `Remove it, or check its indentation. The keys here are ${known.join(', ')}.`;
    return commonFinding('unknown-key', atKey(key), `The key ${quote(key)} is unknown, and is ignored.`, fix);
  }

  if (error.keyword === 'required') {
    const key = error.params.missingProperty;
    const property = schema.properties?.[key];
    if (Object.hasOwn(value as object, key)) {
      if ([property?.type].flat().includes('null')) return undefined;
      return commonFinding(
        'schema',
        atKey(key),
        `"${key}" is empty.`,
        `Give it a value${exampleOf(property)}.`,
      );
    }
    const problem = `${subject} has no "${key}".`;
    const slip = keysOf(value).find((other) => !known.includes(other) && nearest(other, [key]));
    return slip === undefined
      ? commonFinding('schema', atKey(key), problem, `Add it${exampleOf(property)}.`)
      : commonFinding('schema', atKey(slip), problem, `Rename ${quote(slip)} to "${key}".`);
  }

  if (value === null && path.length === 0) {
    const fix = `Write "key: value" lines, starting with ${known[0] ?? 'any key'}.`;
    return commonFinding('schema', document.locate(path), 'The file is empty.', fix);
  }

  const key = error.propertyName;
  const [problem, fix] = wordingOf(error, schema);
  return key === undefined
    ? commonFinding('schema', document.locate(path), `${subject} ${problem}`, fix)
    : commonFinding('schema', atKey(key), `A key of ${subject} ${problem}`, fix);
}

function wordingOf(error: DefinedError, schema: Schema): Wording {
  const { data } = error;
  const cannotBe = typeof data === 'string' ? `cannot be ${quote(data)}.` : 'does not have the right form.';
  switch (error.keyword) {
    case 'type':
      return wrongType(data, schema);
    case 'enum': {
      const meant =
        typeof data === 'string' && nearest(data.normalize('NFKC'), error.params.allowedValues.map(String));
      return [
        cannotBe,
        meant ? `Did you mean "${meant}"?` : `Use ${either(error.params.allowedValues.map(String))}.`,
      ];
    }
    case 'const':
      return [cannotBe, `Use ${JSON.stringify(error.params.allowedValue)}.`];
    case 'maxLength':
      return [
        `has ${plural(Array.from(String(data)).length, 'character')}.`,
        `Shorten it to ${error.params.limit}.`,
      ];
    case 'maxItems':
    case 'maxProperties':
      return ['has too many entries.', `Keep at most ${error.params.limit}.`];
    case 'minLength':
    case 'minItems':
    case 'minProperties':
      return error.params.limit === 1
        ? ['is empty.', `Give it a value${exampleOf(schema)}.`]
        : ['is too short.', `Make its length at least ${error.params.limit}.`];
    case 'minimum':
      return ['is too small.', `Use ${error.params.limit} or more.`];
    case 'maximum':
      return ['is too large.', `Use ${error.params.limit} or less.`];
    case 'uniqueItems':
      return ['repeats an item.', 'Remove the repeat.'];
    default:
      return [cannotBe, schema.patternErrorMessage ?? `Correct it${exampleOf(schema)}.`];
  }
}

function wrongType(data: unknown, schema: Schema): Wording {
  const wanted = [schema.type ?? []].flat().filter((type) => type !== 'null');
  const actual = typeOf(data);
  const names = either(wanted.map((type) => TYPE_NAMES[type] ?? type));
  const problem = `must be ${names}, but is ${actual === 'boolean' ? String(data) : (TYPE_NAMES[actual] ?? actual)}.`;
  const wants = (type: string) => wanted.includes(type);

  if (wants('string') && (actual === 'number' || actual === 'boolean')) {
    const { pattern = '', patternErrorMessage: form = '' } = schema;
    // Quotes are enough for `name: 123`, but `version: 1.10` would still have the wrong form.
    const fits = new RegExp(pattern, 'u').test(JSON.stringify(data));
    return [problem, fits || !form ? 'Put it in quotes.' : form];
  }
  if (wants('string') && actual !== 'null') {
    return [problem, `Write one text${exampleOf(schema)}. Put it in quotes if it holds brackets or a colon.`];
  }
  if (wants('array')) return [problem, 'Start each item on a line of its own, with "- ".'];
  if (wants('object'))
    return [problem, `Write "key: value" lines, with a space after each colon${exampleOf(schema)}.`];
  return [problem, `Write ${names}${actual === 'string' ? ' without quotes' : ''}${exampleOf(schema)}.`];
}
