import type { Release } from '../ecosystems/ecosystem.ts';
import type { Finding } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';
import type { AppRecord, Pin } from '../registry/lock.ts';
import { OverAllowance } from '../sources/source.ts';
import { lengthOf } from '../support/data.ts';
import { plural } from '../support/words.ts';
import { readClaims, type Claims } from './claims.ts';
import { offerAt, type Visit } from './errand.ts';
import { checkPins, type PinChecks } from './pins.ts';

export type Reading = Claims & PinChecks;

/** In characters of JSON, for the newest versions of all of a repository's apps. */
const MAX_CONTENTS_LENGTH = 1_000_000;

export const rejection = (finding: Finding): Claims => ({
  claims: [],
  candidates: new Map(),
  findings: [finding],
  obscured: true,
});

export const contentsLength = ({ candidates }: Claims): number =>
  lengthOf([...candidates.values()].map(({ head, tagged }) => (tagged ?? head).contents));

/** What a repository offers now, and what has become of its pins. Throws `Unreadable`. */
export async function readRepository(visit: Visit): Promise<Reading> {
  const claims = await claimsWithinLimits(visit);
  return { ...claims, ...(await checkPins(visit)) };
}

async function claimsWithinLimits(visit: Visit): Promise<Claims> {
  const tooLarge = (problem: string, fix: string) =>
    rejection(commonFinding('too-large', undefined, problem, fix));
  try {
    const claims = await readClaims(visit);
    if (contentsLength(claims) <= MAX_CONTENTS_LENGTH) return claims;
    return tooLarge(
      `The hosts, hooks, servers and entry fields of this repository take over ${plural(MAX_CONTENTS_LENGTH, 'character')} to record.`,
      'Shorten them, or split the repository.',
    );
  } catch (error) {
    if (!(error instanceof OverAllowance)) throw error;
    return tooLarge(
      `Checking this repository takes more than ${error.message}.`,
      'Name fewer or smaller files, and save text as UTF-8.',
    );
  }
}

/** An app at its pinned commit, or null if that is gone, invalid or too large. Throws `Unreadable`. */
export async function readRelease(visit: Visit, app: AppRecord, pin: Pin): Promise<Release | null> {
  try {
    if (pin.commit === undefined || !(await visit.history.has(pin.commit))) return null;
    return (await offerAt(visit, pin.commit, app, pin))?.release ?? null;
  } catch (error) {
    if (error instanceof OverAllowance) return null;
    throw error;
  }
}
