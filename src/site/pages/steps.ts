import { html, type Html } from '../shared/html.ts';
import { phrase, say, type Phrase } from '../shared/say.ts';
import type { Site } from '../site.ts';
import { code } from './parts.ts';

const step = (title: Html, text: Html) =>
  html`<li>
    <h3>${title}</h3>
    <p>${text}</p>
  </li>`;

/** How to be listed: on an empty catalog, and under the look-up. */
export function publishingSteps({ wording, topics }: Site): Html {
  const named: Phrase = (language) =>
    topics.map((topic, i) => [i > 0 && [' ', phrase('or')(language), ' '], code(topic)]);
  const steps = [
    step(
      say('write', { noun: phrase(wording.noun) }),
      say('writeHow', { manifest: phrase(wording.manifest), command: wording.init }),
    ),
    step(say('check'), say('checkHow')),
    topics.length > 0
      ? step(say('addTopic'), say('addTopicHow', { topics: named }))
      : step(say('ask'), say('askHow')),
  ];
  return html`<ol class="steps">
    ${steps}
  </ol>`;
}
