import { WAITING_RULES } from '../findings/reasons.ts';
import type { Ecosystem, Release } from '../ecosystems/ecosystem.ts';
import { repositoryElsewhere } from '../enumerate/sources.ts';
import { offerAt } from '../read/errand.ts';
import { addressesOf } from '../registry/links.ts';
import { reviewedPin, type Pin } from '../registry/lock.ts';
import type { NamedSource } from '../registry/named-source.ts';
import type { Entry } from '../registry/verified-list.ts';
import { OverAllowance, Unreadable, type Repository, type Source } from '../sources/source.ts';
import { isError, type Finding } from '../findings/finding.ts';
import type { ReviewTarget } from './entries.ts';
import { checkImage, type ImageCheck } from './images.ts';
import { checkFinding } from './rules.ts';

export interface Reread {
  version: string;
  commit: string;
  release: Release;
}

/** All that a reviewer needs of one app, read again from the commit that would get the badge. */
export interface Dossier extends Reread {
  id: string;
  repository: Repository;
  url: string;
  /** Whether the entry holds the app at this version. */
  held: boolean;
  /** Whether newer versions that reach no further get the badge too. */
  sameReach: boolean;
  warnings: Finding[];
  images: ImageCheck[];
  /** The version that the entry held before, if it could be read. */
  reviewed?: Reread;
}

/** The repository as it is now, unless it has gone. Throws `Unreadable`. */
async function present(record: ReviewTarget['repository'], [named]: NamedSource[], source: Source) {
  if (record.elsewhere) return named && repositoryElsewhere(named, '');
  const sighting = await source.lookUp(record.nodeId);
  if (sighting.kind === 'unreadable') throw sighting.fault;
  return sighting.kind === 'found' || (sighting.kind === 'private' && record.private)
    ? sighting.repository
    : undefined;
}

/** An app that cannot be shown fails the check, since a badge must not be granted unseen. */
export async function compileDossier(
  { old, next }: { old?: Entry; next: Entry },
  { app, repository: record, pin, standing }: ReviewTarget,
  { ecosystem, source, sources }: { ecosystem: Ecosystem; source: Source; sources: NamedSource[] },
): Promise<{ dossier?: Dossier; findings: Finding[] }> {
  const unreviewable = (why: string, fix: string) => ({
    findings: [checkFinding('entry-unreviewable', next.at(), `${next.id} cannot be reviewed: ${why}`, fix)],
  });
  const later = 'Run this check again after the next discovery run.';
  try {
    const repository = await present(record, sources, source);
    if (!repository)
      return unreviewable(`${record.name} has been deleted or made private.`, 'Leave this entry out.');
    if (repository.owner.id !== record.owner)
      return unreviewable(`${record.name} has just been transferred to ${repository.owner.login}.`, later);

    const history = source.open(repository, ecosystem.transport);
    const url = addressesOf(record, source.links).web;
    const visit = { ecosystem, history, repository, address: url, sources, apps: [app] };
    const read = async (one?: Pin) =>
      one?.commit && (await history.has(one.commit)) ? offerAt(visit, one.commit, app, one) : undefined;
    const earlier = old?.version === undefined ? undefined : reviewedPin(app, old.version);
    const [offer, earlierOffer] = await Promise.all([
      read(pin),
      earlier === pin ? undefined : read(earlier),
    ]).finally(() => history.close());
    if (!pin.commit || !offer?.release) {
      const error = offer?.findings.find(isError);
      return unreviewable(
        error
          ? `${pin.version} breaks the rule ${error.rule}. ${error.message}`
          : `the commit of ${pin.version} is not there.`,
        'Ask its author for a new release.',
      );
    }

    const images = await Promise.all(
      (offer.release.contents.capabilities.images ?? []).map((image) => checkImage(image)),
    );
    const raised = new Set([...WAITING_RULES, ...offer.findings.map(({ rule }) => rule)]);
    const dossier: Dossier = {
      id: next.id,
      repository,
      url,
      version: pin.version,
      commit: pin.commit,
      release: offer.release,
      held: next.version !== undefined,
      sameReach: next.updates === 'same-reach',
      warnings: [...offer.findings, ...standing.filter(({ rule }) => !raised.has(rule))],
      images,
      reviewed:
        earlier?.commit && earlierOffer?.release
          ? { version: earlier.version, commit: earlier.commit, release: earlierOffer.release }
          : undefined,
    };
    const findings = images
      .filter(({ verdict }) => verdict === 'unavailable')
      .map(({ image, note }) =>
        checkFinding(
          'image-unavailable',
          next.at(),
          `${next.id} needs the image ${image}, but ${note}.`,
          'Ask its author to publish the image.',
        ),
      );
    return { dossier, findings };
  } catch (error) {
    if (error instanceof OverAllowance)
      return unreviewable(
        `reading it takes more than ${error.message}.`,
        'Ask its author for a smaller release.',
      );
    if (error instanceof Unreadable)
      return unreviewable(`it could not be read (${error.message}).`, 'Run this check again.');
    throw error;
  }
}
