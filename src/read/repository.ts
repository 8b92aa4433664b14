import pLimit from 'p-limit';
import type { Ecosystem, Offer, Release, Texts } from '../ecosystems/ecosystem.ts';
import { OverAllowance, type Commit, type History } from '../sources/source.ts';
import { plural } from '../support/words.ts';
import { isError, type Finding } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';

/** A valid app at one commit. */
export type Snapshot = Omit<Release, 'review' | 'note'> & { commit: Commit };

export interface TagReading {
  name: string;
  commit: Commit;
  /** Present when the tag holds a valid manifest of the same app and version. */
  snapshot?: Snapshot;
  /** Otherwise, what it holds instead. */
  mismatch?: string;
}

export interface AppReading extends Pick<Offer, 'namespace' | 'name' | 'places'> {
  /** Absent when the default branch's manifest is invalid. */
  head?: Snapshot;
  /** Those of the version's tags that exist. */
  tags: TagReading[];
}

export interface Reading {
  apps: AppReading[];
  findings: Finding[];
  /** Whether an error belongs to no app, and so may be hiding one. */
  obscured: boolean;
  /** The pinned commits that the repository no longer has. */
  lost: string[];
}

/** Each inspection holds a whole repository's manifests in memory. */
const TAGS_AT_ONCE = 25;
/** Of JSON. The lock is one file, which GitHub refuses past 100 MB. */
const MAX_CONTENTS_LENGTH = 1_000_000;

type OfferAt = (commit: string, name: string) => Promise<Offer | undefined>;

const snapshotOf = ({ version, contents, texts }: Release, commit: Commit): Snapshot => ({
  version,
  contents,
  texts,
  commit,
});

const rejected = (finding: Finding): Reading => ({ apps: [], findings: [finding], obscured: true, lost: [] });

/** Reads and validates a default branch, and the tags of the versions that it names. Throws `Unreadable`. */
export async function readRepository(
  ecosystem: Ecosystem,
  history: History,
  head: Commit | undefined,
  pinned: string[],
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
      inspection.offers.map((offer) => readApp(ecosystem, history, head, offer, atTag)),
    );
    if (lengthInLock(apps.map(({ app }) => app)) > MAX_CONTENTS_LENGTH) return rejected(tooMuchToRecord());
    return {
      apps: apps.map(({ app }) => app),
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

const lengthInLock = (apps: AppReading[]) =>
  JSON.stringify(apps.map(({ head, tags }) => (tags.find((tag) => tag.snapshot)?.snapshot ?? head)?.contents))
    .length;

const tooMuchToRecord = () =>
  commonFinding(
    'too-large',
    undefined,
    `The hosts, hooks, servers and entry fields of this repository take over ${plural(MAX_CONTENTS_LENGTH, 'character')} to record.`,
    'Shorten them, or split the repository.',
  );

async function readApp(ecosystem: Ecosystem, history: History, head: Commit, offer: Offer, atTag: OfferAt) {
  const { namespace, name, places, release } = offer;
  const app: AppReading = { namespace, name, places, head: release && snapshotOf(release, head), tags: [] };
  const findings = [...offer.findings];
  if (release?.version === undefined) return { app, findings };

  const names = ecosystem.tagsFor(name, release.version);
  const commits = await Promise.all(names.map((tag) => history.tag(tag)));
  for (const [i, tag] of names.entries()) {
    const commit = commits[i];
    if (!commit) continue;
    const tagged = commit.oid === head.oid ? offer : await atTag(commit.oid, name);
    const mismatch = describeMismatch(offer, tagged, ecosystem.noun);
    if (mismatch !== undefined || !tagged?.release) {
      app.tags.push({ name: tag, commit, mismatch });
      continue;
    }
    // People install the tagged commit, so a warning that the branch has since mended still counts.
    const raised = new Set(findings.map(({ rule }) => rule));
    const extra = tagged.findings.filter(({ rule }) => !raised.has(rule));
    findings.push(
      ...extra.map((finding) => ({ ...finding, message: `At the tag ${tag}: ${finding.message}` })),
    );
    app.tags.push({ name: tag, commit, snapshot: snapshotOf(tagged.release, commit) });
  }
  return { app, findings };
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
