// Fits the screens of several apps into one summary, and names what it leaves out.
import { plural, shorten } from '../support/words.ts';
import type { Report } from './document.ts';
import { bytesInMarkdown } from './markdown.ts';

/** Shown whole or not at all. */
export interface Exhibit {
  name: string;
  parts: Report;
  /** Comes last, and has a share of the room kept for it. */
  reserved?: true;
}

export interface Screen {
  /** Always shown. */
  head: Report;
  /** The most important first. */
  exhibits: Exhibit[];
}

export function listExhibit(name: string, items: string[], numbered = false): Exhibit[] {
  const parts: Report = [
    { kind: 'label', text: name },
    { kind: 'list', items, numbered },
  ];
  return items.length > 0 ? [{ name, parts }] : [];
}

/** The most of a screen's room that goes to naming what did not fit. */
const NAMING_SHARE = 0.25;
const RESERVED_SHARE = 0.3;
const MAX_NAME_LENGTH = 200;

const nameOf = ({ name }: Exhibit) => shorten(name, MAX_NAME_LENGTH);
const bytesOfName = (exhibit: Exhibit) => bytesInMarkdown([{ kind: 'list', items: [nameOf(exhibit)] }]);
const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

const omission = (count: number): Report => [
  {
    kind: 'notice',
    tone: 'warning',
    text: `${plural(count, 'part')} of this app did not fit in the summary (see the list at its end). Read ${count === 1 ? 'it' : 'them'} at the commit.`,
  },
];

function named(left: Exhibit[], room: number): Report {
  const items = left.filter((exhibit) => (room -= bytesOfName(exhibit)) >= 0).map(nameOf);
  const more = left.length - items.length;
  return [
    { kind: 'label', text: 'Did not fit' },
    {
      kind: 'list',
      items: more > 0 ? [...items, `${plural(more, 'part')} with no room to be named`] : items,
    },
  ];
}

function fitOne({ head, exhibits }: Screen, sizes: number[], room: number): Report {
  if (sum(sizes) <= room) return [...head, ...exhibits.flatMap(({ parts }) => parts)];
  room -= bytesInMarkdown([...omission(exhibits.length), ...named(exhibits, 0)]);
  const forNames = Math.min(sum(exhibits.map(bytesOfName)), room * NAMING_SHARE);
  const wanted = sum(sizes.filter((_, index) => exhibits[index]?.reserved));
  const reserve = Math.min(wanted, room * RESERVED_SHARE);
  const [shown, left]: [Exhibit[], Exhibit[]] = [[], []];
  exhibits.forEach((exhibit, index) => {
    const size = sizes[index] ?? 0;
    const fits = size <= room - forNames - (exhibit.reserved ? 0 : reserve);
    if (fits) room -= size;
    (fits ? shown : left).push(exhibit);
  });
  return [...head, ...omission(left.length), ...shown.flatMap(({ parts }) => parts), ...named(left, room)];
}

/** Each screen gets an equal share of `room` bytes, and what a small one does not need goes to the others. */
export function fitScreens(screens: Screen[], room: number): Report {
  room -= sum(screens.map(({ head }) => bytesInMarkdown(head)));
  const measured = screens.map((screen, index) => {
    const sizes = screen.exhibits.map(({ parts }) => bytesInMarkdown(parts));
    return { screen, index, sizes, total: sum(sizes) };
  });
  const fitted: Report[] = [];
  measured
    .sort((a, b) => a.total - b.total)
    .forEach(({ screen, index, sizes, total }, done) => {
      const share = room / (screens.length - done);
      fitted[index] = fitOne(screen, sizes, share);
      room -= Math.min(total, share);
    });
  return fitted.flat();
}
