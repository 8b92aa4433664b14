import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import { premisesOf } from '../ecosystems/publication.ts';
import { topOf, type Finding } from '../findings/finding.ts';
import { absorbEdits } from '../plan/curation/edits.ts';
import type { Files } from '../registry/files.ts';
import type { Layout } from '../registry/layout.ts';
import { openRegistry } from '../registry/open.ts';
import type { Source } from '../sources/source.ts';
import { UserError } from '../support/errors.ts';
import { checkFinding } from './rules.ts';

/** The workflow that runs discovery chooses the name, and any that the clients accept will do here. */
const MARKETPLACE = { tier: 'all', home: { owner: 'operator', name: 'registry' } } as const;

/** Opens the files as the next run would. */
export function damageIn(
  files: Files,
  layout: Layout,
  ecosystem: Ecosystem,
  source: Source['kind'],
): Finding[] {
  try {
    const { registry, before } = openRegistry(files, layout, ecosystem, source);
    absorbEdits(before.apps, registry);
    ecosystem.checkMarketplace(premisesOf(registry, ecosystem.publishedFiles, MARKETPLACE));
    return [];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const [, path = '', line] = /^([^\s:]+)(?::| is damaged at line )?(\d+)?/.exec(error.message) ?? [];
    const place = files.paths.has(path) ? { ...topOf(path), line: Number(line ?? 1) } : undefined;
    const problem = error.message.replace(/ Nothing was (written|changed)\.$/, '');
    return [checkFinding('registry-damaged', place, problem, 'As it is, it would stop the next run.')];
  }
}
