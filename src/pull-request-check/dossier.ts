import type { Ecosystem, Release } from '../ecosystems/ecosystem.ts';
import { offerAt } from '../read/repository.ts';
import { reviewedPin } from '../registry/lock.ts';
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
  warnings: Finding[];
  images: ImageCheck[];
  /** The version that the entry held before, if it could be read. */
  reviewed?: Reread;
}

/** An app that cannot be shown fails the check, since a badge must not be granted unseen. */
export async function compileDossier(
  { old, next }: { old?: Entry; next: Entry },
  { app, repository: record, pin, standing }: ReviewTarget,
  ecosystem: Ecosystem,
  source: Source,
): Promise<{ dossier?: Dossier; findings: Finding[] }> {
  const unreviewable = (why: string, fix: string) => ({
    findings: [checkFinding('entry-unreviewable', next.at(), `${next.id} cannot be reviewed: ${why}`, fix)],
  });
  const later = 'Run this check again after the next discovery run.';
  try {
    const sighting = await source.lookUp(record.nodeId);
    if (sighting.kind === 'unreadable') throw sighting.fault;
    if (sighting.kind !== 'found')
      return unreviewable(`${record.name} has been deleted or made private.`, 'Leave this entry out.');
    const { repository } = sighting;
    if (repository.owner.id !== record.owner)
      return unreviewable(`${record.name} has just been transferred to ${repository.owner.login}.`, later);

    const history = source.open(repository, ecosystem.transport);
    const read = async (commit?: string) =>
      commit && (await history.has(commit)) ? offerAt(ecosystem, history, commit, app.name) : undefined;
    const earlier = old?.version === undefined ? undefined : reviewedPin(app, old.version);
    const [offer, earlierOffer] = await Promise.all([
      read(pin.commit),
      earlier === pin ? undefined : read(earlier?.commit),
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
    const raised = new Set(['awaiting-review', ...offer.findings.map(({ rule }) => rule)]);
    const dossier: Dossier = {
      id: next.id,
      repository,
      url: source.links.repository(repository.name),
      version: pin.version,
      commit: pin.commit,
      release: offer.release,
      held: next.version !== undefined,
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
