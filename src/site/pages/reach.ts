import type { VersionView } from '../catalog/listing.ts';
import { gainsOver } from '../catalog/reach.ts';
import type { Groups } from '../catalog/values.ts';
import { html, type Content, type Html } from '../shared/html.ts';
import { labelOf } from '../shared/labels.ts';
import { say } from '../shared/say.ts';
import { chips, code, notice, panel, quiet } from './parts.ts';

/** These hold whole command lines or paths, so fewer of them fit. */
const LONG_KINDS = ['hooks', 'servers', 'commands', 'unread'];

/** Code that is fetched from elsewhere, of which a run sees only the name. */
const FETCHED_KINDS = ['images', 'packages'];

const isComputed = (item: string) => item.startsWith('(computed');

const items = (kind: string, shown: Content[]) => chips(shown, LONG_KINDS.includes(kind) ? 2 : undefined);

const gainsOf = ({ reach, previous }: VersionView) => reach && previous && gainsOver(previous.reach, reach);

/** What is new comes first and what has no name last, since the tail is folded away. */
function group([kind, all]: Groups[number], gained: string[] = []) {
  const isNew = new Set(gained);
  const older = all.filter((item) => !isNew.has(item));
  return html`<h3>${say(labelOf('reach', kind))}</h3>
    ${items(kind, [
      ...gained.map((item) => html`<code class="gained"><b>${say('new')}</b> ${item}</code>`),
      ...older.sort((a, b) => Number(isComputed(a)) - Number(isComputed(b))).map(code),
    ])}`;
}

export function reachPanel(version: VersionView | undefined): Html {
  if (!version?.reach) return panel(say('reach'), notice(say('reachUnknown')));
  const { found, absent, scriptsRead } = version.reach;
  const gains = new Map(gainsOf(version));
  const absentKinds = say((language) =>
    absent.map((kind, i) => [i > 0 && ' · ', labelOf('reach', kind)(language)]),
  );
  return panel(say('reach'), [
    !scriptsRead && notice(say('scriptsNotRead')),
    found.some(([kind]) => kind === 'unread') && notice(say('someNotRead')),
    found.some(([kind]) => FETCHED_KINDS.includes(kind)) && notice(say('fetchedNotRead')),
    found.map((each) => group(each, gains.get(each[0]))),
    scriptsRead && [
      absent.length > 0 && [html`<h3>${say('noneFound')}</h3>`, quiet(absentKinds)],
      html`<p class="quiet method">
        ${say('reachMethod')} ${found.some(([, all]) => all.some(isComputed)) && say('computed')}
      </p>`,
    ],
  ]);
}

/** What a version reaches that the one listed before it did not. */
export function gainedReach(version: VersionView): Content {
  if (!version.reach || !version.previous) return undefined;
  const values = { version: version.previous.version };
  const gains = gainsOf(version);
  if (!gains) return quiet(say('notCompared', values));
  const rows = gains.map(
    ([kind, gained]) =>
      html`<dt>${say(labelOf('reach', kind))}</dt>
        <dd>${items(kind, gained.map(code))}</dd>`,
  );
  return (
    rows.length > 0 &&
    html`<div class="gains">
      <h4>${say('gained', values)}</h4>
      <dl>${rows}</dl>
    </div>`
  );
}
