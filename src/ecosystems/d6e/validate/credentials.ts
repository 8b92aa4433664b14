import type { Finding } from '../../../findings/finding.ts';
import { credentialsIn } from '../../../scan/credentials.ts';
import { secretFinding } from '../../common/secrets.ts';
import type { Field } from '../read/field.ts';

/** Finds what the file's text does not show: a credential written with escapes, folded, or through an alias. */
export function* escapedCredentials(manifest: Field): Generator<Finding> {
  // One scan of all the values costs far less than one for each.
  let text = '';
  const ends: { field: Field; end: number }[] = [];
  const collect = (field: Field, label: string) => {
    text += `${label}: ${field.text}\n`;
    ends.push({ field, end: text.length });
    for (const key of field.keys) collect(field.get(key), key);
    for (const item of field.items) collect(item, '');
  };
  collect(manifest, '');
  for (const credential of credentialsIn(text)) {
    const { field = manifest } = ends.find(({ end }) => end > credential.start) ?? {};
    yield secretFinding(credential, field.place);
  }
}
