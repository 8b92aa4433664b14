// What a raised version changes, against the one that was reviewed.
import { structuredPatch } from 'diff';
import type { Review } from '../ecosystems/review.ts';
import type { Dossier, Reread } from '../pull-request-check/dossier.ts';
import { describeCapabilities, gainedCapabilities } from '../registry/capabilities.ts';
import { mask } from '../scan/credentials.ts';
import { unique } from '../support/data.ts';
import { shorten } from '../support/words.ts';
import type { Report } from './document.ts';
import { listExhibit, type Exhibit } from './fit.ts';

/** Comparing takes quadratic time, and past this a reviewer reads the new text whole anyway. */
const MOST_CHANGED_LINES = 2000;
const MAX_NOTICE_LENGTH = 2000;

function diffOf(title: string, old = '', next = ''): Exhibit[] {
  if (old === next) return [];
  const [before = '', after = ''] = [old, next].map((text) => text && `${mask(text).trimEnd()}\n`);
  const patch = structuredPatch('', '', before, after, '', '', {
    context: 2,
    maxEditLength: MOST_CHANGED_LINES,
  });
  const text = patch?.hunks.map(({ lines }) => lines.join('\n')).join('\n…\n');
  const parts: Report = [
    { kind: 'label', text: `Changed: ${title}` },
    text === undefined
      ? { kind: 'paragraph', text: 'Too much of it changed to compare. Read it whole.' }
      : { kind: 'verbatim', text, diff: true },
  ];
  return [{ name: `The changes to ${title}`, parts }];
}

/** Each script and prompt, by title. A file that runs and cannot be shown has no text. */
const textsOf = ({ code = [], passages }: Review) =>
  new Map<string, string | undefined>([
    ...code.map(({ path, text }) => [path, text] as const),
    ...Object.entries(passages),
  ]);

export function changeNotices({ url, commit, release }: Dossier, reviewed: Reread): Report {
  const [old, next] = [reviewed.release.contents, release.contents];
  const gained = describeCapabilities(gainedCapabilities(old, next));
  const unread = Object.entries(next.opaque ?? {}).flatMap(([path, id]) =>
    old.opaque?.[path] === id ? [] : path,
  );
  const warnings = [
    ...(gained ? [`New since ${reviewed.version}: ${gained}`] : []),
    ...(unread.length > 0
      ? [`New or changed, and unread, so its reach is not known: ${unread.join(', ')}`]
      : []),
  ];
  const nothingFound = `No new reach was found since ${reviewed.version}. Code and prompts can do harm within the same reach, so read the changes.`;
  return [
    ...warnings.map(
      (text) => ({ kind: 'notice', tone: 'warning', text: shorten(text, MAX_NOTICE_LENGTH) }) as const,
    ),
    ...(warnings.length > 0 ? [] : [{ kind: 'paragraph', text: nothingFound } as const]),
    {
      kind: 'paragraph',
      text: {
        text: `Compare the code with ${reviewed.version}`,
        url: `${url}/compare/${reviewed.commit}..${commit}`,
      },
    },
  ];
}

export function changeExhibits(
  { release: { review: next } }: Dossier,
  { version, release: { review: old } }: Reread,
): Exhibit[] {
  const [before, after] = [textsOf(old), textsOf(next)];
  // A file that stays, but is not run any more or has become too large, has no new text to compare.
  const titles = unique([...after.keys(), ...before.keys()]).filter(
    (title) => after.get(title) !== undefined || !Object.hasOwn(next.files, title),
  );
  const compared = new Set(titles.filter((title) => before.get(title) !== after.get(title)));
  const files = unique([...Object.keys(next.files), ...Object.keys(old.files)])
    .filter((path) => old.files[path] !== next.files[path])
    .map((path) => {
      const change = !Object.hasOwn(old.files, path)
        ? 'added'
        : Object.hasOwn(next.files, path)
          ? 'changed'
          : 'removed';
      return `${mask(path)} (${change})${compared.has(path) ? '' : ', with no diff here'}`;
    });
  return [
    ...listExhibit(
      `New or changed since ${version}`,
      next.steps.filter((step) => !old.steps.includes(step)),
    ),
    ...listExhibit(
      `No longer as in ${version}`,
      old.steps.filter((step) => !next.steps.includes(step)),
    ),
    ...listExhibit('Files that differ', files),
    ...[...compared].flatMap((title) => diffOf(title, before.get(title), after.get(title))),
  ];
}
