// Turns hook and server configuration into the list of what would run.
import { isRecord } from '../../../support/data.ts';
import { nearest } from '../../../support/words.ts';
import { topOf, type Finding, type Place } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import { listed } from '../names.ts';
import type { Config, Unread } from '../read/config.ts';
import { inside, type Written } from '../read/places.ts';
import { OBJECT, mapOf } from '../tools/shapes.ts';
import type { Tool } from '../tools/tool.ts';
import { finding, type Fault } from '../rules.ts';

/** Of hooks, or of servers, in one file. */
export const MAX_PROGRAMS = 200;

export interface Program {
  kind: 'hook' | 'server';
  /** The event, or the server's name. */
  label: string;
  /** The command line, URL or prompt. */
  action: string;
  /** The command and its arguments, where they are given apart. */
  words: string[];
  settings: Record<string, unknown>;
  readers: Config['readers'];
  place: Place;
}

const text = (value: unknown) => (typeof value === 'string' && value.trim() ? value : undefined);

const HOME_PATH = /(?:^|[\s"'=])((?:\/(?:Users|home|root|path\/to)\/|[A-Za-z]:[\\/])[^\s"']*)/;
const SCRIPT_PATH = /(?:^|\s)["']?(\/(?!(?:usr|bin|etc|tmp|dev)\/)[\w./-]{1,200}\.(?:sh|py|[cm]?js|ts))\b/;
/** Only as the first thing that a command runs: one that tests for a file first knows that it may be absent. */
const startedScript = (start: string) =>
  new RegExp(`^(?:(?:bash|sh|node|python3?) )?["']?(${start}[\\w./-]{1,200}\\.(?:sh|py|[cm]?js|ts))\\b`);
const HOME_SCRIPT = startedScript('(?:~|\\$HOME|\\$\\{HOME\\})/');
const RELATIVE_SCRIPT = startedScript('(?:\\./|[\\w-]{1,100}/)');

/** A client may make more of a file than we do, so it counts as something that runs. */
export function unreadProgram({ kind: format, path, readers }: Unread): Program {
  const kind = format === 'mcp' || format === 'lsp' ? 'server' : 'hook';
  return {
    kind,
    label: 'unreadable file',
    action: path,
    words: [],
    settings: {},
    readers,
    place: topOf(path),
  };
}

export class Programs {
  readonly found: Program[] = [];
  readonly findings: Finding[] = [];
  readonly #judges: Tool[];
  #seen = 0;

  /** `meant` are the tools that the plugin's author wrote for. */
  constructor(
    private readonly config: Config,
    meant: Tool[],
  ) {
    const own = meant.filter((tool) => config.readers.has(tool));
    this.#judges = own.length > 0 ? own : [...config.readers];
    const { kind, file } = config;
    if (file?.fault) this.#unreadable(file.fault);
    else if (kind === 'hooks') this.#hooks();
    else if (kind === 'monitors') this.#monitors();
    else this.#servers();
  }

  #unreadable({ place, problem, fix }: Fault): void {
    const program = unreadProgram(this.config);
    this.findings.push(finding(`${program.kind}-config`, place, problem, fix));
    this.found.push(program);
  }

  /** The members of an object or a list, for as long as the limit allows. */
  *#members(parent: Written): Generator<[string, Written]> {
    const { value } = parent;
    if (typeof value !== 'object' || value === null) return;
    for (const [key, child] of Object.entries(value)) {
      // An event, a group and a hook are three members.
      if (++this.#seen > 3 * MAX_PROGRAMS || this.found.length >= MAX_PROGRAMS) {
        const problem = `There are over ${MAX_PROGRAMS} hooks or servers here.`;
        this.findings.push(finding('too-large', this.config.locate([]), problem, 'Split the plugin.'));
        return;
      }
      yield [key, inside(parent, [key], child)];
    }
  }

  #unwrapped(key: string): Written {
    const { value } = this.config;
    return isRecord(value) && isRecord(value[key]) ? inside(this.config, [key], value[key]) : this.config;
  }

  #hooks(): void {
    const { value, file } = this.config;
    const events = this.#unwrapped('hooks');
    const modules = isRecord(value) ? value.modules : undefined;
    if (modules !== undefined)
      this.#add('hook', 'modules', { value: { command: JSON.stringify(modules) }, locate: events.locate });
    if (file && events === this.config) {
      const problem = 'The file has no "hooks" object, so none of them loads.';
      const isBlank = ['{}', '{"hooks":[]}'].includes(JSON.stringify(value));
      if (modules === undefined && !isBlank)
        this.#warn('hook-config', events, problem, 'Wrap the events in {"hooks": {…}}.');
      return;
    }
    const known = this.#judges.flatMap(({ hookEvents }) => hookEvents);
    for (const [event, groups] of this.#members(events)) {
      if (!known.includes(event)) {
        const meant = nearest(event, known);
        const problem = `There is no event ${quote(event)} in ${listed(this.#judges.map(({ title }) => title))}.`;
        const fix = meant ? `Did you mean "${meant}"?` : "Check the tool's list of events.";
        this.findings.push(finding('hook-config', groups.locate([], 'key'), problem, fix));
      }
      if (!Array.isArray(groups.value))
        this.#warn('hook-config', groups, 'An event takes a list.', 'Put it in [ ].');
      else for (const [, group] of this.#members(groups)) this.#group(event, group);
    }
  }

  /** Cursor lists hooks directly, and the others in groups that share a matcher. */
  #group(event: string, group: Written): void {
    const { hooks, command } = isRecord(group.value) ? group.value : {};
    if (!Array.isArray(hooks) || command !== undefined) this.#add('hook', event, group);
    if (!Array.isArray(hooks)) return;
    for (const [, hook] of this.#members(inside(group, ['hooks'], hooks))) this.#add('hook', event, hook);
  }

  #monitors(): void {
    const monitors = this.config.file
      ? [...this.#members(this.config)].map(([, item]) => item)
      : [this.config];
    for (const monitor of monitors) this.#add('hook', 'monitor', monitor);
  }

  #servers(): void {
    for (const [name, server] of this.#members(this.#unwrapped('mcpServers'))) {
      // An empty address marks a server that each user fills in.
      if (name === '$schema' || (isRecord(server.value) && server.value.url === '' && !server.value.command))
        continue;
      if (/^(?:mcp[_-]?)?servers$/i.test(name) && mapOf(OBJECT).accepts(server.value)) {
        const problem = `No tool looks for servers under ${quote(name)}.`;
        this.findings.push(
          finding('server-config', server.locate([], 'key'), problem, 'Rename it to "mcpServers".'),
        );
      } else this.#add('server', name, server);
    }
  }

  #add(kind: Program['kind'], label: string, written: Written): void {
    const settings = isRecord(written.value) ? written.value : {};
    const { command, args, url, httpUrl, prompt, tool, headersHelper, bash, powershell } = settings;
    const words = [
      text(command) ?? [],
      Array.isArray(args) ? args.map((arg) => (typeof arg === 'string' ? arg : JSON.stringify(arg))) : [],
    ].flat();
    // All that is given, since which of them a client acts on depends on the client.
    const action = [words.join(' '), url, httpUrl, prompt, tool, headersHelper, bash, powershell]
      .filter(text)
      .join(' ; ');
    if (!action) {
      const fix = 'Give it a "command" or a "url".';
      this.#warn(
        `${kind}-config`,
        written,
        `The ${kind} ${kind === 'hook' ? 'for ' : ''}${quote(label)} has nothing to run.`,
        fix,
      );
      return;
    }
    const place = written.locate(command === undefined ? [] : ['command']);
    this.found.push({ kind, label, action, words, settings, readers: this.config.readers, place });

    const { type } = settings;
    const isHook = this.config.kind === 'hooks';
    if (
      isHook &&
      typeof type === 'string' &&
      this.#judges.every(({ hookTypes }) => hookTypes?.includes(type) === false)
    )
      this.#warn(
        'hook-config',
        inside(written, ['type'], type),
        `There is no hook of the type ${quote(type)}.`,
        'Use "command".',
      );

    const line = words.join(' ');
    const startsInProject = isHook && !this.#judges.some(({ runsHooksInPlugin }) => runsHooksInPlugin);
    const path =
      words[0] === 'docker'
        ? undefined
        : (HOME_PATH.exec(line) ??
            SCRIPT_PATH.exec(line) ??
            HOME_SCRIPT.exec(line) ??
            (startsInProject ? RELATIVE_SCRIPT.exec(line) : null))?.[1];
    const [reader] = this.#judges;
    if (path && reader) {
      const fix = `Ship the file in the plugin, and start its path with ${reader.rootVariable}.`;
      this.#warn(
        'absolute-path',
        inside(written, ['command'], command),
        `Users will not have ${quote(path)}.`,
        fix,
      );
    }
  }

  #warn(
    rule: 'hook-config' | 'server-config' | 'absolute-path',
    at: Written,
    problem: string,
    fix: string,
  ): void {
    this.findings.push(finding(rule, at.locate([]), problem, fix));
  }
}
