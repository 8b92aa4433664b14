// Finds and reads the text that an agent is given: skills, commands, agents, rules and context files.
import { splitPath, type FileContent } from '../../../sources/tree.ts';
import { remember } from '../../../support/data.ts';
import { topOf, type Finding } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import type { Variant } from '../validate/variants.ts';
import { finding } from '../rules.ts';
import type { ComponentRule, ProseKind, Tool } from '../tools/tool.ts';
import { MAX_PROSE_BYTES } from './files.ts';
import { join } from './paths.ts';
import { lostLink, placesOf, type Written } from './places.ts';

const SKILL_FILE = 'SKILL.md';
const MAX_ROUNDS = 8;
/** So many more files may be named to a reviewer than are read. */
const NAMED_PER_READ = 10;

export interface Prose {
  kind: ProseKind;
  /** From the repository's root. */
  path: string;
  readers: Set<Tool>;
  /** Whether every way to it leads through a link. */
  linked: boolean;
  /** Absent if the plugin's share did not reach to it. */
  content?: FileContent;
}

export interface AllProse {
  prose: Prose[];
  /** What is written out in a manifest instead. */
  inline: Written[];
  /** The tools that load such prose. */
  inlineReaders: Set<Tool>;
  findings: Finding[];
  complete: boolean;
}

/** Somewhere to look next. A `skill` is a folder that should hold a SKILL.md: asking for it spares a listing. */
interface Spot {
  variant: Variant;
  rule: ComponentRule<ProseKind>;
  path: string;
  kind: 'file' | 'folder' | 'link' | 'skill';
  /** Whether the tool looks no deeper than this folder. */
  last?: boolean;
  linked?: boolean;
  /** The field that names exactly this folder. */
  named?: Written;
}

/** Goes one level at a time and in a fixed order, so that a share always runs out at the same file. */
export async function readProse(variants: Variant[]): Promise<AllProse> {
  const starts = await Promise.all(
    variants.flatMap((variant) =>
      variant.rules.prose.map(async (rule) => ({ variant, rule, ...(await placesOf(variant, rule)) })),
    ),
  );
  const isExhausted = () => variants.some(({ candidate }) => candidate.files.exhausted);
  const inline = starts.flatMap((start) => start.inline);
  const inlineReaders = new Set(
    starts.flatMap(({ variant, rule, inline }) => (rule.inlines && inline.length > 0 ? [variant.tool] : [])),
  );
  if (isExhausted()) return { prose: [], inline, inlineReaders, findings: [], complete: false };

  const walk = new Walk(starts.flatMap(({ findings }) => findings));
  let spots: Spot[] = starts.flatMap(({ variant, rule, found }) =>
    found.map((at) => ({ variant, rule, ...at })),
  );
  const most = NAMED_PER_READ * variants.reduce((sum, { candidate }) => sum + candidate.files.share.texts, 0);
  let isCut = false;
  for (let round = 0; round < MAX_ROUNDS && spots.length > 0; round++) {
    isCut ||= spots.length > most;
    spots = (await Promise.all(spots.slice(0, most).map((spot) => walk.visit(spot)))).flat();
  }
  const prose = [...walk.found.keys()].sort().flatMap((path) => walk.found.get(path) ?? []);
  const isRead = ({ content }: Prose) => content !== undefined && content.size <= MAX_PROSE_BYTES;
  const complete = !isCut && spots.length === 0 && !isExhausted() && prose.every(isRead);
  return { prose, inline, inlineReaders, findings: walk.findings, complete };
}

/** A link reads as its target, which is one short line. */
const mayBeLink = ({ bytes, size }: FileContent) => size < 300 && !bytes?.includes(0x0a);

class Walk {
  readonly found = new Map<string, Prose>();

  constructor(readonly findings: Finding[]) {}

  visit(spot: Spot): Promise<Spot[]> {
    if (spot.kind === 'folder') return this.#list(spot);
    return spot.kind === 'link' ? this.#follow(spot) : this.#read(spot);
  }

  async #read(spot: Spot): Promise<Spot[]> {
    const { files } = spot.variant.candidate;
    const own = spot.kind === 'skill' ? join(spot.path, SKILL_FILE) : spot.path;
    const affordable = files.affordsText(own);
    const content = affordable ? await files.read(own, MAX_PROSE_BYTES) : undefined;
    if (affordable && spot.kind === 'skill' && (!content || mayBeLink(content))) {
      return [{ ...spot, kind: 'folder', last: !spot.rule.nested }];
    }
    if (affordable && !content) return [];
    const [path, { kind }] = [files.pathOf(own), spot.rule];
    const prose = remember(this.found, `${path} ${kind}`, (): Prose => ({
      kind,
      path,
      readers: new Set(),
      linked: true,
    }));
    prose.linked &&= Boolean(spot.linked);
    prose.readers.add(spot.variant.tool);
    prose.content ??= content;
    return [];
  }

  async #list(spot: Spot): Promise<Spot[]> {
    const { files } = spot.variant.candidate;
    const { kind: wanted, endings = ['.md'] } = spot.rule;
    const entries = await files.list(spot.path);
    const at = (name: string, kind: Spot['kind']): Spot[] => [
      { ...spot, path: join(spot.path, name), kind, named: undefined },
    ];
    if (wanted === 'skill') {
      const skill = entries.find(({ name }) => name === SKILL_FILE);
      if (skill) return at(SKILL_FILE, skill.kind === 'symlink' ? 'link' : 'file');
      const slips = ['skill.md', 'skills.md', `${splitPath(spot.path)[1].toLowerCase()}.md`];
      const slip = entries.find(({ name }) => slips.includes(name.toLowerCase()));
      if (slip) {
        const place = topOf(files.pathOf(join(spot.path, slip.name)));
        this.findings.push(
          finding('component-path', place, 'Tools do not find this skill.', `Rename it to ${SKILL_FILE}.`),
        );
      } else if (spot.named && entries.every(({ kind }) => kind === 'file')) {
        const problem = `${quote(spot.path || '.')} holds no skill.`;
        this.findings.push(
          finding(
            'component-path',
            spot.named.locate([]),
            problem,
            `Give each skill a folder with a ${SKILL_FILE}.`,
          ),
        );
      }
    }
    if (spot.last) return [];
    return entries.flatMap(({ name, kind }) => {
      if (kind === 'submodule') return [];
      if (kind === 'folder') return at(name, wanted === 'skill' ? 'skill' : 'folder');
      const counts =
        wanted === 'skill' ? kind === 'symlink' : endings.some((ending) => name.endsWith(ending));
      return counts ? at(name, kind === 'file' ? 'file' : 'link') : [];
    });
  }

  async #follow(spot: Spot): Promise<Spot[]> {
    const { files } = spot.variant.candidate;
    if (!files.affords(spot.path)) return [];
    const path = await files.follow(spot.path);
    const isSkillFolder = spot.rule.kind === 'skill' && splitPath(spot.path)[1] !== SKILL_FILE;
    if (path !== undefined) return [{ ...spot, path, linked: true, kind: isSkillFolder ? 'skill' : 'file' }];
    this.findings.push(lostLink(files.pathOf(spot.path)));
    return [];
  }
}
