import type { Finding, Place } from '../../findings/finding.ts';
import { quote } from '../../findings/quote.ts';
import { commonFinding } from '../../findings/rules.ts';

/** One file or folder of such a name, whatever its extension, makes git fail to check a registry out on Windows. */
export const isDeviceName = (name: string): boolean => /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(name);

export const deviceNameFinding = (name: string, place: Place): Finding =>
  commonFinding(
    'schema',
    place,
    `${quote(name)} is reserved on Windows, so it cannot name a file of the registry.`,
    'Choose another name.',
  );
