// Asks what has become of the commits that the lock has pinned.
import type { AppRecord, Pin } from '../registry/lock.ts';
import { OverAllowance } from '../sources/source.ts';
import { unique } from '../support/data.ts';
import { offerAt, pinAt, type Visit } from './errand.ts';

/** Each costs a validation of its tag's commit. The rest wait for the next read. */
const LOST_PINS_PER_READ = 50;

export interface PinChecks {
  /** Whether the repository still has a commit. One that is not here was not asked about. */
  present: Map<string, boolean>;
  /** For a lost pin or a waiting one, by `pinKey`: its content at one of its tags, or null if none holds it. */
  atTag: Map<string, Pin | null>;
}

export const pinKey = ({ name }: Pick<AppRecord, 'name'>, { version, commit = '' }: Pin): string =>
  `${name.toLowerCase()} ${version} ${commit}`;

/** Throws `Unreadable`. Where the repository's allowance runs out, what is left stays unasked. */
export async function checkPins(visit: Visit): Promise<PinChecks> {
  const checks: PinChecks = { present: new Map(), atTag: new Map() };
  const pins = visit.apps.flatMap((app) => app.pins.map((pin) => ({ app, pin })));
  const commits = unique(pins.flatMap(({ pin }) => pin.commit ?? []));
  try {
    await Promise.all(
      commits.map(async (commit) => checks.present.set(commit, await visit.history.has(commit))),
    );
    const waiting = pins.filter(({ pin }) => pin.since !== undefined && pin.frozen === 'tag');
    const lost = pins.filter(({ pin }) => checks.present.get(pin.commit ?? '') === false);
    // Those that have just gone come first, the newest before the others.
    const isNews = ({ app, pin }: (typeof pins)[number]) => !app.lost?.includes(pin.commit ?? '');
    const inOrder = lost.toSorted((a, b) => Number(isNews(a)) - Number(isNews(b))).toReversed();
    let left = LOST_PINS_PER_READ;
    for (const { app, pin } of waiting)
      checks.atTag.set(pinKey(app, pin), await contentAtTag(visit, app, pin));
    for (const { app, pin } of inOrder) {
      const hasTag = (await tagCommits(visit, app, pin)).length > 0;
      if (hasTag && left-- > 0) checks.atTag.set(pinKey(app, pin), await contentAtTag(visit, app, pin));
    }
  } catch (error) {
    if (!(error instanceof OverAllowance)) throw error;
  }
  return checks;
}

async function tagCommits({ ecosystem, history }: Visit, app: AppRecord, pin: Pin) {
  const commits = await Promise.all(ecosystem.tagsFor(app.name, pin.version).map((tag) => history.tag(tag)));
  return commits.filter((commit) => commit !== undefined);
}

async function contentAtTag(visit: Visit, app: AppRecord, pin: Pin): Promise<Pin | null> {
  const commits = await tagCommits(visit, app, pin);
  if (commits.some(({ oid }) => oid === pin.commit)) return pin;
  for (const commit of commits) {
    const release = (await offerAt(visit, commit.oid, app, pin))?.release;
    if (!release || release.contents.digest !== pin.contents?.digest) continue;
    visit.onRelease?.(commit.oid, app.name, release);
    return pinAt(commit, release);
  }
  return null;
}
