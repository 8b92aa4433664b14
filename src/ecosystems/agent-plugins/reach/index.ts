import { groupBy } from '../../../support/data.ts';
import type { Finding } from '../../../findings/finding.ts';
import type { Contents } from '../../../registry/lock.ts';
import type { Review } from '../../review.ts';
import type { Tool } from '../tools/tool.ts';
import type { Components } from '../validate/contents.ts';
import type { Variant } from '../validate/variants.ts';
import { neighboursOf } from './beside.ts';
import { boundedOpaque, capabilitiesOf, triggersOf } from './capabilities.ts';
import { connectorsOf } from './connectors.ts';
import { folderAt, type PluginFolder } from './folder.ts';
import { reviewOf } from './review.ts';
import { Trail, type Launch } from './runnable.ts';
import { searchFolder, secretsElsewhere, secretsInCode } from './secrets.ts';
import { startersOf } from './starters.ts';
import { codeWarnings, promptWarnings } from './warnings.ts';

/** What a plugin can reach, what its reviewer is shown, and what was found on the way. */
export interface Reach {
  contents: Pick<Contents, 'capabilities' | 'opaque' | 'triggers'>;
  review: Review;
  findings: Finding[];
}

/** One folder of a plugin, as the tools that install it load it. What runs unasked is followed first. */
async function survey(folder: PluginFolder, variants: Variant[], { programs, prose }: Components) {
  const parsers = await import('./scripts/index.ts');
  // First, since it asks for many files at once, and a source keeps them.
  const search = await searchFolder(folder, prose);
  const trail = new Trail(folder, parsers);
  const isLoaded = ({ readers }: { readers: Set<Tool> }) => variants.some(({ tool }) => readers.has(tool));
  for (const wanted of ['hook', 'server'])
    for (const program of programs)
      if (program.kind === wanted && isLoaded(program)) await trail.launch(program);
  const unasked = trail.found.length;
  await trail.bin();
  for (const { path, text } of prose.filter(isLoaded)) await trail.prose(path, text);

  const opaque: [string, string][] = [];
  for (const { path, item, unread } of trail.found)
    if (item && unread) opaque.push([path, await folder.idOf(item)]);
  return {
    trail,
    unasked,
    opaque,
    neighbours: await neighboursOf(trail),
    connectors: await connectorsOf(folder, variants),
    search,
  };
}

export async function reachOf(name: string, components: Components): Promise<Reach> {
  const surveys = [];
  for (const variants of groupBy(components.variants, ({ candidate }) => candidate.files.folder).values()) {
    const files = variants[0]?.candidate.files;
    if (files) surveys.push(await survey(await folderAt(files.tree, files.folder), variants, components));
  }
  const trails = surveys.map(({ trail }) => trail);
  const runnables = [
    ...surveys.flatMap(({ trail, unasked }) => trail.found.slice(0, unasked)),
    ...surveys.flatMap(({ trail, unasked }) => trail.found.slice(unasked)),
  ];
  const neighbours = surveys.flatMap((each) => each.neighbours);
  const connectors = surveys.flatMap((each) => each.connectors);
  const opaque = surveys.flatMap((each) => each.opaque);
  const skipped = surveys.reduce((sum, { search }) => sum + search.skipped, 0);
  // A hook in a skill's frontmatter runs only while that skill does, so it is not among these.
  const configured = new Set<Launch>(components.programs);
  const starters = trails.flatMap(startersOf).filter((launch) => configured.has(launch));
  return {
    contents: {
      capabilities: capabilitiesOf({
        name,
        programs: components.programs,
        runnables,
        neighbours,
        connectors,
      }),
      ...(opaque.length > 0 && { opaque: boundedOpaque(opaque) }),
      ...(starters.length > 0 && { triggers: triggersOf(starters) }),
    },
    review: reviewOf(components, {
      runnables,
      neighbours,
      skipped,
      folders: trails.map(({ folder }) => folder),
    }),
    findings: [
      ...runnables.flatMap(secretsInCode),
      ...surveys.flatMap(({ search, trail }) => secretsElsewhere(search, trail.found)),
      ...codeWarnings(trails),
      ...promptWarnings(components.prose),
    ],
  };
}
