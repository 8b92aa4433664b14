import { html } from '../shared/html.ts';
import { icon } from '../shared/icons.ts';
import { PATHS } from '../shared/paths.ts';
import type { Site } from '../site.ts';
import { intro, layout } from './layout.ts';
import { publishingSteps } from './steps.ts';

export function statusPage(site: Site): string {
  const title = 'Why am I not listed?';
  return layout(
    site,
    { path: PATHS.status, title },
    html`${intro(title, 'Every repository that a run has met gets an answer: where it stands, and what to mend.')}
      <div class="narrow">
        <form id="lookup" class="needs-script">
          <search class="search">
            ${icon('search')}
            <input
              type="search"
              name="repo"
              aria-label="Repository"
              placeholder="owner/name, or its address"
              autocomplete="off"
              autocapitalize="off"
              spellcheck="false"
            />
            <button class="button primary">Look up</button>
          </search>
        </form>
        <noscript>
          <p class="notice">
            The look-up needs JavaScript. <code>d6e-registry status OWNER/NAME</code> gives the same answer,
            as does the registry's <code>status.yaml</code>.
          </p>
        </noscript>
        <section id="answer" class="answer" aria-live="polite"></section>
      </div>
      <h2 class="section-title">How to get listed</h2>
      ${publishingSteps(site)}`,
  );
}
