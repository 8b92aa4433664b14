import { nearest } from '../../../support/words.ts';
import { deviceNameFinding, isDeviceName } from '../../common/device-names.ts';
import type { Finding } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import { RESOURCE_LISTS, type Field } from '../read/field.ts';
import { d6eFinding } from '../rules.ts';

export function* duplicateNames(manifest: Field): Generator<Finding> {
  const lists = [
    ...RESOURCE_LISTS.map((key) => manifest.get(key)),
    ...manifest.get('workflows').items.map((workflow) => workflow.get('input_steps')),
  ];
  for (const list of lists) {
    const firsts = new Map<string, Field>();
    for (const name of list.items.map((item) => item.get('name'))) {
      const first = firsts.get(name.text);
      if (first) {
        const problem = `The name ${quote(name.text)} is already used on line ${first.place.line}.`;
        yield d6eFinding('duplicate-name', name.place, problem, 'Rename or remove one of the two.');
      } else if (name.text) firsts.set(name.text, name);
    }
  }
}

export const deviceNames = (manifest: Field): Finding[] =>
  [manifest.get('name'), manifest.get('namespace')].flatMap((field) =>
    isDeviceName(field.text) ? deviceNameFinding(field.text, field.place) : [],
  );

const REFERENCES = [
  { list: 'stfs', steps: 'stf_steps', key: 'stf_name', noun: 'STF' },
  { list: 'effects', steps: 'effect_steps', key: 'effect_name', noun: 'effect' },
];

/** Longer names get no suggestion, since comparing two takes quadratic time. */
const MAX_COMPARED_LENGTH = 100;

export function* unknownReferences(manifest: Field): Generator<Finding> {
  for (const { list, steps, key, noun } of REFERENCES) {
    const { value, items } = manifest.get(list);
    const names = new Set(items.map((item) => item.get('name').text));
    // The schema has reported a broken list or a missing name, which may be the very one that is meant.
    if (names.has('') || (value !== null && !Array.isArray(value))) continue;
    for (const step of manifest.get('workflows').items.flatMap((workflow) => workflow.get(steps).items)) {
      const reference = step.get(key);
      if (typeof reference.value !== 'string' || names.has(reference.text)) continue;
      const meant = reference.text.length <= MAX_COMPARED_LENGTH && nearest(reference.text, names);
      yield d6eFinding(
        'unknown-reference',
        reference.place,
        `No ${noun} is named ${quote(reference.text)}.`,
        meant
          ? `Did you mean ${quote(meant)}?`
          : `Use the exact name of an item under "${list}", or add one there.`,
      );
    }
  }
}
