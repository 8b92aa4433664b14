// Format 1 is one file, with each table as an object. A run that reads it writes the present format.
import { isRecord, mapValues, unique } from '../../support/data.ts';
import { damaged } from '../damage.ts';
import { isClaimOn, pinOf, type AppRecord, type Claim, type Lock, type Pin } from '../lock.ts';
import type { Row, Table } from './tables.ts';

const TABLES: Table[] = ['namespaces', 'grants', 'blocks', 'holders', 'repositories', 'apps'];

type OldPin = Pin & { rewritten?: true; lost?: true };
type OldApp = Omit<AppRecord, 'pins'> & {
  pins: OldPin[];
  tags?: Claim['tags'];
  applied?: unknown;
  drifted?: unknown;
};

export const rowsOfFormat1 = (data: Record<string, unknown>, path: string): Row[] =>
  TABLES.flatMap((name) => {
    const table = data[name];
    if (!isRecord(table)) throw damaged(path, `it has no "${name}"`);
    return Object.entries(table).map(([key, value]): Row => [
      name,
      name === 'repositories' ? Number(key) : key,
      value,
    ]);
  });

/** Moves what format 1 kept on each pin to its app, and an app's tags to its claim. */
export function fromFormat1(lock: Lock): Lock {
  const repositories = new Map(lock.repositories);
  const apps = mapValues(lock.apps, ({ tags, applied, drifted, ...app }: OldApp): AppRecord => {
    const record = repositories.get(app.repository);
    if (record?.claims && tags) {
      const claims = record.claims.map((claim) => (isClaimOn(claim, app) ? { ...claim, tags } : claim));
      repositories.set(app.repository, { ...record, claims });
    }
    const current: OldPin | undefined = pinOf(app, app.current);
    const lost = unique(app.pins.flatMap((pin) => (pin.lost && pin.commit) ?? []));
    return {
      ...app,
      rewritten: current?.rewritten,
      lost: lost.length > 0 ? lost.sort() : undefined,
      pins: app.pins.map(({ rewritten, lost, ...pin }) => pin),
    };
  });
  return { ...lock, repositories, apps };
}
