// Reads and validates the branches that apps are released from, and the tags of the versions that they name.
import pLimit from 'p-limit';
import type { Offer, Scope } from '../ecosystems/ecosystem.ts';
import { isError, type Finding } from '../findings/finding.ts';
import { quote } from '../findings/quote.ts';
import { commonFinding } from '../findings/rules.ts';
import type { Claim, Pin } from '../registry/lock.ts';
import type { NamedSource } from '../registry/named-source.ts';
import type { Commit } from '../sources/source.ts';
import { shorten } from '../support/words.ts';
import { offerIn, pinAt, scopeOf, type Visit } from './errand.ts';

/** The pins that a valid claim could be given. */
export interface Candidates {
  head: Pin;
  /** At the first of the version's tags that holds it. */
  tagged?: Pin;
}

export interface Claims {
  claims: Claim[];
  /** By the claim's name in lower case. */
  candidates: Map<string, Candidates>;
  findings: Finding[];
  /** Whether an error names no app, so that there may be one that is not among `claims`. */
  obscured: boolean;
}

/** Each inspection holds a whole repository's manifests in memory. */
const TAGS_AT_ONCE = 25;
const NEAR_TAGS = 3;

interface Found {
  offer: Offer;
  head: Commit;
  scope: Scope;
}

/** Throws `Unreadable` or `OverAllowance`. */
export async function readClaims(visit: Visit): Promise<Claims> {
  const found = new Map<string, Found>();
  const unplaced: Finding[] = [];
  const sources = visit.sources.length > 0 ? visit.sources : [{}];
  for (const { offers, findings } of await pLimit(TAGS_AT_ONCE).map(sources, (source) =>
    readSource(visit, source),
  )) {
    unplaced.push(...findings);
    // Of two sources that lead to one name, the first counts.
    for (const one of offers)
      if (!found.has(one.offer.name.toLowerCase())) found.set(one.offer.name.toLowerCase(), one);
  }
  const inTurn = pLimit(TAGS_AT_ONCE);
  const apps = await Promise.all([...found.values()].map((one) => readClaim(visit, one, inTurn)));
  return {
    claims: apps.map(({ claim }) => claim),
    candidates: new Map(apps.flatMap(({ claim, pins }) => (pins ? [[claim.name.toLowerCase(), pins]] : []))),
    findings: [...unplaced, ...apps.flatMap(({ findings }) => findings)],
    obscured: unplaced.some(isError),
  };
}

async function readSource(
  { ecosystem, history, address }: Visit,
  source: Partial<NamedSource>,
): Promise<{ offers: Found[]; findings: Finding[] }> {
  const { noun } = ecosystem;
  const missing = (problem: string, fix: string) =>
    commonFinding('manifest-missing', undefined, problem, fix);
  const correct = 'Bring it back, or have the source corrected in the verified list.';
  const head = await history.ref(source.ref);
  if (!head) {
    const finding =
      source.ref === undefined
        ? missing('The repository is empty.', `Push the ${noun} to its default branch.`)
        : missing(`There is no branch or tag ${quote(source.ref)}, which its source names.`, correct);
    return { offers: [], findings: [finding] };
  }
  const scope = scopeOf(source, address);
  const { offers, findings } = await ecosystem.inspect(history.tree(head.oid), scope);
  const wanted = offers.filter(({ name }) => name.toLowerCase() === (source.name ?? name).toLowerCase());
  const unexplained = source.name !== undefined && wanted.length === 0 && !findings.some(isError);
  return {
    offers: wanted.map((offer) => ({ offer, head, scope })),
    findings: unexplained
      ? [
          ...findings,
          missing(`There is no ${noun} called ${quote(source.name ?? '')}, which its source names.`, correct),
        ]
      : findings,
  };
}

async function readClaim(
  visit: Visit,
  { offer, head, scope }: Found,
  inTurn: ReturnType<typeof pLimit>,
): Promise<{ claim: Claim; pins?: Candidates; findings: Finding[] }> {
  const { ecosystem, history, onRelease } = visit;
  const { namespace, name, places, release } = offer;
  const findings = [...offer.findings];
  if (!release) return { claim: { namespace, name }, findings };
  if (visit.isHome && !ecosystem.needsRawFiles && !release.contents.path) {
    const problem = `This ${ecosystem.noun} includes the registry's own files, so each run's commit would be an update of it.`;
    const fix =
      'Move it to a folder or a repository of its own, or keep its marketplace entry by hand and remove the topic.';
    return {
      claim: { namespace, name },
      findings: [commonFinding('own-repository', places.name, problem, fix)],
    };
  }
  onRelease?.(head.oid, name, release);
  const { version, contents } = release;
  const pins: Candidates = { head: pinAt(head, release) };
  const tags: Claim['tags'] = [];

  const names = version === undefined ? [] : ecosystem.tagsFor(name, version);
  const commits = await Promise.all(names.map((tag) => history.tag(tag)));
  for (const [i, tag] of names.entries()) {
    const commit = commits[i];
    if (!commit) continue;
    const tagged = commit.oid === head.oid ? offer : await inTurn(offerIn, visit, commit.oid, scope, name);
    const mismatch = describeMismatch(offer, tagged, ecosystem.noun);
    tags.push({ name: tag, commit: commit.oid, mismatch });
    if (mismatch !== undefined || !tagged?.release) continue;
    // People install the tagged commit, so a warning that the branch has since mended still counts.
    const raised = new Set(findings.map(({ rule }) => rule));
    const extra = tagged.findings.filter(({ rule }) => !raised.has(rule));
    findings.push(
      ...extra.map((finding) => ({ ...finding, message: `At the tag ${tag}: ${finding.message}` })),
    );
    if (tagged !== offer) onRelease?.(commit.oid, name, tagged.release);
    pins.tagged ??= pinAt(commit, tagged.release);
  }
  const near =
    version !== undefined && tags.length === 0 ? tagsHolding(version, await history.tagNames()) : [];
  const claim = {
    ...{ namespace, name, folder: scope.path, places, version, digest: contents.digest },
    tags: tags.length > 0 ? tags : undefined,
    nearTags: near.length > 0 ? near : undefined,
  };
  return { claim, pins, findings };
}

/** Those with the version's number in them, and not as part of a longer number. */
function tagsHolding(version: string, tags: string[]): string[] {
  const number = version.replace(/^v(?=\d)/, '');
  const holds = (tag: string) => {
    const at = tag.indexOf(number);
    return at >= 0 && !/\d\.?$/.test(tag.slice(0, at)) && !/^\.?\d/.test(tag.slice(at + number.length));
  };
  return tags
    .filter(holds)
    .sort()
    .slice(0, NEAR_TAGS)
    .map((tag) => shorten(tag, 100));
}

function describeMismatch(offer: Offer, tagged: Offer | undefined, noun: string): string | undefined {
  if (!tagged || tagged.namespace !== offer.namespace) return `no readable manifest of this ${noun}`;
  if (!tagged.release)
    return `a manifest that breaks the rule ${tagged.findings.find(isError)?.rule ?? 'schema'}`;
  return tagged.release.version === offer.release?.version ? undefined : 'another version';
}
