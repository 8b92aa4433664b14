// What each tool would really load of what it finds, and what the author should hear about the rest.
import { topOf, type Finding } from '../../../findings/finding.ts';
import { listed } from '../names.ts';
import type { Config } from '../read/config.ts';
import { cleanPath } from '../read/paths.ts';
import type { Prose } from '../read/prose.ts';
import { finding } from '../rules.ts';
import type { Flaw, ProseKind } from '../tools/tool.ts';
import type { CheckedProse, FoundFlaw } from './frontmatter.ts';
import type { Program } from './programs.ts';
import { losesAllServers } from './servers.ts';
import type { Variant } from './variants.ts';

export type ReadProse = Prose & CheckedProse;

/** Flaws that harm a component even where it is loaded: nothing then tells the agent when to use it. */
const HARMFUL: Record<ProseKind, Flaw[]> = {
  skill: ['encoding', 'no-frontmatter', 'broken-yaml', 'unindented', 'no-description'],
  agent: ['encoding', 'no-frontmatter', 'broken-yaml', 'unindented', 'no-description'],
  command: ['encoding', 'broken-yaml', 'unindented'],
  rule: ['encoding', 'no-frontmatter', 'broken-yaml'],
  context: ['encoding'],
};

/** Notes that authors keep among their commands and agents. */
const isNote = ({ path }: Prose) => /(?:^|\/)(?:readme|_[^/]*)\.md$/i.test(path);

function flawsOf({ flaws, linked, path }: ReadProse): FoundFlaw[] {
  const link = {
    place: topOf(path),
    problem: 'Only a link leads to it.',
    fix: 'Put the files themselves there.',
  };
  return linked ? [...flaws, { flaw: 'linked', ...link }] : flaws;
}

const skipsFor = ({ rules }: Variant, { kind }: Prose, { flaw }: FoundFlaw) =>
  rules.prose.some((rule) => rule.kind === kind && rule.skips?.includes(flaw));

export const loadsProse = (variant: Variant, prose: ReadProse): boolean =>
  prose.readers.has(variant.tool) && !flawsOf(prose).some((flaw) => skipsFor(variant, prose, flaw));

/** `programs` are those of `config`. */
export function loadsConfig(variant: Variant, config: Config, programs: Program[]): boolean {
  const { tool, rules, manifest } = variant;
  if (!config.readers.has(tool) || config.file?.fault || losesAllServers(variant, config)) return false;
  const rule = rules.config.find(({ kind }) => kind === config.kind);
  const isKnown = ({ label }: Program) =>
    config.kind !== 'hooks' || [...tool.hookEvents, 'modules'].includes(label);
  return programs.some(isKnown) && (rule?.loads?.(config, manifest) ?? true);
}

const isFilled = (value: unknown) => typeof value !== 'object' || Object.keys(value ?? {}).length > 0;

export async function hasExtras({
  tool: { extras },
  candidate: { files },
  manifest,
}: Variant): Promise<boolean> {
  if (!extras) return false;
  const given = extras.keys.map((key) => manifest?.value[key] ?? null);
  if (given.some((value) => typeof value === 'object' && isFilled(value))) return true;
  const named = given.flatMap((value) => (typeof value === 'string' && cleanPath(value)) || []);
  for (const path of [...extras.paths, ...named]) {
    const isThere = path.endsWith('.json')
      ? Object.values((await files.json(path))?.value ?? {}).some(isFilled)
      : await files.find(path);
    if (isThere) return true;
  }
  return false;
}

/**
 * One warning for a file, at most. Skills are meant to work everywhere. Commands, agents and rules differ by
 * tool, so only a tool that the author wrote for has a say.
 */
export function proseWarnings(prose: ReadProse, variants: Variant[]): Finding[] {
  const readers = variants.filter(
    ({ tool, isMeant }) => prose.readers.has(tool) && (isMeant || prose.kind === 'skill'),
  );
  if (readers.length === 0 || isNote(prose)) return [];
  // A command that one of them loads was written for that one.
  const isServed = prose.kind !== 'skill' && readers.some((variant) => loadsProse(variant, prose));
  for (const found of flawsOf(prose)) {
    const tools = readers
      .filter((variant) => !isServed && skipsFor(variant, prose, found))
      .map(({ tool }) => tool.title);
    if (tools.length === 0 && !HARMFUL[prose.kind].includes(found.flaw)) continue;
    const outcome = tools.length > 0 ? ` ${listed(tools)} will skip this ${prose.kind}.` : '';
    return [finding('frontmatter', found.place, found.problem + outcome, found.fix)];
  }
  return [];
}
