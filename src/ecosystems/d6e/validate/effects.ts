// An effect's request is built from its mappings. A value that starts with "$." is read from what the workflow's
// step supplies, and is null if that has no such field. Any other value is sent as it is written.
import { nearest } from '../../../support/words.ts';
import type { Finding } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import type { Field } from '../read/field.ts';
import { d6eFinding } from '../rules.ts';
import { firstSegment } from './engine.ts';

const MAPPINGS = ['header_mappings', 'body_mappings', 'query_mappings'];
const MAX_COMPARED_LENGTH = 100;

/** Variables as a workflow or a template engine writes them. "$5" and "$filter" do not match. */
const WORKFLOW_VARIABLE = /^\$(?:input|sources|steps)(?:[.[][\w.[\]-]*)?$/;
const TEMPLATE_VARIABLE = /\{\{ ?[$.]*[a-z_][\w.-]{0,100} ?\}\}|\$\{[$.]*[a-z_][\w.-]{0,100}\}/i;

/** The fields that some step supplies, by effect. An effect that no step fires is absent. */
function suppliedFields(manifest: Field): Map<string, Set<string>> {
  const supplied = new Map<string, Set<string>>();
  for (const step of manifest.get('workflows').items.flatMap((flow) => flow.get('effect_steps').items)) {
    const name = step.get('effect_name').text;
    const fields = supplied.get(name) ?? new Set();
    for (const mapping of step.get('input_mappings').items)
      fields.add(firstSegment(mapping.get('target').text));
    supplied.set(name, fields);
  }
  return supplied;
}

export function* brokenEffectMappings(manifest: Field): Generator<Finding> {
  const supplied = suppliedFields(manifest);
  for (const effect of manifest.get('effects').items) {
    const fields = supplied.get(effect.get('name').text);
    for (const mappings of MAPPINGS.map((key) => effect.get(key))) {
      for (const value of mappings.keys.map((key) => mappings.get(key))) {
        const { text } = value;
        const fault = text.startsWith('$.') ? unsupplied(text, fields) : sentAsWritten(text, fields);
        if (fault) yield d6eFinding('effect-mapping', value.place, `${quote(text)} ${fault[0]}`, fault[1]);
      }
    }
  }
}

type Fault = [problem: string, fix: string];

function unsupplied(variable: string, fields: Set<string> | undefined): Fault | undefined {
  const field = firstSegment(variable.slice('$.'.length));
  // A mapping with no target may be meant to supply this field, and already has a `schema` error.
  if (!fields || field === '' || fields.has(field) || fields.has('')) return undefined;
  const meant = field.length <= MAX_COMPARED_LENGTH && nearest(field, fields);
  return [
    'reads a field that no step gives this effect, so it is sent empty.',
    meant
      ? `Did you mean ${quote(`$.${meant}`)}?`
      : `Add an item with the target ${quote(field)} to the effect step's "input_mappings".`,
  ];
}

function sentAsWritten(text: string, fields: Set<string> | undefined): Fault | undefined {
  const lacksDot = text.startsWith('$') && fields?.has(firstSegment(text.slice(1))) === true && text !== '$';
  const isEmbedded = /\s\$\.[a-z_]/i.test(text);
  if (!lacksDot && !isEmbedded && !WORKFLOW_VARIABLE.test(text) && !TEMPLATE_VARIABLE.test(text))
    return undefined;
  return [
    'looks like a variable, but is sent exactly as it is written.',
    'Make the whole value "$.FIELD", where FIELD is a target of the effect step\'s "input_mappings".',
  ];
}
