import { html, type Html } from '../shared/html.ts';
import { phrase, say, type Phrase } from '../shared/say.ts';
import type { Site } from '../site.ts';
import { code } from './parts.ts';

const step = (title: Html, text: Html) =>
  html`<li>
    <h3>${title}</h3>
    <p>${text}</p>
  </li>`;

const anyOf =
  (names: string[]): Phrase =>
  (language) =>
    names.map((name, i) => [i > 0 && [' ', phrase('or')(language), ' '], code(name)]);

/** How to be listed: on an empty catalog, and under the look-up. */
export function publishingSteps(site: Site): Html {
  const { wording, topics, owners } = site;
  const repository = phrase(site.private ? 'anyRepository' : 'publicRepository');
  const steps = [
    step(
      say('write', { noun: phrase(wording.noun) }),
      say('writeHow', { manifest: phrase(wording.manifest), repository, command: wording.init }),
    ),
    step(say('check'), say('checkHow')),
    topics.length > 0
      ? step(
          say('addTopic'),
          say(owners.length > 0 ? 'addTopicIfOwned' : 'addTopicHow', {
            topics: anyOf(topics),
            owners: anyOf(owners),
          }),
        )
      : step(say('ask'), say('askHow')),
  ];
  return html`<ol class="steps">
    ${steps}
  </ol>`;
}
