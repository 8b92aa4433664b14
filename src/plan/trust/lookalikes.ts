import { commonFinding } from '../../findings/rules.ts';
import { idOf } from '../../registry/formats.ts';
import { claimOn, keyOf } from '../../registry/lock.ts';
import { compareText, groupBy } from '../../support/data.ts';
import type { Note } from '../notes.ts';
import type { Choice } from '../versions/choices.ts';

/** Shorter names are one slip from too many honest ones. */
const SHORTEST_NAME = 4;

interface Owned {
  namespace: string;
  name: string;
  owner?: number;
}

/** One character added, dropped or changed, two swapped, or `rn` for `m`. Numbered siblings are no slip. */
function isOneSlip(a: string, b: string): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false;
  let start = 0;
  while (a[start] === b[start]) start += 1;
  let end = 0;
  while (end < Math.min(a.length, b.length) - start && a.at(-1 - end) === b.at(-1 - end)) end += 1;
  const [x, y] = [a.slice(start, a.length - end), b.slice(start, b.length - end)];
  if (/^\d*$/.test(x + y)) return false;
  if (x.length <= 1 && y.length <= 1) return true;
  const swapped = x.length === 2 && y === x.charAt(1) + x.charAt(0);
  return swapped || [x, y].sort().join() === 'm,rn';
}

/** Makes a search for the verified app, of another owner, that an app could be mistaken for. */
function lookalikeSearch(verified: Owned[]): (app: Owned) => string | undefined {
  const known = verified.map((app) => ({ ...app, id: keyOf(app), name: app.name.toLowerCase() }));
  const byLength = groupBy(known, ({ name }) => name.length);
  return (app) => {
    const name = app.name.toLowerCase();
    const near = [-1, 0, 1].flatMap((difference) => byLength.get(name.length + difference) ?? []);
    return near.find(
      (other) =>
        other.owner !== app.owner &&
        (other.name === name
          ? isOneSlip(other.namespace, app.namespace)
          : other.name.length >= SHORTEST_NAME && isOneSlip(other.name, name)),
    )?.id;
  };
}

/** `manual` are the verified apps that the operator lists by hand. */
export function lookalikeNotes(choices: Choice[], manual: Owned[]): Note[] {
  const owned = ({ app, repository }: Choice) => ({
    namespace: app.namespace,
    name: app.name,
    owner: repository.owner,
  });
  const verified = [...choices.filter(({ tier }) => tier === 'verified').map(owned), ...manual];
  const search = lookalikeSearch(verified.sort((a, b) => compareText(keyOf(a), keyOf(b))));
  return choices.flatMap((choice) => {
    const { app, repository, tier } = choice;
    const model = tier === 'unverified' && search(owned(choice));
    if (!model) return [];
    const problem = `${idOf(app)} is one slip away from the verified ${model}.`;
    const place = claimOn(app, repository)?.places?.name;
    const finding = commonFinding('lookalike', place, problem, 'Choose a name that is easier to tell apart.');
    return { repository: app.repository, finding };
  });
}
