import type { Capabilities } from '../../../registry/formats.ts';
import { compareText, unique } from '../../../support/data.ts';
import type { Finding } from '../../../findings/finding.ts';
import { commonFinding } from '../../../findings/rules.ts';
import { originOf } from '../validate/network.ts';
import { imagesOf, urlsOf, type Field } from '../validate/field.ts';
import { MAX_CAPABILITIES } from '../limits.ts';

const sorted = (values: string[]) => unique(values).sort(compareText);

export const capabilitiesOf = (manifest: Field): Capabilities => ({
  hosts: sorted(urlsOf(manifest).flatMap((url) => originOf(url.text)?.hostname ?? [])),
  images: sorted(imagesOf(manifest).map((image) => image.text)),
  env: sorted(manifest.get('stfs').items.flatMap((stf) => stf.get('env').keys)),
});

export function* tooManyCapabilities(manifest: Field): Generator<Finding> {
  for (const [kind, { length }] of Object.entries(capabilitiesOf(manifest))) {
    if (length <= MAX_CAPABILITIES) continue;
    const problem = `The app uses ${length} different ${kind === 'env' ? 'env keys' : kind}.`;
    yield commonFinding(
      'too-large',
      manifest.place,
      problem,
      `Keep to ${MAX_CAPABILITIES}, or split the app.`,
    );
  }
}
