import { html, type Html } from './html.ts';
import { icon, type IconName } from './icons.ts';
import { countOf } from './labels.ts';
import type { RepositoryMatch } from './lookup.ts';
import type { FindingView, StatusView } from './model.ts';
import { appPath, lookupPath, PATHS } from './paths.ts';

type Headline = [
  tone: 'good' | 'warning' | 'error' | 'neutral',
  icon: IconName,
  title: string,
  meaning: string,
];

const HEADLINES = new Map<string, Headline>([
  ['listed', ['good', 'check', 'Listed', 'It is in the catalog.']],
  [
    'stale',
    ['warning', 'warning', 'Listed at an older version', 'Its last good version stays until this is mended.'],
  ],
  ['rejected', ['error', 'error', 'Not listed', 'Mend the errors and push. The next run reads it again.']],
  ['removed', ['error', 'error', 'Removed', 'It was listed once, and returns when the cause is gone.']],
  ['pending', ['neutral', 'clock', 'Waiting to be read', 'It has been found. The next run tries again.']],
]);

const PARTLY_LISTED: Headline = [
  'warning',
  'warning',
  'Partly listed',
  'The errors below keep the rest out.',
];

const UNKNOWN_STATE: Headline = ['neutral', 'clock', 'Seen', 'This is what the last run recorded.'];

const UNSEEN: Headline = [
  'neutral',
  'search',
  'Not seen yet',
  'No run has met a repository of this name. Check the steps below: it may be private, lack the topic, or be newer than the last run.',
];

const verdict = ([tone, shape, title, meaning]: Headline, subject: Html | string) =>
  html`<div class="verdict ${tone}">
    ${icon(shape)}
    <div>
      <h2>${title}</h2>
      <p class="subject">${subject}</p>
      <p>${meaning}</p>
    </div>
  </div>`;

function place({ file, line }: FindingView, { repo, url }: StatusView) {
  if (!file) return undefined;
  const label = line ? `${file}:${line}` : file;
  const segments = file.split('/');
  if (!url || segments.includes('..')) return html`<span class="place">${label}</span>`;
  const path = segments.map(encodeURIComponent).join('/');
  // An address that does not end in the repository's name is a plain web server's, with no view of lines.
  const onGitHost = url.toLowerCase().endsWith(`/${repo.toLowerCase()}`);
  const href = onGitHost ? `${url}/blob/HEAD/${path}${line ? `#L${line}` : ''}` : `${url}/${path}`;
  return html`<a class="place" href="${href}">${label}</a>`;
}

/** Messages put names and snippets between backticks. */
export const withCode = (message: string): Html =>
  html`${message.split(/`([^`]+)`/).map((part, i) => (i % 2 ? html`<code>${part}</code>` : part))}`;

export const severityBadge = (severity: FindingView['severity']): Html =>
  html`<span class="severity ${severity}">${icon(severity)}${severity}</span>`;

const finding = (note: FindingView, repository: StatusView) =>
  html`<li>
    <p class="finding-head">
      ${severityBadge(note.severity)}
      <a class="rule" href="${PATHS.rules}#${encodeURIComponent(note.rule)}">${note.rule}</a>
      ${place(note, repository)}
    </p>
    <p>${withCode(note.message)}</p>
  </li>`;

const links = (title: string, targets: [href: string, label: string][]) =>
  targets.length > 0 &&
  html`<h3>${title}</h3>
    <ul class="pills">
      ${targets.map(([href, label]) => html`<li><a href="${href}">${label}</a></li>`)}
    </ul>`;

function headlineOf({ state, findings }: StatusView): Headline {
  // One repository may hold a sound plugin and a broken one.
  if (state === 'listed' && findings.some(({ severity }) => severity === 'error')) return PARTLY_LISTED;
  return HEADLINES.get(state) ?? UNKNOWN_STATE;
}

function repositoryView(repository: StatusView) {
  const { repo, url, apps, findings } = repository;
  const pages = apps.map((id): [string, string] => [appPath(id), id]);
  const rows = findings.map((note) => finding(note, repository));
  return html`${verdict(headlineOf(repository), url ? html`<a href="${url}">${repo}</a>` : repo)}
    <h3>${rows.length > 0 ? countOf(rows.length, 'finding') : 'No findings'}</h3>
    ${
      rows.length > 0 &&
      html`<ul class="rows">
        ${rows}
      </ul>`
    }
    ${links('In the catalog as', pages)}`;
}

export function answerView({ name, found, similar }: RepositoryMatch): Html {
  if (found) return repositoryView(found);
  const targets = similar.map(({ repo }): [string, string] => [lookupPath(repo), repo]);
  // A word with no owner is taken for a search.
  if (!name.includes('/') && similar.length > 0) return html`${links('Matching repositories', targets)}`;
  return html`${verdict(UNSEEN, name)}${links('Did you mean', targets)}`;
}
