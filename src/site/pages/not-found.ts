import { html } from '../shared/html.ts';
import { icon } from '../shared/icons.ts';
import { PATHS } from '../shared/paths.ts';
import { phrase, say } from '../shared/say.ts';
import type { Site } from '../site.ts';
import { layout } from './layout.ts';

/** It is served at any depth, so it must be told the way to the root. */
export const notFoundPage = (site: Site, root: string): string =>
  layout(
    site,
    { path: PATHS.notFound, title: phrase('notFound'), root },
    html`<section class="blank alone">
      ${icon('package')}
      <h1>${say('notFound')}</h1>
      <p>${say('mayHaveLeft', { noun: phrase(site.wording.noun), href: root + PATHS.status })}</p>
      <a class="button" href="${root}${PATHS.browse}">${say('browseCatalog')}</a>
    </section>`,
  );
