import pLimit from 'p-limit';
import type { Ecosystem, Offer, Release, Texts } from '../ecosystems/ecosystem.ts';
import type { Claim, Pin } from '../registry/lock.ts';
import { OverAllowance, type Commit, type History } from '../sources/source.ts';
import { plural } from '../support/words.ts';
import { isError, type Finding } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';

/** The pins that a valid claim could be given. */
export interface Candidates {
  head: Pin;
  /** At the first of the version's tags that holds it. */
  tagged?: Pin;
}

export interface Reading {
  claims: Claim[];
  /** By the claim's name in lower case. */
  candidates: Map<string, Candidates>;
  findings: Finding[];
  /** Whether an error names no app, so that there may be one that is not among `claims`. */
  obscured: boolean;
  /** The pinned commits that the repository no longer has. */
  lost: string[];
}

/** Told of each valid app that a read comes across, so that it need not be read again. */
export type OnRelease = (commit: string, name: string, release: Release) => void;

/** Each inspection holds a whole repository's manifests in memory. */
const TAGS_AT_ONCE = 25;
/** Of JSON. The lock is one file, which GitHub refuses past 100 MB. */
const MAX_CONTENTS_LENGTH = 1_000_000;

type OfferAt = (commit: string, name: string) => Promise<Offer | undefined>;

/** Where the manifest has no version, the commit stands in. */
const pinAt = ({ oid, date }: Commit, { version, contents }: Release): Pin => ({
  version: version ?? oid.slice(0, 7),
  date,
  commit: oid,
  contents,
});

const rejected = (finding: Finding): Reading => ({
  claims: [],
  candidates: new Map(),
  findings: [finding],
  obscured: true,
  lost: [],
});

/** Reads and validates a default branch, and the tags of the versions that it names. Throws `Unreadable`. */
export async function readRepository(
  ecosystem: Ecosystem,
  history: History,
  head: Commit | undefined,
  pinned: string[],
  onRelease: OnRelease,
): Promise<Reading> {
  if (!head) {
    return rejected(
      commonFinding(
        'manifest-missing',
        undefined,
        'The repository is empty.',
        `Push the ${ecosystem.noun} to its default branch.`,
      ),
    );
  }
  try {
    const [inspection, kept] = await Promise.all([
      ecosystem.inspect(history.tree(head.oid), {}),
      Promise.all(pinned.map(async (commit) => commit === head.oid || history.has(commit))),
    ]);
    const inTurn = pLimit(TAGS_AT_ONCE);
    const atTag: OfferAt = (commit, name) => inTurn(offerAt, ecosystem, history, commit, name);
    const apps = await Promise.all(
      inspection.offers.map((offer) => readClaim(ecosystem, history, head, offer, atTag, onRelease)),
    );
    const candidates = new Map(
      apps.flatMap(({ claim, pins }) => (pins ? [[claim.name.toLowerCase(), pins] as const] : [])),
    );
    if (lengthInLock(candidates) > MAX_CONTENTS_LENGTH) return rejected(tooMuchToRecord());
    return {
      claims: apps.map(({ claim }) => claim),
      candidates,
      findings: [...inspection.findings, ...apps.flatMap(({ findings }) => findings)],
      obscured: inspection.findings.some(isError),
      lost: pinned.filter((_, i) => !kept[i]),
    };
  } catch (error) {
    if (!(error instanceof OverAllowance)) throw error;
    const problem = `Checking this repository takes more than ${error.message}.`;
    return rejected(
      commonFinding('too-large', undefined, problem, 'Name fewer or smaller files, and save text as UTF-8.'),
    );
  }
}

const lengthInLock = (candidates: Reading['candidates']) =>
  JSON.stringify([...candidates.values()].map(({ head, tagged }) => (tagged ?? head).contents)).length;

const tooMuchToRecord = () =>
  commonFinding(
    'too-large',
    undefined,
    `The hosts, hooks, servers and entry fields of this repository take over ${plural(MAX_CONTENTS_LENGTH, 'character')} to record.`,
    'Shorten them, or split the repository.',
  );

async function readClaim(
  ecosystem: Ecosystem,
  history: History,
  head: Commit,
  offer: Offer,
  atTag: OfferAt,
  onRelease: OnRelease,
): Promise<{ claim: Claim; pins?: Candidates; findings: Finding[] }> {
  const { namespace, name, places, release } = offer;
  const findings = [...offer.findings];
  if (!release) return { claim: { namespace, name }, findings };
  onRelease(head.oid, name, release);
  const pins: Candidates = { head: pinAt(head, release) };
  const tags: Claim['tags'] = [];

  const names = release.version === undefined ? [] : ecosystem.tagsFor(name, release.version);
  const commits = await Promise.all(names.map((tag) => history.tag(tag)));
  for (const [i, tag] of names.entries()) {
    const commit = commits[i];
    if (!commit) continue;
    const tagged = commit.oid === head.oid ? offer : await atTag(commit.oid, name);
    const mismatch = describeMismatch(offer, tagged, ecosystem.noun);
    tags.push({ name: tag, commit: commit.oid, mismatch });
    if (mismatch !== undefined || !tagged?.release) continue;
    // People install the tagged commit, so a warning that the branch has since mended still counts.
    const raised = new Set(findings.map(({ rule }) => rule));
    const extra = tagged.findings.filter(({ rule }) => !raised.has(rule));
    findings.push(
      ...extra.map((finding) => ({ ...finding, message: `At the tag ${tag}: ${finding.message}` })),
    );
    onRelease(commit.oid, name, tagged.release);
    pins.tagged ??= pinAt(commit, tagged.release);
  }
  const { version, contents } = release;
  const claim = { namespace, name, places, version, digest: contents.digest };
  return { claim: tags.length > 0 ? { ...claim, tags } : claim, pins, findings };
}

function describeMismatch(offer: Offer, tagged: Offer | undefined, noun: string): string | undefined {
  if (!tagged || tagged.namespace !== offer.namespace) return `no readable manifest of this ${noun}`;
  if (!tagged.release)
    return `a manifest that breaks the rule ${tagged.findings.find(isError)?.rule ?? 'schema'}`;
  return tagged.release.version === offer.release?.version ? undefined : 'another version';
}

export async function offerAt(ecosystem: Ecosystem, history: History, commit: string, name: string) {
  const { offers } = await ecosystem.inspect(history.tree(commit), { name });
  return offers.find((offer) => offer.name.toLowerCase() === name.toLowerCase());
}

/** An app's texts at an old commit, or null when they are certainly not to be had. Throws `Unreadable`. */
export async function readTexts(
  ecosystem: Ecosystem,
  history: History,
  commit: string,
  name: string,
): Promise<Texts | null> {
  try {
    if (!(await history.has(commit))) return null;
    return (await offerAt(ecosystem, history, commit, name))?.release?.texts ?? null;
  } catch (error) {
    if (error instanceof OverAllowance) return null;
    throw error;
  }
}
