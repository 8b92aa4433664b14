import type { Ecosystem } from '../../ecosystems/ecosystem.ts';
import type { AppRecord, Pin } from '../../registry/lock.ts';
import type { Finding, Place } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';

/** What an author should know of how the default branch's version is pinned. */
export function pinFindings(
  app: AppRecord,
  pin: Pin,
  claim: { place: Place; declared: boolean },
  ecosystem: Ecosystem,
  hosted: boolean,
): Finding[] {
  const { version, frozen } = pin;
  const tags = app.tags ?? [];
  const short = pin.commit?.slice(0, 7) ?? '';
  const release = 'Release a new version to publish changes.';
  const findings = ecosystem.pinFindings({
    name: app.name,
    version,
    ...claim,
    untagged: hosted && !frozen && tags.length === 0,
    nearTags: [],
    rewritten: Boolean(pin.rewritten ?? app.drifted),
  });

  const [tag] = tags;
  if (pin.lost) return findings;
  if (!frozen && tag) {
    const problem = `The tag ${tag.name} holds ${tag.mismatch ?? 'another commit'}, so ${version} follows the default branch.`;
    findings.push(
      commonFinding(
        'tag-mismatch',
        claim.place,
        problem,
        `Move the tag to a commit whose manifest is valid and says ${version}.`,
      ),
    );
  } else if ((frozen === 'tag' || (frozen && tag)) && !tags.some(({ commit }) => commit === pin.commit)) {
    const what = tag ? `The tag ${tag.name} points at ${tag.commit.slice(0, 7)}` : 'The tag was deleted';
    findings.push(
      commonFinding(
        'tag-moved',
        claim.place,
        `${what}, but ${version} stays frozen to commit ${short}.`,
        release,
      ),
    );
  }
  return findings;
}

export const lostPinFinding = ({ version, commit = '' }: Pin, place: Place | undefined): Finding =>
  commonFinding(
    'pin-lost',
    place,
    `${version} is pinned to commit ${commit.slice(0, 7)}, which the repository no longer has.`,
    'Push that commit again, or release a new version.',
  );
