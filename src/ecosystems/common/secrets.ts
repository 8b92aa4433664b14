import type { Finding, Place } from '../../findings/finding.ts';
import { placesIn } from '../../findings/lines.ts';
import { commonFinding } from '../../findings/rules.ts';
import { credentialsIn, describeCredential, type Credential } from '../../scan/credentials.ts';

const MAX_FINDINGS_PER_FILE = 10;

export const secretFinding = (credential: Credential, place: Place): Finding =>
  commonFinding(
    'secret',
    place,
    `This looks like ${describeCredential(credential)}.`,
    'Revoke it, since git history keeps it, and write a placeholder such as YOUR_TOKEN instead.',
  );

/** The findings say where each credential is and of what kind, never what it is. Placeholders pass. */
export function findSecrets(text: string, file: string): Finding[] {
  const placeAt = placesIn(text, file);
  const found = credentialsIn(text).slice(0, MAX_FINDINGS_PER_FILE);
  return found.map((credential) => secretFinding(credential, placeAt(credential.start)));
}
