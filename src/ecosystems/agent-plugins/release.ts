// What is kept and shown of a valid plugin.
import { unique } from '../../support/data.ts';
import type { Finding } from '../../findings/finding.ts';
import { mask } from '../../scan/credentials.ts';
import { changelogOf, readChangelog, readReadme, readmeOf } from '../common/texts.ts';
import type { Release } from '../ecosystem.ts';
import { aboutOf } from './about.ts';
import { digestOf } from './digest.ts';
import { skillsFrom } from './validate/entry-fields.ts';
import type { Reach } from './reach/index.ts';
import type { Components } from './validate/contents.ts';
import { stated, type Statement } from './validate/manifests.ts';
import type { Variant } from './validate/variants.ts';
import { listed, sameName } from './names.ts';
import type { Candidate } from './read/candidates.ts';
import type { Facts, ToolFacts } from './tools/tool.ts';

const MAX_DESCRIPTION_LENGTH = 1000;

interface FoundTexts {
  readme?: string;
  readmePath?: string;
  changelog: string;
  findings: Finding[];
}

/** From the first of the plugin's folders that has each. A plugin with no README takes its repository's. */
export async function readTexts(
  candidates: Candidate[],
  manifestPath: string,
  version?: string,
): Promise<FoundTexts> {
  async function first(read: typeof readReadme, folders: string[]) {
    for (const folder of unique(folders)) {
      const file = candidates[0] && (await read(candidates[0].files.tree, folder));
      if (file) return file;
    }
    return undefined;
  }
  const folders = candidates.map(({ files }) => files.folder);
  const [readme, changelog] = await Promise.all([
    first(readReadme, [...folders, '']),
    first(readChangelog, version === undefined ? [] : folders),
  ]);
  const { text, path, findings } = readmeOf(readme, manifestPath);
  return { readme: text, readmePath: path, changelog: changelogOf(changelog, version ?? ''), findings };
}

export async function releaseOf(plugin: {
  name: string;
  version?: string;
  manifestPath: string;
  statements: Statement[];
  components: Components;
  texts: FoundTexts;
  reach: Reach;
  /** Whether its author keeps it from some tool. */
  withheld: boolean;
}): Promise<Release<Facts>> {
  const { name, version, manifestPath, statements, components, texts, reach, withheld } = plugin;
  const { variants } = components;
  const description = mask(
    stated(statements, 'description')[0]?.text ?? `The ${name} plugin.`,
    MAX_DESCRIPTION_LENGTH,
  );
  const facts = {
    tools: Object.fromEntries(variants.map((variant) => [variant.tool.id, factsOf(variant, name)])),
  };
  const manifests = variants.flatMap(({ candidate }) => [...candidate.manifests.values()]);
  const entries = variants.flatMap(({ candidate }) => candidate.entries);
  const aliases = entries.map((entry) => entry.name).filter((other) => !sameName(other, name));
  const path = variants[0]?.candidate.files.folder;
  return {
    ...(version !== undefined && { version }),
    contents: {
      manifestPath,
      ...(path && { path }),
      digest: await digestOf(components.offered, withheld),
      resources: resourcesOf(components),
      ...reach.contents,
      facts,
    },
    texts: {
      description,
      readme: texts.readme ?? description,
      ...(texts.readmePath && { readmePath: texts.readmePath }),
      changelog: texts.changelog,
      about: aboutOf(unique([...statements, ...manifests, ...entries]), components.prose, aliases),
    },
    review: reach.review,
    note: `for ${listed(variants.map(({ tool }) => tool.title))}`,
  };
}

function factsOf(variant: Variant, listedName: string): ToolFacts {
  const { name, candidate, manifest, skillsFolder, needs, terms } = variant;
  const path = skillsFolder ?? candidate.files.folder;
  const inline = skillsFolder
    ? { ...variant.inline, skills: skillsFrom(skillsFolder, variant) }
    : variant.inline;
  const version = manifest?.value.version;
  return {
    ...(name !== listedName && { name }),
    ...(path && { path }),
    ...(typeof version === 'string' && /^\w[\w.+-]{0,39}$/.test(version) && { version }),
    ...(Object.keys(inline).length > 0 && { inline }),
    ...(needs.length > 0 && { needs }),
    ...(terms && { terms }),
  };
}

/** The most that any one tool gets of each kind, so that a copy for each tool counts once. */
function resourcesOf({ variants, prose, programs }: Components): Record<string, number> {
  const parts = [...prose, ...programs];
  const count = (wanted: string) =>
    Math.max(
      0,
      ...variants.map(
        ({ tool }) => parts.filter(({ kind, readers }) => kind === wanted && readers.has(tool)).length,
      ),
    );
  return Object.fromEntries(
    unique(parts.map(({ kind }) => kind))
      .sort()
      .map((kind) => [`${kind}s`, count(kind)]),
  );
}
