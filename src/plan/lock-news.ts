import { idOf } from '../registry/formats.ts';
import type { AppRecord, Lock } from '../registry/lock.ts';
import { someOf } from '../support/words.ts';

const inputsOf = ({ topics, owners, private: withPrivate, minAge }: Lock) =>
  JSON.stringify([topics, [...owners.keys()].sort(), withPrivate, minAge]);

const guardsOf = (app: AppRecord | undefined) =>
  (app?.pins ?? []).flatMap(({ version, commit, frozen, since }) =>
    (frozen ?? since) ? `${version} ${commit ?? ''} ${Boolean(frozen)}` : [],
  );

/** What is new in a lock that the check or a later run depends on, though no published file shows it. */
export function lockNews(before: Lock, after: Lock): string | undefined {
  if (inputsOf(before) !== inputsOf(after)) return 'it records the inputs that the check goes by';
  const guarded = [...after.apps].flatMap(([key, app]) => {
    const known = guardsOf(before.apps.get(key));
    return guardsOf(app).some((guard) => !known.includes(guard)) ? idOf(app) : [];
  });
  return guarded.length > 0 ? `it freezes a version, or starts its wait, for ${someOf(guarded)}` : undefined;
}
