import { structuredPatch } from 'diff';
import type { Dossier, Reread } from '../pull-request-check/dossier.ts';
import type { CheckResult } from '../commands/check.ts';
import { describeCapabilities, gainedCapabilities } from '../registry/capabilities.ts';
import { unique } from '../support/data.ts';
import { plural } from '../support/words.ts';
import { isError } from '../findings/finding.ts';
import type { Cell, Report } from './document.ts';
import { findingsTable } from './findings.ts';

/** Comparing takes quadratic time, and past this a reviewer reads the new text whole anyway. */
const MOST_CHANGED_LINES = 2000;

const labelled = (text: string, items: Cell[], numbered = false): Report =>
  items.length > 0
    ? [
        { kind: 'label', text },
        { kind: 'list', items, numbered },
      ]
    : [];

function passageDiff(title: string, old = '', next = ''): Report {
  if (old === next) return [];
  const patch = structuredPatch('', '', `${old.trimEnd()}\n`, `${next.trimEnd()}\n`, '', '', {
    context: 2,
    maxEditLength: MOST_CHANGED_LINES,
  });
  const text =
    patch?.hunks.map(({ lines }) => lines.join('\n')).join('\n…\n') ??
    'It was rewritten: read it whole below.';
  return [
    { kind: 'label', text: `Changed: ${title}` },
    { kind: 'verbatim', text, diff: true },
  ];
}

function whatIsNew({ url, commit, release }: Dossier, reviewed: Reread): Report {
  const [old, next] = [reviewed.release.review, release.review];
  const gained = describeCapabilities(
    gainedCapabilities(reviewed.release.contents.capabilities, release.contents.capabilities),
  );
  const passages = [new Map(Object.entries(old.passages)), new Map(Object.entries(next.passages))] as const;
  const files = unique([...Object.keys(next.files), ...Object.keys(old.files)])
    .filter((path) => old.files[path] !== next.files[path])
    .map(
      (path) =>
        `${path} (${!Object.hasOwn(old.files, path) ? 'added' : Object.hasOwn(next.files, path) ? 'changed' : 'removed'})`,
    );
  return [
    gained
      ? { kind: 'notice', tone: 'warning', text: `New since ${reviewed.version}: ${gained}` }
      : {
          kind: 'notice',
          tone: 'good',
          text: `It declares nothing that ${reviewed.version} could not reach.`,
        },
    {
      kind: 'paragraph',
      text: {
        text: `Compare the code with ${reviewed.version}`,
        url: `${url}/compare/${reviewed.commit}..${commit}`,
      },
    },
    ...labelled(
      `New or changed since ${reviewed.version}`,
      next.steps.filter((step) => !old.steps.includes(step)),
    ),
    ...labelled(
      `No longer as in ${reviewed.version}`,
      old.steps.filter((step) => !next.steps.includes(step)),
    ),
    ...labelled('Files that differ', files),
    ...unique(passages.flatMap((texts) => [...texts.keys()])).flatMap((title) =>
      passageDiff(title, passages[0].get(title), passages[1].get(title)),
    ),
  ];
}

function screenOf(dossier: Dossier): Report {
  const { id, version, repository, url, commit, release, held, reviewed, images, warnings } = dossier;
  const { owner } = repository;
  const reach = {
    ...release.contents.capabilities,
    images: images.map(({ image, verdict, note }) => `${image} (${verdict}: ${note})`),
  };
  return [
    { kind: 'heading', text: `${id} ${version}` },
    {
      kind: 'facts',
      rows: [
        [
          'Repository',
          {
            text: `${repository.name} (id ${repository.id}, created ${repository.createdAt.slice(0, 10)})`,
            url,
          },
        ],
        ['Owner', `${owner.login} (id ${owner.id})`],
        ['Commit', { text: commit, url: `${url}/tree/${commit}` }],
        [
          'Badge covers',
          held
            ? `${version}; newer versions wait for review`
            : 'this and every later version, since the entry has no "version"',
        ],
        ...Object.entries(reach).map(([kind, items]): [string, string] => [
          kind.replace(/^./, (first) => first.toUpperCase()),
          items.join(', ') || 'none',
        ]),
      ],
    },
    ...(reviewed ? whatIsNew(dossier, reviewed) : []),
    ...labelled('An install creates, in order', release.review.steps, true),
    ...Object.entries(release.review.passages).flatMap(([title, text]): Report => [
      { kind: 'label', text: title },
      { kind: 'verbatim', text },
    ]),
    { kind: 'label', text: warnings.length > 0 ? 'Open warnings' : 'No open warnings' },
    ...(warnings.length > 0 ? [findingsTable(warnings, url, commit)] : []),
  ];
}

export function reviewReport({ file, touched, findings, consequences, dossiers }: CheckResult): Report {
  if (!touched) return [{ kind: 'paragraph', text: `${file} is unchanged, so there is nothing to check.` }];
  const errors = findings.filter(isError).length;
  const verdict =
    errors > 0
      ? `has ${plural(errors, 'error')}`
      : dossiers.length + consequences.length > 0
        ? 'is ready for review'
        : 'changes no entry';
  return [
    { kind: 'title', text: `The change to ${file} ${verdict}` },
    ...(findings.length > 0 ? [findingsTable(findings)] : []),
    ...consequences.map((text) => ({ kind: 'notice', tone: 'warning', text }) as const),
    ...dossiers.flatMap(screenOf),
  ];
}
