import { html } from '../shared/html.ts';
import { icon } from '../shared/icons.ts';
import { PATHS } from '../shared/paths.ts';
import type { Site } from '../site.ts';
import { layout } from './layout.ts';

/** It is served at any depth, so it must be told the way to the root. */
export const notFoundPage = (site: Site, root: string): string =>
  layout(
    site,
    { path: PATHS.notFound, title: 'Not found', root },
    html`<section class="blank alone">
      ${icon('package')}
      <h1>There is no such page</h1>
      <p>
        The ${site.ecosystem.noun} that you want may have left the registry.
        <a href="${root}${PATHS.status}">Look up its repository</a> to learn why.
      </p>
      <a class="button" href="${root}${PATHS.browse}">Browse the catalog</a>
    </section>`,
  );
