import { splitPath } from '../../../sources/tree.ts';
import { unique } from '../../../support/data.ts';
import { mask } from '../../../scan/credentials.ts';
import type { Review } from '../../review.ts';
import type { Components } from '../validate/contents.ts';
import { listed } from '../names.ts';
import type { Written } from '../read/places.ts';

const MAX_STEP_LENGTH = 2000;

export function reviewOf({ variants, prose, configs, inline, programs, complete }: Components): Review {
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
  const steps = [
    ...places,
    ...runs,
    ...reads,
    ...(complete ? [] : ['Some components were not read: see the repository']),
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

  // A hook's script is no component, so everything at the top of each folder is listed as well.
  const tops = variants.flatMap(({ candidate: { files, listing = [] } }) =>
    listing.map(({ name, kind, oid }) => [files.pathOf(kind === 'folder' ? `${name}/` : name), oid] as const),
  );
  const parts = prose.flatMap(({ path, content }) => (content ? [[path, content.oid] as const] : []));
  return {
    steps: unique(steps).map((step) => mask(step, MAX_STEP_LENGTH)),
    passages: Object.fromEntries(passages.flatMap(({ path, text }) => (text ? [[mask(path), text]] : []))),
    files: Object.fromEntries([...tops, ...parts]),
  };
}
