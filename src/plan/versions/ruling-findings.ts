// Tells an author why a version is not served.
import type { Finding, Place } from '../../findings/finding.ts';
import type { Reason } from '../../findings/reasons.ts';
import { commonFinding } from '../../findings/rules.ts';
import { describeCapabilities } from '../../registry/capabilities.ts';
import { idOf } from '../../registry/formats.ts';
import type { Claim, Pin } from '../../registry/lock.ts';
import { plural } from '../../support/words.ts';
import { DAY, type Choice } from './choices.ts';
import { reachBeyond, yankOf } from './choose.ts';

/** How many versions get a finding for one reason. The highest do. */
const SHOWN = 3;
const ASK_FOR_REVIEW = 'Open a pull request on the registry that changes "version" in the verified list.';

interface Context extends Choice {
  claim: Claim | undefined;
  place: Place | undefined;
  minAge: number;
}

/** Each is given the pins that it keeps from being served, lowest first. */
const FINDINGS: Record<Reason, (pins: Pin[], context: Context) => Finding[]> = {
  // The author did this, so it needs no finding. `reuseFindings` covers a manifest that names it again.
  withdrawn: () => [],

  lost: (pins, { place }) =>
    pins
      .slice(-SHOWN)
      .map(({ version, commit = '' }) =>
        commonFinding(
          'pin-lost',
          place,
          `${version} is not served, because the repository no longer has its commit ${commit.slice(0, 7)}.`,
          'Push that commit again, tag the same content, or release a new version.',
        ),
      ),

  yanked: (pins, { place, policy }) =>
    pins.slice(-SHOWN).map((pin) => {
      const reason = yankOf(pin, policy)?.reason?.replace(/[.。]?$/, (end) => end || '.');
      const problem = `The operator has yanked ${pin.version}${reason ? `: ${reason}` : '.'}`;
      return commonFinding('yanked', place, problem, 'Mend that in a new version.');
    }),

  'awaiting-review': (pins, context) => pins.slice(-1).map((pin) => holdFinding(pin.version, pin, context)),

  'too-new': (pins, { place, minAge }) =>
    pins.slice(-1).map(({ version, since = '' }) => {
      const end = new Date(Date.parse(since) + minAge * DAY).toISOString().slice(0, 10);
      const problem = `The new content of ${version} waits until ${end}, as every update here waits ${plural(minAge, 'day')}.`;
      return commonFinding('too-new', place, problem, 'Nothing to do. Changing it starts the wait again.');
    }),
};

function holdFinding(version: string, pin: Pin | undefined, { app, policy, place }: Context): Finding {
  const { reviewed, sameReach } = policy;
  const gained = reviewed && pin && sameReach === 'on' ? reachBeyond(reviewed, pin) : undefined;
  const problem = gained
    ? `${version} is not listed, because it reaches further than the reviewed ${reviewed?.version ?? ''}. New: ${describeCapabilities(gained)}.`
    : `${idOf(app)} is held at ${reviewed ? `the reviewed version ${reviewed.version}` : 'a version from another repository'}, so ${version} is not listed.`;
  return commonFinding('awaiting-review', place, problem, ASK_FOR_REVIEW);
}

/** For a manifest that names a withdrawn version, which has not come back. */
function reuseFindings({ app, claim, place, served }: Context): Finding[] {
  const pin = app.pins.findLast(({ version }) => version === claim?.version);
  if (!pin?.withdrawn || !claim?.digest) return [];
  if (claim.digest !== pin.contents?.digest || claim.tags?.some(({ mismatch }) => mismatch === undefined)) {
    const problem = `${pin.version} was released before with other content, and then taken back.`;
    return [commonFinding('version-reused', place, problem, 'Give this content a new version.')];
  }
  const problem = `The tag of ${pin.version} was deleted while it waited, so it is not served.`;
  return served.includes(pin)
    ? []
    : [commonFinding('tag-moved', place, problem, 'Push the tag again, or release a new version.')];
}

export function rulingFindings(choice: Choice, claim: Claim | undefined, minAge: number): Finding[] {
  const { app, rulings } = choice;
  if (!app.unrecorded && rulings.every(({ pin, reason }) => !reason && !pin.withdrawn)) return [];
  const context = { ...choice, claim, place: claim?.places?.version, minAge };
  const findings = Object.entries(FINDINGS).flatMap(([reason, findingsOf]) =>
    findingsOf(
      rulings.filter((ruling) => ruling.reason === reason).map(({ pin }) => pin),
      context,
    ),
  );
  const offered = claim?.version ?? app.current;
  return [
    ...findings,
    ...(app.unrecorded ? [holdFinding(offered, undefined, context)] : reuseFindings(context)),
  ];
}
