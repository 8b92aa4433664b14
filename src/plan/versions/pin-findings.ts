import type { Finding, Place } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';
import { idOf } from '../../registry/formats.ts';
import { claimOn, keyOf, pinOf, type Claim, type Pin } from '../../registry/lock.ts';
import { unique } from '../../support/data.ts';
import type { Inputs } from '../inputs.ts';
import { badgeObjection } from '../trust/badges.ts';
import type { Choice } from './choices.ts';

/** What an author should know of how an app is listed. */
export function choiceFindings({ app, repository, latest }: Choice, inputs: Inputs): Finding[] {
  const entry = inputs.entries.get(keyOf(app));
  const claim = claimOn(app, repository);
  const places = claim?.places;
  const current = pinOf(app, app.current) ?? latest;
  const objection = entry && badgeObjection(app, entry, repository, places?.name);
  const findings = [
    ...(objection ? [objection] : []),
    ...unique([latest, current]).flatMap((pin) => (pin.lost ? lostPinFinding(pin, places?.version) : [])),
    ...(places && !app.unrecorded ? pinFindings(current, claim, places.version, inputs) : []),
  ];
  const offered = claim?.version ?? app.current;
  if (entry?.version !== undefined && (latest !== current || (places && offered !== latest.version))) {
    const problem = `${idOf(app)} is held at the reviewed version ${latest.version}, so ${offered} is not listed.`;
    const fix = 'Open a pull request on the registry that changes "version" in the verified list.';
    findings.push(commonFinding('awaiting-review', places?.version, problem, fix));
  }
  return findings;
}

/** How the default branch's version is pinned. */
function pinFindings(pin: Pin, claim: Claim, place: Place, { ecosystem, source }: Inputs): Finding[] {
  const { version, frozen, contents } = pin;
  const tags = claim.tags ?? [];
  const short = pin.commit?.slice(0, 7) ?? '';
  const release = 'Release a new version to publish changes.';
  const findings = ecosystem.pinFindings({
    name: claim.name,
    version,
    place,
    declared: claim.version !== undefined,
    untagged: source.hosted && !frozen && tags.length === 0,
    nearTags: [],
    rewritten: Boolean(pin.rewritten ?? (contents && claim.digest && contents.digest !== claim.digest)),
  });

  const [tag] = tags;
  if (pin.lost) return findings;
  if (!frozen && tag) {
    const problem = `The tag ${tag.name} holds ${tag.mismatch ?? 'another commit'}, so ${version} follows the default branch.`;
    findings.push(
      commonFinding(
        'tag-mismatch',
        place,
        problem,
        `Move the tag to a commit whose manifest is valid and says ${version}.`,
      ),
    );
  } else if ((frozen === 'tag' || (frozen && tag)) && !tags.some(({ commit }) => commit === pin.commit)) {
    const what = tag ? `The tag ${tag.name} points at ${tag.commit.slice(0, 7)}` : 'The tag was deleted';
    findings.push(
      commonFinding('tag-moved', place, `${what}, but ${version} stays frozen to commit ${short}.`, release),
    );
  }
  return findings;
}

const lostPinFinding = ({ version, commit = '' }: Pin, place: Place | undefined): Finding =>
  commonFinding(
    'pin-lost',
    place,
    `${version} is pinned to commit ${commit.slice(0, 7)}, which the repository no longer has.`,
    'Push that commit again, or release a new version.',
  );
