// A source is judged by a trial run over its repository, as is a name that an entry moves.
import { isError, type Finding } from '../findings/finding.ts';
import type { Plan } from '../plan/plan.ts';
import { isMovedBy } from '../plan/trust/refusals.ts';
import { bindEntry } from '../plan/trust/badges.ts';
import { idOf } from '../registry/formats.ts';
import { claimOn, pinOf, repositoryOf, type AppRecord, type Lock } from '../registry/lock.ts';
import { selects, type NamedSource } from '../registry/named-source.ts';
import { mapValues, unique } from '../support/data.ts';
import { someOf } from '../support/words.ts';
import { describeSource, type Difference, type Edit } from './difference.ts';
import { checkFinding } from './rules.ts';

export interface Trial {
  plan: Plan;
  warnings: string[];
}

export const repositoryIdOf = ({ repo, url }: NamedSource, lock: Lock): number | undefined =>
  url === undefined
    ? lock.sources.get(repo)?.id
    : [...lock.repositories].find(([, { name, elsewhere }]) => elsewhere && name === repo)?.[0];

/** The names that edited entries move to another repository of the same owner. */
function movesIn({ entries }: Difference, lock: Lock): { id: string; from: string; to: string }[] {
  return entries.flatMap(({ next }) => {
    const app = next && lock.apps.get(next.id);
    if (!app) return [];
    const holder = repositoryOf(app, lock.repositories);
    const unbound = bindEntry(app, next, holder, lock);
    const claimant = [...lock.repositories.values()].find(
      (record) =>
        record !== holder && claimOn(app, record)?.places && isMovedBy(next, unbound, holder, record),
    );
    return claimant ? { id: next.id, from: holder.name, to: claimant.name } : [];
  });
}

/** The repositories that a trial run has to read. */
export function triedRepositories(difference: Difference, lock: Lock): string[] {
  const sources = difference.sources.flatMap(({ next }) => next?.repo ?? []);
  // A new source may be where an entry moves its name to, and then the present holder has to be seen too.
  const holders = difference.entries.flatMap(({ next }) => {
    const app = next?.repo !== undefined && sources.includes(next.repo) ? lock.apps.get(next.id) : undefined;
    return app && !app.removed ? repositoryOf(app, lock.repositories).name : [];
  });
  return unique([...sources, ...holders, ...movesIn(difference, lock).flatMap(({ from, to }) => [from, to])]);
}

/** The lock as the trial leaves it, except that the entries under review have frozen nothing yet. */
export function lockAfter({ plan }: Trial, before: Lock): Lock {
  const apps = mapValues(plan.lock.apps, (app, key) => {
    const earlier = before.apps.get(key);
    const wasFrozen = (version: string) =>
      earlier?.repository === app.repository && pinOf(earlier, version)?.frozen;
    const pins = app.pins.map((pin) =>
      pin.frozen === 'review' && !wasFrozen(pin.version) ? { ...pin, frozen: undefined } : pin,
    );
    return { ...app, pins };
  });
  return { ...plan.lock, apps };
}

const appsOf = (source: NamedSource, lock: Lock): AppRecord[] => {
  const id = repositoryIdOf(source, lock);
  return [...lock.apps.values()].filter(
    (app) => app.repository === id && !app.removed && selects(source, app),
  );
};

/** What a source lists or takes out, or why it would list nothing. */
export function judgeSource(
  { old, next }: Edit<NamedSource>,
  before: Lock,
  trial: Trial | undefined,
): string | Finding {
  if (!next || !trial) {
    const apps = old ? someOf(appsOf(old, before).map(idOf), 50) : '';
    const outcome = apps && ` That removes ${apps}, unless a topic or another source leads there.`;
    return `Source taken out: ${old ? describeSource(old) : ''}.${outcome}`;
  }
  const { plan, warnings } = trial;
  const id = repositoryIdOf(next, plan.lock);
  const record = id === undefined ? undefined : plan.lock.repositories.get(id);
  const valid = appsOf(next, plan.lock).filter(
    (app) => record && !record.unreadable && record.ticket === undefined && claimOn(app, record)?.places,
  );
  if (valid.length > 0) {
    const apps = valid.map((app) => `${idOf(app)} ${app.current}`);
    return `Source: ${describeSource(next)}${next.ref ? ` at ${next.ref}` : ''} lists ${someOf(apps, 50)}. What it holds may change until a run has pinned it.`;
  }
  const findings = plan.verdicts.find((verdict) => verdict.id === id)?.findings ?? [];
  const own = findings.filter(({ file }) => file === undefined || file.startsWith(next.path ?? ''));
  const reason =
    own.find(isError) ?? findings.find(isError) ?? findings.find(({ rule }) => rule === 'unreadable');
  const why = reason
    ? `${reason.rule}: ${reason.message}`
    : (warnings.find((text) => text.split(' ').includes(next.repo))?.replace(/^.*?:\d+: /, '') ??
      'It could not be read.');
  return checkFinding(
    'source-unusable',
    next.at(),
    `${describeSource(next)} would list nothing. ${why}`,
    'Mend that, or leave this source out.',
  );
}
