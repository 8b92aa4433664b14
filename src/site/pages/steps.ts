import { html, type Html } from '../shared/html.ts';
import type { Site } from '../site.ts';

/** How to be listed: on an empty catalog, and under the look-up. */
export function publishingSteps({ wording, topics, ecosystem }: Site): Html {
  const named = topics.map((topic, i) => html`${i > 0 && ' or '}<code>${topic}</code>`);
  return html`<ol class="steps">
    <li>
      <h3>Write the ${ecosystem.noun}</h3>
      <p>
        Put ${wording.manifest} at the root of a public repository. <code>${wording.init}</code> starts one.
      </p>
    </li>
    <li>
      <h3>Check it</h3>
      <p><code>d6e-registry validate</code> gives the registry's verdict on your files before you push.</p>
    </li>
    <li>
      <h3>Add the topic</h3>
      <p>Give the repository the topic ${named}. The registry's next run finds it.</p>
    </li>
  </ol>`;
}
