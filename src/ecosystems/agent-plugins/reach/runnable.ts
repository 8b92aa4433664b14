// Follows a plugin's hooks, servers and prose to the files that they run, and those to what they run.
import { splitPath } from '../../../sources/tree.ts';
import { remember, unique } from '../../../support/data.ts';
import { topOf, type Place } from '../../../findings/finding.ts';
import { placesIn } from '../../../findings/lines.ts';
import { join } from '../read/paths.ts';
import type { Program } from '../validate/programs.ts';
import type { FileText, FolderItem, PluginFolder } from './folder.ts';
import { endingOf, isProgram, languageOfEnding, languageOfFirstLine, mayBeProgram } from './languages.ts';
import { REACH_LIMITS } from './limits.ts';
import { Locator, foldersAbove, type Whereabouts } from './locate.ts';
import { commandsIn, filesNamedIn, isForDevelopers } from './mentions.ts';
import type { FileUse, ScriptLanguage, ScriptFacts } from './scripts/facts.ts';
import type * as parsers from './scripts/index.ts';

const MAX_ROOTS = 10;
const MAX_COMMANDS = 200;
const TOO_MANY_PATHS = 'past the limit on paths to follow';

const MANIFESTS = new Map<string, ScriptLanguage>([
  ['package.json', 'npm'],
  ['pyproject.toml', 'pyproject'],
]);

export type Launch = Pick<Program, 'kind' | 'label' | 'action'>;

/** Code that the plugin runs: a file, or a command in its configuration or prose. */
export interface Runnable {
  /** From the repository's root. For a command, the file that holds it. */
  path: string;
  /** What runs it, as in "hook Stop". */
  why: string;
  placeAt: (offset: number) => Place;
  facts?: ScriptFacts;
  /** For a file. */
  item?: FolderItem;
  text?: string;
  language?: ScriptLanguage;
  /** Why it was not parsed. */
  unread?: string;
  /** For the command of a hook or a server. */
  program?: Launch;
}

interface Lead extends Whereabouts {
  uses: FileUse[];
  why: string;
  /** For prose, whose pages lead on. */
  isPage?: true;
  from?: Runnable;
}

export class Trail {
  /** In the order found. */
  readonly found: Runnable[] = [];
  readonly locator: Locator;
  /** The paths that were followed, from the plugin's folder. */
  readonly seen = new Set<string>();
  #bytes = 0;
  #names: Set<string> | undefined;

  constructor(
    readonly folder: PluginFolder,
    private readonly read: typeof parsers,
  ) {
    this.locator = new Locator(folder);
  }

  #inside(path: string): string {
    const start = this.folder.path && `${this.folder.path}/`;
    return path.startsWith(start) ? path.slice(start.length) : '';
  }

  async launch(program: Program): Promise<void> {
    const { kind, label, place } = program;
    const facts = this.read.factsOfLaunch(program, this.folder.effort);
    const runnable = { path: place.file, why: `${kind} ${label}`, placeAt: () => place, facts, program };
    await this.#follow([this.#add(runnable, { self: this.#inside(place.file), roots: [''] }, runnable.why)]);
  }

  /** `path` is from the repository's root. */
  async prose(path: string, given: string | undefined): Promise<void> {
    const self = this.#inside(path);
    const text = given ?? (await this.#pageText(self, path));
    const commands = commandsIn(text, path);
    if (commands.length > MAX_COMMANDS) this.#leaveUnread(self, path, 'holds too many commands');
    const leads = commands.slice(0, MAX_COMMANDS).map(({ command, offset, event }) => {
      const place = placesIn(text, path)(offset);
      const program =
        event === undefined ? undefined : ({ kind: 'hook', label: event, action: command } as const);
      const runnable = {
        path,
        why: path,
        placeAt: () => place,
        facts: this.read.factsOfLine(command, this.folder.effort),
        program,
      };
      return this.#add(runnable, { self, roots: [] }, path);
    });
    await this.#follow([...leads, this.#page(self, text, path)]);
  }

  /** Claude Code puts `bin/` on the agent's PATH. */
  async bin(): Promise<void> {
    const bin = this.folder.find('bin');
    const names = bin?.kind === 'closed' ? [''] : (bin && this.folder.children.get(bin.path)) || [];
    const uses = names.map((name): FileUse => {
      const path = `./bin/${name}`;
      return {
        path,
        how: this.folder.find(path)?.entry.executable && endingOf(name) !== 'md' ? 'executed' : 'named',
      };
    });
    await this.#follow([{ uses, self: '', roots: [], why: 'bin/' }]);
  }

  /** Within the limit for the whole plugin. */
  async text(path: string): Promise<FileText> {
    if (this.#bytes > REACH_LIMITS.runnableBytes) return { size: 0, unread: "past the plugin's limit" };
    const file = await this.folder.read(path);
    this.#bytes += file.size;
    return file;
  }

  async #pageText(self: string, why: string): Promise<string> {
    const { text = '', unread } = await this.text(self);
    if (unread) this.#leaveUnread(self, why, unread);
    return text;
  }

  /** For a page or `bin/` that could not be followed to its end, and so may run anything. */
  #leaveUnread(self: string, why: string, unread: string): void {
    const path = this.folder.pathOf(self);
    this.found.push({ path, why, placeAt: () => topOf(path), item: this.folder.find(self), unread });
  }

  #page(self: string, text: string, why: string): Lead {
    this.seen.add(self);
    this.#names ??= new Set([...this.folder.entries.values()].map(({ name }) => name));
    return { uses: [...filesNamedIn(text, this.#names)], self, roots: [], why, isPage: true };
  }

  #add(runnable: Runnable, where: Whereabouts, why: string): Lead {
    this.found.push(runnable);
    if (runnable.facts?.parsed === false)
      runnable.unread = runnable.language === 'other' ? 'only searched for addresses' : 'could not be parsed';
    const uses = [...(runnable.facts?.uses.values() ?? [])];
    const named = uses.filter(({ how }) => how === 'named' || how === 'project');
    const folders = named
      .flatMap((use) => this.locator.locate(use, where))
      .filter(({ kind }) => kind === 'folder');
    const roots = unique([...folders.map(({ path }) => path), ...where.roots]).slice(0, MAX_ROOTS);
    // A path that is both run and named is taken as run.
    return {
      uses: [...uses.filter(({ how }) => how !== 'named'), ...uses.filter(({ how }) => how === 'named')],
      self: where.self,
      roots,
      why,
      from: runnable,
    };
  }

  async #follow(leads: Lead[]): Promise<void> {
    for (const lead of leads) {
      for (const use of lead.uses) {
        const located = this.locator.locate(use, lead);
        const items =
          use.how === 'project'
            ? located.flatMap((item) => (item.kind === 'folder' ? this.locator.projectAt(item.path) : item))
            : located;
        for (const item of items) {
          const next =
            item.kind === 'folder' || this.seen.has(item.path)
              ? undefined
              : await this.#visit(item, use, lead);
          if (next) leads.push(next);
        }
      }
      if (!this.locator.exhausted || lead.uses.length === 0) continue;
      if (lead.from) lead.from.unread ??= TOO_MANY_PATHS;
      else this.#leaveUnread(lead.self || 'bin', lead.why, TOO_MANY_PATHS);
    }
  }

  async #visit(item: FolderItem, use: FileUse, lead: Lead): Promise<Lead | undefined> {
    const path = this.folder.pathOf(item.path);
    const isNamed = use.how === 'named';
    if (isNamed && endingOf(path) === 'md') {
      if (!lead.isPage || isForDevelopers(item.path)) return undefined;
      return this.#page(item.path, await this.#pageText(item.path, lead.why), path);
    }
    const isData =
      use.how === 'imported' ? /^(?:json|css)$/.test(endingOf(path)) : isNamed && !mayBeProgram(path);
    if (isData || (isNamed && item.kind === 'closed' && !languageOfEnding(use.path))) return undefined;
    const { text, unread } =
      item.kind === 'file' ? await this.text(item.path) : { unread: 'not looked into', text: undefined };
    if (isNamed && item.kind === 'file' && !isProgram(item.path, item.entry, text)) return undefined;

    this.seen.add(item.path);
    const language = languageOf(path, text ?? '', use);
    const facts = text === undefined ? undefined : this.factsOf(item, language, text);
    const placeAt = text === undefined ? () => topOf(path) : placesIn(text, path);
    const runnable = { path, why: lead.why, placeAt, facts, item, text, language, unread };
    const next = this.#add(runnable, { self: item.path, roots: lead.roots }, path);
    if (language === 'javascript' || language === 'typescript') {
      const vendored = foldersAbove(item.path).map((above) => `./${join(above, 'node_modules')}`);
      for (const each of vendored) if (this.folder.find(each)) next.uses.push({ path: each, how: 'run' });
    }
    return next;
  }

  factsOf({ entry }: Pick<FolderItem, 'entry'>, language: ScriptLanguage, text: string): ScriptFacts {
    return remember(this.folder.facts, `${language} ${entry.oid}`, () =>
      this.read.factsOfScript(language, text, this.folder.effort),
    );
  }
}

/** An interpreter decides, whatever the file is called. Node and its like go by the ending. */
function languageOf(path: string, text: string, { how, language }: FileUse): ScriptLanguage {
  const [byLine, byEnding] = [languageOfFirstLine(text), languageOfEnding(path)];
  if (language === 'javascript' || language === 'typescript')
    return byEnding === 'shell' || byEnding === 'python' ? language : (byEnding ?? language);
  if (language && endingOf(path) !== 'cmd') return language;
  if (byLine && byLine !== 'javascript' && byLine !== 'typescript') return byLine;
  return MANIFESTS.get(splitPath(path)[1]) ?? byEnding ?? byLine ?? (how === 'executed' ? 'shell' : 'other');
}
