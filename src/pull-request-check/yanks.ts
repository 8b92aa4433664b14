import type { Finding } from '../findings/finding.ts';
import { bindEntry } from '../plan/trust/badges.ts';
import { chooseAll } from '../plan/versions/choices.ts';
import { isSameVersion, repositoryOf, type Lock } from '../registry/lock.ts';
import { entriesById, type VerifiedList, type Yank } from '../registry/verified-list.ts';
import type { Edit } from './difference.ts';
import { checkFinding } from './rules.ts';

/** Says what would be served instead. A yank that names nothing is an error, since it would guard nothing. */
export function judgeYank({ old, next }: Edit<Yank>, list: VerifiedList, lock: Lock): string | Finding {
  const { id = '', version = '' } = next ?? old ?? {};
  const app = lock.apps.get(id);
  if (next && !app) {
    const fix = 'Check the spelling. For a manual entry, delete the version from its detail file.';
    return checkFinding('entry-unlisted', next.at(), `No run has recorded ${id}.`, fix);
  }
  if (next && app && !app.pins.some((pin) => isSameVersion(version, pin.version))) {
    const fix = `It has ${app.pins
      .slice(-10)
      .map((pin) => pin.version)
      .join(', ')}.`;
    return checkFinding(
      'entry-version',
      next.at('version'),
      `No run has recorded version ${version} of ${id}.`,
      fix,
    );
  }
  const entries = entriesById(list);
  const bound = app && bindEntry(app, entries.get(id), repositoryOf(app, lock.repositories), lock);
  const standing = { repositories: lock.repositories, confirmed: new Set(lock.repositories.keys()) };
  const settings = { minAge: lock.minAge ?? 0, now: new Date() };
  const [choice] = chooseAll(new Map(bound && [[id, bound]]), new Map(), standing, {
    entries,
    list,
    settings,
  });
  const outcome = choice?.latest
    ? `The latest will be ${choice.latest.version}.`
    : 'No version is left, so it will not be listed.';
  return next
    ? `Yank: ${id} ${version}${next.reason ? ` (${next.reason})` : ''}. ${outcome}`
    : `Yank taken back: ${id} ${version}. ${outcome}`;
}
