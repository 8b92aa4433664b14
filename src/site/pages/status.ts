import { html } from '../shared/html.ts';
import { icon } from '../shared/icons.ts';
import { PATHS } from '../shared/paths.ts';
import { phrase, say, sayIn } from '../shared/say.ts';
import type { Site } from '../site.ts';
import { intro, layout } from './layout.ts';
import { quiet } from './parts.ts';
import { publishingSteps } from './steps.ts';

export function statusPage(site: Site): string {
  const title = phrase('whyNotListed');
  const { omission } = site.wording;
  return layout(
    site,
    { path: PATHS.status, title },
    html`${intro(title, phrase('statusLead'))}
      <div class="narrow">
        <form id="lookup" class="needs-script">
          <search class="search">
            ${icon('search')}
            <input
              type="search"
              name="repo"
              ${sayIn('aria-label', 'repository')}
              ${sayIn('placeholder', 'repositoryHint')}
              autocomplete="off"
              autocapitalize="off"
              spellcheck="false"
            />
            <button class="button primary">${say('lookUp')}</button>
          </search>
        </form>
        <noscript>
          <p class="notice">${say('needsScript')}</p>
        </noscript>
        <section id="answer" class="answer" aria-live="polite"></section>
        ${omission && quiet(say(omission))}
      </div>
      <h2 class="section-title">${say('howToGetListed')}</h2>
      ${publishingSteps(site)}`,
  );
}
