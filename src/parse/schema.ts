// Checks a document against a JSON Schema (draft 7; `$ref`s are local and not recursive).
//
// The schema supplies wording through keywords that editors understand too:
// - `patternErrorMessage`, beside a `pattern`, `anyOf`, `oneOf` or `not`, is the fix, as whole sentences:
//   "Use lowercase letters, digits and hyphens."
// - The first of a property's `examples` is shown when it is missing or has the wrong type.
//
// A key left empty counts as absent, so a required one is an error unless its `type` includes "null". The
// document is not changed: whoever reads it afterwards still meets those nulls.
import { Ajv, type DefinedError, type ValidateFunction } from 'ajv';
import { isRecord } from '../support/data.ts';
import type { Finding } from '../findings/finding.ts';
import { explain } from './schema-wording.ts';
import type { Located } from './yaml.ts';

/** For errors and for warnings apart, so that a flood of unknown keys cannot hide an error. */
const MAX_FINDINGS = 50;

export function schemaChecker(schema: object): (document: Located) => Finding[] {
  let validate: ValidateFunction | undefined;
  return (document) => {
    validate ??= compile(schema);
    if (validate(withoutEmptyKeys(document.value))) return [];
    const findings: Finding[] = [];
    const room = { unknown: MAX_FINDINGS, other: MAX_FINDINGS };
    for (const error of withoutEchoes(validate.errors as DefinedError[])) {
      const kind = error.keyword === 'additionalProperties' ? 'unknown' : 'other';
      const finding = room[kind] > 0 && explain(error, document);
      if (finding) findings.push(finding);
      // A misspelt required key gets no finding here, but still counts, since explaining it takes time.
      if (finding || kind === 'unknown') room[kind]--;
      if (room.other === 0) break;
    }
    return findings;
  };
}

function compile(schema: object): ValidateFunction {
  // ajv copies its list of errors at each `$ref` that fails, which is quadratic in a long list of bad items.
  const inline = (_key: string, part: unknown): unknown => {
    if (!isRecord(part) || typeof part.$ref !== 'string') return part;
    const { $ref, ...rest } = part;
    const target = $ref
      .split('/')
      .slice(1)
      .reduce<unknown>((parent, key) => (isRecord(parent) ? parent[key] : undefined), schema);
    if (!isRecord(target)) throw new Error(`The schema has no ${$ref}`);
    return inline('', { ...target, ...rest });
  };
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    messages: false,
    ownProperties: true,
    strict: false,
    meta: false,
    validateSchema: false,
    validateFormats: false,
    // Tidying the generated code takes longer than it saves.
    code: { optimize: false },
  });
  return ajv.compile(JSON.parse(JSON.stringify(schema, inline)) as object);
}

const hasEmptyKey = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  Object.values(value).some((child) => child === null || hasEmptyKey(child));

/** Drops the keys whose value is null. Most documents have none, and are not copied. */
export const withoutEmptyKeys = (value: unknown): unknown => (hasEmptyKey(value) ? pruned(value) : value);

function pruned(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(pruned);
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).filter(([, child]) => child !== null);
  return Object.fromEntries(entries.map(([key, child]) => [key, pruned(child)]));
}

/** Keeps one error for each value, and none that only repeats or details another. */
function* withoutEchoes(errors: DefinedError[]): Generator<DefinedError> {
  const seen = new Set<string>();
  for (const error of errors) {
    const { keyword, instancePath, schemaPath, propertyName } = error;
    if (keyword === 'if' || keyword === 'propertyNames' || /\/(anyOf|oneOf)\/\d/.test(schemaPath)) continue;
    if (keyword !== 'required' && keyword !== 'additionalProperties') {
      const subject = JSON.stringify([instancePath, propertyName]);
      if (seen.has(subject)) continue;
      seen.add(subject);
    }
    yield error;
  }
}
