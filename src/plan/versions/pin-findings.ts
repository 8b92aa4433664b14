import type { Finding, Place } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';
import { claimOn, isLost, keyOf, pinOf, type AppRecord, type Claim, type Pin } from '../../registry/lock.ts';
import type { Inputs } from '../inputs.ts';
import { badgeObjection } from '../trust/badges.ts';
import type { Choice } from './choices.ts';
import { rulingFindings } from './ruling-findings.ts';

/** What an author should know of how an app is listed. */
export function choiceFindings(choice: Choice, inputs: Inputs): Finding[] {
  const { app, repository } = choice;
  const entry = inputs.entries.get(keyOf(app));
  const claim = claimOn(app, repository);
  const places = claim?.places;
  const current = pinOf(app, app.current);
  const objection = entry && badgeObjection(app, entry, repository, places?.name);
  const isOffered =
    current && !current.withdrawn && !app.unrecorded && (claim?.version ?? app.current) === app.current;
  return [
    ...(objection ? [objection] : []),
    ...rulingFindings(choice, claim, inputs.settings.minAge),
    ...(places && isOffered ? pinFindings(app, current, claim, places.version, inputs) : []),
  ];
}

/** How the default branch's version is pinned. */
function pinFindings(
  app: AppRecord,
  pin: Pin,
  claim: Claim,
  place: Place,
  { ecosystem, source }: Inputs,
): Finding[] {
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
    nearTags: claim.nearTags ?? [],
    rewritten: Boolean(app.rewritten ?? (contents && claim.digest && contents.digest !== claim.digest)),
  });

  const [tag] = tags;
  if (isLost(app, pin)) return findings;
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
