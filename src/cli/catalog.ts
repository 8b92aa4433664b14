import { isAbsolute, join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DEFAULTS, countOf, homeOf, layoutOf, switchOf, type Setting } from '../commands/settings.ts';
import { buildSite } from '../commands/site.ts';
import type { Report } from '../report/document.ts';
import { serve } from '../serve/index.ts';
import { plural } from '../support/words.ts';
import { finish, printWarning, showProgress } from './output.ts';

/** How this program was started, so that a printed command can be pasted. */
export function ownCommand(): string {
  const script = relative('.', process.argv[1] ?? '');
  return script.endsWith('.js') && !script.startsWith('..') && !isAbsolute(script)
    ? `node ${script}`
    : 'd6e-registry';
}

export function howToOpen(sitePath: string, registryPath: string): Report {
  const flag = registryPath === DEFAULTS['registry-path'] ? '' : ` --registry-path ${registryPath}`;
  return [
    { kind: 'heading', text: 'The catalog is ready' },
    {
      kind: 'facts',
      rows: [
        ['Open it:', pathToFileURL(join(sitePath, 'index.html')).href],
        ['Or serve it:', `${ownCommand()} serve${flag}`],
      ],
    },
  ];
}

export async function runSite(setting: Setting): Promise<void> {
  const sitePath = resolve(setting('site-path') ?? 'site');
  const { apps, warnings } = await buildSite(layoutOf(setting, process.cwd()), sitePath, showProgress);
  finish({
    json: switchOf(setting, 'json'),
    ok: true,
    data: { path: sitePath, apps, warnings },
    report: () => [
      { kind: 'notice', tone: 'good', text: `Wrote the pages of ${plural(apps, 'entry', 'entries')}.` },
      ...warnings.map((text) => ({ kind: 'notice', tone: 'warning', text }) as const),
      ...howToOpen(sitePath, setting('registry-path') ?? DEFAULTS['registry-path']),
    ],
  });
}

export async function runServe(setting: Setting): Promise<void> {
  const { root, registry } = layoutOf(setting, process.cwd());
  const port = countOf(setting, 'port', 65_535) ?? 0;
  const { url } = await serve({
    registryPath: join(root, registry),
    port,
    host: setting('host') ?? '127.0.0.1',
    home: homeOf(root),
    onWarning: printWarning,
  });
  const api = new URL('api/registry', url).href;
  finish({
    json: switchOf(setting, 'json'),
    ok: true,
    data: { url, api },
    report: () => [
      { kind: 'notice', tone: 'good', text: 'Serving the registry. Press Ctrl+C to stop.' },
      {
        kind: 'facts',
        rows: [
          ['Catalog', url],
          ['API', api],
        ],
      },
    ],
  });
}
