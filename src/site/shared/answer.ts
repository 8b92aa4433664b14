import { html, type Html } from './html.ts';
import { icon, type IconName } from './icons.ts';
import { countOf } from './labels.ts';
import type { RepositoryMatch } from './lookup.ts';
import type { FindingView, StatusView } from './model.ts';
import { appPath, lookupPath, PATHS } from './paths.ts';
import { say } from './say.ts';
import { verdictOf, type Verdict } from './verdict.ts';
import type { Word } from './words.ts';

type Tone = 'good' | 'warning' | 'error' | 'neutral';

const VERDICTS: Record<Verdict, [Tone, IconName]> = {
  listed: ['good', 'check'],
  unchecked: ['good', 'check'],
  held: ['warning', 'clock'],
  partly: ['warning', 'warning'],
  stale: ['warning', 'warning'],
  rejected: ['error', 'error'],
  blocked: ['error', 'error'],
  yanked: ['error', 'error'],
  removed: ['error', 'error'],
  pending: ['neutral', 'clock'],
  unknown: ['neutral', 'clock'],
  unseen: ['neutral', 'search'],
};

function banner(verdict: Verdict, subject: Html | string) {
  const [tone, shape] = VERDICTS[verdict];
  return html`<div class="verdict ${tone}">
    ${icon(shape)}
    <div>
      <h2>${say(`state.${verdict}`)}</h2>
      <p class="subject">${subject}</p>
      <p>${say(`meaning.${verdict}`)}</p>
    </div>
  </div>`;
}

function place({ file, line }: FindingView, { repo, url }: StatusView) {
  if (!file) return undefined;
  const label = line ? `${file}:${line}` : file;
  const segments = file.split('/');
  // A repository that is named by its address is on another host, whose pages we do not know.
  const isElsewhere = url?.toLowerCase() === `https://${repo.toLowerCase()}`;
  if (!url || isElsewhere || segments.includes('..')) return html`<span class="place">${label}</span>`;
  const path = segments.map(encodeURIComponent).join('/');
  // An address that does not end in the repository's name is a plain web server's, with no view of lines.
  const onGitHub = url.toLowerCase().endsWith(`/${repo.toLowerCase()}`);
  const href = onGitHub ? `${url}/blob/HEAD/${path}${line ? `#L${line}` : ''}` : `${url}/${path}`;
  return html`<a class="place" href="${href}">${label}</a>`;
}

/** Messages put names and snippets between backticks. */
export const withCode = (message: string): Html =>
  html`${message.split(/`([^`]+)`/).map((part, i) => (i % 2 ? html`<code>${part}</code>` : part))}`;

export const severityBadge = (severity: FindingView['severity']): Html =>
  html`<span class="severity ${severity}">${icon(severity)}${say(severity)}</span>`;

const finding = (note: FindingView, repository: StatusView) =>
  html`<li>
    <p class="finding-head">
      ${severityBadge(note.severity)}
      <a class="rule" href="${PATHS.rules}#${encodeURIComponent(note.rule)}">${note.rule}</a>
      ${place(note, repository)}
    </p>
    <p lang="en">${withCode(note.message)}</p>
  </li>`;

const links = (title: Word, targets: [href: string, label: string][]) =>
  targets.length > 0 &&
  html`<h3>${say(title)}</h3>
    <ul class="pills">
      ${targets.map(([href, label]) => html`<li><a href="${href}">${label}</a></li>`)}
    </ul>`;

function repositoryView(repository: StatusView) {
  const { repo, url, apps, findings } = repository;
  const pages = apps.map((id): [string, string] => [appPath(id), id]);
  const rows = findings.map((note) => finding(note, repository));
  const verdict = verdictOf(repository);
  const total = rows.length > 0 ? countOf(rows.length, 'finding') : 'noFindings';
  return html`${banner(verdict, url ? html`<a href="${url}">${repo}</a>` : repo)}
  ${verdict !== 'unchecked' && html`<h3>${say(total)}</h3>`}
  ${
    rows.length > 0 &&
    html`<ul class="rows">
      ${rows}
    </ul>`
  }
  ${links('listedAs', pages)}`;
}

export function answerView({ name, found, similar }: RepositoryMatch): Html {
  if (found) return repositoryView(found);
  const targets = similar.map(({ repo }): [string, string] => [lookupPath(repo), repo]);
  // A word with no owner is taken for a search.
  if (!name.includes('/') && similar.length > 0) return html`${links('matching', targets)}`;
  return html`${banner('unseen', name)}${links('didYouMean', targets)}`;
}
