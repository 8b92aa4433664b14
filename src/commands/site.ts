import { join, resolve } from 'node:path';
import type { Layout } from '../registry/layout.ts';
import { writeSite } from '../site/index.ts';
import { messageOf } from '../support/errors.ts';
import type { Discovery, Progress } from './discover.ts';
import { homeOf } from './settings.ts';

export const buildSite = (layout: Layout, sitePath: string, onProgress?: Progress) =>
  writeSite({
    registryPath: join(layout.root, layout.registry),
    sitePath,
    home: homeOf(layout.root),
    onProgress: (done, total) => onProgress?.('Writing the site', done, total),
  });

/** Writes the site of a run that has published, and gives its folder. A failure is only a warning of that run. */
export async function addSite(
  run: Discovery,
  layout: Layout,
  sitePath: string | undefined,
  onProgress?: Progress,
) {
  if (sitePath === undefined || run.dryRun) return undefined;
  try {
    run.warnings.push(...(await buildSite(layout, sitePath, onProgress)).warnings);
    return resolve(sitePath);
  } catch (error) {
    run.warnings.push(`The site was not written: ${messageOf(error)}`);
    return undefined;
  }
}
