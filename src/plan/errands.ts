// Turns what a decision lacks into what the library is to read.
import type { Errand } from '../read/errand.ts';
import type { WantedPin } from '../read/library.ts';
import { readingOrder } from '../read/order.ts';
import { addressesOf } from '../registry/links.ts';
import type { RepositoryRecord } from '../registry/lock.ts';
import type { Repository } from '../sources/source.ts';
import { groupBy } from '../support/data.ts';
import { askedFor, isLockFull, roomFor } from './ceilings.ts';
import type { Decision } from './decide.ts';
import type { Inputs } from './inputs.ts';
import { isHome } from './repositories.ts';

function errandFor(repository: Repository, record: RepositoryRecord | undefined, inputs: Inputs): Errand {
  const address = addressesOf(record ?? repository, inputs.source.links).web;
  return {
    repository,
    address,
    isHome: isHome(repository, inputs),
    sources: inputs.survey.sourcesOf(repository.id),
    apps: [],
  };
}

export function dueErrands(decision: Decision, inputs: Inputs): (Errand & { room: number })[] {
  const appsOf = groupBy(decision.apps.values(), (app) => app.repository);
  const isAskedFor = askedFor(inputs);
  return readingOrder(decision.due, decision, inputs.list).map((repository) => {
    const [record, apps = []] = [decision.repositories.get(repository.id), appsOf.get(repository.id)];
    const room =
      record && isLockFull(inputs) && !isAskedFor(repository.id, record) ? roomFor(record, apps) : Infinity;
    return { ...errandFor(repository, record, inputs), apps, room };
  });
}

export const wantedErrands = (decision: Decision, inputs: Inputs): (Errand & { wanted: WantedPin[] })[] =>
  [...groupBy(decision.wanted, ({ app }) => app.repository)].flatMap(([id, all]) => {
    const repository = inputs.survey.candidate(id);
    const wanted = [...new Map(all.map((one) => [one.pin, one])).values()];
    return repository ? { ...errandFor(repository, decision.repositories.get(id), inputs), wanted } : [];
  });
