import type { Review, RunnableFile } from '../ecosystems/review.ts';
import type { Dossier } from '../pull-request-check/dossier.ts';
import type { CheckResult } from '../commands/check.ts';
import { mask } from '../scan/credentials.ts';
import { remember } from '../support/data.ts';
import { plural } from '../support/words.ts';
import { isError } from '../findings/finding.ts';
import type { Cell, Part, Report } from './document.ts';
import { findingsTable } from './findings.ts';
import { fitScreens, listExhibit, type Exhibit, type Screen } from './fit.ts';
import { MAX_SUMMARY_BYTES, bytesInMarkdown } from './markdown.ts';
import { changeExhibits, changeNotices } from './review-changes.ts';

function coverOf({ version, held, sameReach }: Dossier): string {
  if (!held) return 'this and every later version, since the entry has no "version"';
  return sameReach
    ? `${version}, and with no review each later version that is seen to reach no further`
    : `${version}; newer versions wait for review`;
}

/** Another host gives no ids: there the address is the identity. */
function originOf(dossier: Dossier): Part {
  const { repository, url, commit } = dossier;
  const { name, id, createdAt, owner } = repository;
  const identity: [string, Cell][] = createdAt
    ? [
        ['Repository', { text: `${name} (id ${id}, created ${createdAt.slice(0, 10)})`, url }],
        ['Owner', `${owner.login} (id ${owner.id})`],
      ]
    : [['Repository', { text: `${url} (whoever holds this address publishes the app)`, url }]];
  return {
    kind: 'facts',
    rows: [
      ...identity,
      ['Commit', { text: commit, url: `${url}/tree/${commit}` }],
      ['Badge covers', coverOf(dossier)],
    ],
  };
}

function reachExhibit({ release, images }: Dossier): Exhibit {
  const reach = {
    ...release.contents.capabilities,
    images: images.map(({ image, verdict, note }) => `${image} (${verdict}: ${note})`),
  };
  const rows = Object.entries(reach).map(([kind, items]): [string, string] => [
    kind.replace(/^./, (first) => first.toUpperCase()),
    items.join(', ') || 'none found',
  ]);
  const name = 'What it was seen to reach';
  return {
    name,
    parts: [
      { kind: 'label', text: name },
      { kind: 'facts', rows },
    ],
  };
}

function warningsExhibit({ warnings, url, commit }: Dossier): Exhibit {
  const name = warnings.length > 0 ? 'Open warnings' : 'No open warnings';
  const table = warnings.length > 0 ? [findingsTable(warnings, url, commit)] : [];
  return { name, parts: [{ kind: 'label', text: name }, ...table] };
}

function unreadNotice({ release: { contents } }: Dossier): Report {
  if (!contents.capabilities.unread?.length) return [];
  const text = 'Some of what it runs was not read (see Unread), so it may reach more than is listed.';
  return [{ kind: 'notice', tone: 'warning', text }];
}

const describeFile = ({ path, why, unread }: RunnableFile) =>
  `${path}, from ${why}${unread ? `. Unread: ${unread}` : ''}`;

/** A plugin often holds a copy of each file for each tool, which is shown once. */
function textExhibits({ code = [], passages }: Review): Exhibit[] {
  const firstWith = new Map<string, string>();
  const exhibit = (name: string, label: string, text: string): Exhibit => {
    const first = remember(firstWith, text, () => name);
    const body: Part =
      first === name ? { kind: 'verbatim', text } : { kind: 'paragraph', text: `The same as ${first}.` };
    return { name, parts: [{ kind: 'label', text: label }, body] };
  };
  return [
    ...code.flatMap((file) =>
      file.text === undefined ? [] : exhibit(file.path, describeFile(file), mask(file.text)),
    ),
    // Much code must not crowd out the prompts.
    ...Object.entries(passages).map(([title, text]): Exhibit => ({
      ...exhibit(title, title, text),
      reserved: true,
    })),
  ];
}

function screenOf(dossier: Dossier): Screen {
  const { id, version, release, reviewed } = dossier;
  const { steps, code = [], caveats = [] } = release.review;
  return {
    head: [
      { kind: 'heading', text: `${id} ${version}` },
      originOf(dossier),
      ...unreadNotice(dossier),
      ...(reviewed ? changeNotices(dossier, reviewed) : []),
    ],
    exhibits: [
      reachExhibit(dossier),
      warningsExhibit(dossier),
      ...listExhibit('Left out', caveats),
      ...(reviewed ? changeExhibits(dossier, reviewed) : []),
      ...listExhibit('An install creates, in order', steps, true),
      ...listExhibit(
        'Files that it runs, and that cannot be shown',
        code.filter(({ text }) => text === undefined).map(describeFile),
      ),
      ...textExhibits(release.review),
    ],
  };
}

export function reviewReport({ file, touched, findings, consequences, dossiers }: CheckResult): Report {
  if (!touched) return [{ kind: 'paragraph', text: `${file} is unchanged, so there is nothing to review.` }];
  const errors = findings.filter(isError).length;
  const verdict =
    errors > 0
      ? `has ${plural(errors, 'error')}`
      : dossiers.length + consequences.length > 0
        ? 'is ready for review'
        : 'changes no entry';
  const top: Report = [
    { kind: 'title', text: `The change to ${file} ${verdict}` },
    ...(findings.length > 0 ? [findingsTable(findings)] : []),
    ...consequences.map((text) => ({ kind: 'notice', tone: 'warning', text }) as const),
  ];
  return [...top, ...fitScreens(dossiers.map(screenOf), MAX_SUMMARY_BYTES - bytesInMarkdown(top))];
}
