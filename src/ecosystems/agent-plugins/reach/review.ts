import { splitPath } from '../../../sources/tree.ts';
import { unique } from '../../../support/data.ts';
import { plural, someOf } from '../../../support/words.ts';
import { mask } from '../../../scan/credentials.ts';
import type { Review } from '../../review.ts';
import type { Components } from '../validate/contents.ts';
import { listed } from '../names.ts';
import type { Written } from '../read/places.ts';
import type { Neighbour } from './beside.ts';
import type { PluginFolder } from './folder.ts';
import type { Runnable } from './runnable.ts';

const MAX_STEP_LENGTH = 2000;

export function reviewOf(
  { variants, prose, configs, inline, programs, complete }: Components,
  found: { runnables: Runnable[]; neighbours: Neighbour[]; folders: PluginFolder[]; skipped: number },
): Review {
  const { runnables, neighbours, folders, skipped } = found;
  const places = variants.map(({ tool, candidate, needs }) => {
    const along = needs.length > 0 ? `, along with ${listed(needs)}` : '';
    return `${tool.title} installs ${candidate.files.folder || 'the whole repository'}${along}`;
  });
  const runs = programs.map(
    ({ kind, label, action }) => `${kind === 'hook' ? 'Hook' : 'Server'} ${label}: ${action}`,
  );
  const reads = prose.map(({ kind, path, text }) => {
    const title =
      kind === 'skill' ? `Skill ${splitPath(splitPath(path)[0])[1] || 'at the root'}` : `The ${kind} file`;
    return `${title}: ${path}${text === undefined ? ' (not read)' : ''}`;
  });
  const steps = [...places, ...runs, ...reads];
  const caveats = [
    ...(complete ? [] : ['Some skills, agents or commands were not read.']),
    ...(skipped > 0
      ? [
          `Too large or too many to search for credentials: ${plural(skipped, 'file or folder', 'files or folders')}.`,
        ]
      : []),
    ...neighbours.map(
      ({ path, hosts }) =>
        `Nothing was seen to run ${path}, so it is not shown. Its hosts count: ${someOf(hosts)}.`,
    ),
  ];

  const asPassage = (written: Written) => {
    const { file, line, column } = written.locate([]);
    return { path: `${file}:${line}:${column}`, text: mask(JSON.stringify(written.value, null, 2)) };
  };
  const passages = [
    ...configs.map((config) => config.file ?? asPassage(config)),
    ...inline.map(asPassage),
    ...prose,
  ];

  const [only, ...others] = folders.map((folder) => folder.ids());
  return {
    steps: unique(steps).map((step) => mask(step, MAX_STEP_LENGTH)),
    passages: Object.fromEntries(passages.flatMap(({ path, text }) => (text ? [[mask(path), text]] : []))),
    code: runnables.flatMap(({ item, path, why, text, unread }) =>
      item ? { path: mask(path), why: mask(why, MAX_STEP_LENGTH), text, unread } : [],
    ),
    caveats: caveats.map((caveat) => mask(caveat, MAX_STEP_LENGTH)),
    files: others.reduce((all, ids) => ({ ...all, ...ids }), only ?? {}),
  };
}
