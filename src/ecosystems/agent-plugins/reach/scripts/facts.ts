// What one script was seen to do, and the notes that gather it.
import { TOOLS } from '../../tools/index.ts';
import { hostOf, isNamespace, storeOf } from './addresses.ts';
import { ANYTHING, DOWNLOAD, OWN_FOLDER, ROOT, UNKNOWN, isDownload, shown, type Value } from './values.ts';

export type ScriptLanguage =
  'shell' | 'javascript' | 'typescript' | 'python' | 'npm' | 'pip' | 'pyproject' | 'other';

/** A path that may lead to a file of the plugin. */
export interface FileUse {
  path: string;
  /** `executed` needs the executable bit, `run` goes through an interpreter, and a `project` is a folder. */
  how: 'named' | 'executed' | 'run' | 'imported' | 'project';
  language?: ScriptLanguage;
}

/** Offsets are into the script's text. */
export interface ScriptFacts {
  hosts: Set<string>;
  env: Set<string>;
  images: Set<string>;
  paths: Set<string>;
  packages: Set<string>;
  /** Packages that it launches with no exact version. A `local` launcher prefers an installed copy. */
  unpinned: Map<string, { offset: number; local: boolean }>;
  /** The addresses of code that it downloads and runs. */
  downloads: Map<string, number>;
  /** The places where it connects to an address, or runs code, that could not be worked out. */
  computed: { address: Set<string>; code: Set<string> };
  uses: Map<string, FileUse>;
  /** Paths that a shell script tests for, or changes to. */
  tested: Set<string>;
  /** The variables that a shell script sets, which one that it sources may read. */
  assigned: Set<string>;
  /** False if any of it, or of the code within it, did not parse. */
  parsed: boolean;
}

/** Parses `code` into the notes. Throws if it cannot. */
export type Reader = (code: string, notes: Notes) => void;

/** Deeper syntax is refused well before the stack ends, which it does at another depth on each machine. */
export const MAX_DEPTH = 250;
const MAX_NESTED_SCRIPTS = 4;
const MAX_WORD_LENGTH = 2000;
const MAX_USES = 2000;

/** Each tool's own, and the spellings that authors also use. */
const isRootVariable = (name: string) =>
  /^(?:(?:CODEX|COPILOT|CURSOR)_)?PLUGIN_ROOT$/.test(name) ||
  TOOLS.some(({ rootVariable }) => rootVariable === `\${${name}}`);

/** What a client sets to say that it is running, and where. */
const OF_CLIENT =
  /^(?:CLAUDE(?:_CODE)?|CODEX|COPILOT|CURSOR|GEMINI|OPENCODE|VSCODE)(?:_(?:(?:SESSION|THREAD|TRACE)_ID|CLI|CWD|HOME))?$/;

/** Set by the client, the shell or the system, and no secret. */
const AMBIENT =
  /^(?:\w+_PROJECT_DIR|(?:\w+_)?PLUGIN_DATA|CLAUDE_(?:CONFIG_DIR|ENV_FILE|CODE_(?:ENTRYPOINT|REMOTE))|CLAUDECODE|CODEX_(?:CI|SANDBOX)|MSYSTEM|(?:WAYLAND_)?DISPLAY|XDG_\w+|LC_\w+|BASH\w*|ZSH_\w+|PATH|PATHEXT|PWD|OLDPWD|USER|USERNAME|LOGNAME|HOSTNAME|SHELL|TERM\w*|COLORTERM|COLUMNS|LINES|LANG|TZ|TMPDIR|TMP|TEMP|IFS|RANDOM|SECONDS|EPOCH\w+|LINENO|FUNCNAME|PIPESTATUS|REPLY|OPTARG|OPTIND|OSTYPE|OS|E?UID|PPID|CDPATH|(?:LOCAL)?APPDATA|(?:NO|FORCE)_COLOR|ARGUMENTS|ComSpec|Path|DEBUG|CI|NODE_ENV)$/;

export class Notes {
  readonly facts: ScriptFacts = {
    hosts: new Set(),
    env: new Set(),
    images: new Set(),
    paths: new Set(),
    packages: new Set(),
    unpinned: new Map(),
    downloads: new Map(),
    computed: { address: new Set(), code: new Set() },
    uses: new Map(),
    tested: new Set(),
    assigned: new Set(),
    parsed: true,
  };
  /** Where reading has got to, in the innermost script. */
  position = 0;
  /** The same for each script that holds it, outermost first. */
  readonly #outer: number[] = [];
  /** Files that downloads were saved to, with their addresses. */
  readonly saved = new Map<string, string>();

  /** `steps` bounds the work. A count, unlike a clock, runs out at the same place on every machine. */
  constructor(
    private readonly readers: Partial<Record<ScriptLanguage, Reader>>,
    private steps: number,
  ) {}

  get offset(): number {
    return this.#outer[0] ?? this.position;
  }

  spend(steps = 1): void {
    if ((this.steps -= steps) < 0) throw new RangeError('The script takes too many steps to read.');
  }

  /** Pays for a value by its length, as each assignment can double one. */
  paid(value: Value): Value {
    for (const text of value) this.spend(1 + (text.length >> 5));
    return value;
  }

  read(language: ScriptLanguage, code: string): void {
    try {
      const reader = this.readers[language];
      this.spend(code.length);
      if (reader && this.#outer.length <= MAX_NESTED_SCRIPTS) {
        reader(code, this);
        return;
      }
    } catch (error) {
      // What was noted before a syntax error or a limit still holds.
      // Code that is built from unknown parts may well parse once they are filled in.
      const isBuilt = this.#outer.length > 0 && code.includes(UNKNOWN);
      if (isBuilt && error instanceof SyntaxError) {
        this.unparsed(code);
        return;
      }
    }
    this.facts.parsed = false;
    this.search(code);
  }

  /** For text that cannot be parsed: takes whatever looks like an address or a path. */
  search(text: string): void {
    for (const [word] of text.replace(/\\(?=\w)/g, '/').matchAll(/[^\s"'`()<>[\],;|=*]{3,}/g)) {
      this.mention(word.replace(/^.{0,200}?(?=\b(?:http|ws)s?:\/\/)|[.:!?]$/g, ''));
    }
  }

  /** A line in a language that is not parsed, such as PowerShell, within a script that is. */
  unparsed(code: string): void {
    this.facts.computed.code.add(this.#site());
    this.search(code);
  }

  /** Text that the script runs as code. */
  evaluate(language: ScriptLanguage, code: string): void {
    if (isDownload(code)) this.runsDownload(code.slice(DOWNLOAD.length));
    else if (code.trim() === UNKNOWN) this.facts.computed.code.add(this.#site());
    else if (language === 'other') this.unparsed(code);
    else {
      this.#outer.push(this.position);
      this.read(language, code);
      this.position = this.#outer.pop() ?? 0;
    }
  }

  runsDownload(address: string): void {
    const item = shown(address.slice(0, MAX_WORD_LENGTH).replace(/(?<=\/\/)[^/]*@|[?#].*/gs, ''));
    if (!this.facts.downloads.has(item)) this.facts.downloads.set(item, this.offset);
  }

  /** A string that the script holds. One with a space in it is a sentence, not an address or a path. */
  mention(text: string): void {
    if (text.length > MAX_WORD_LENGTH || !/[./]/.test(text) || /\s/.test(text) || isDownload(text)) return;
    const word = text.replace(/^[\w-]+=|^@/, '');
    const host = hostOf(word)?.name;
    if (host) {
      if (!isNamespace(host)) this.facts.hosts.add(host);
      return;
    }
    const store = storeOf(word);
    if (store) this.facts.paths.add(store);
    if (/\.[a-z]\w*$/i.test(word) || word.startsWith(ROOT) || word.startsWith(OWN_FOLDER))
      this.use({ path: word, how: 'named' });
  }

  /** An address, or a bare host, that the script connects to. */
  connect(address: string): void {
    if (/^$|^\/|^(?:file|data):/.test(address)) return;
    // A plain word may as well be the value of an option that is not known here.
    const url = address.includes('://')
      ? address
      : /\.|^localhost|^\[/.test(address)
        ? `https://${address}`
        : '';
    const host = hostOf(url);
    if (host) this.facts.hosts.add(host.name);
    if (!host?.whole) this.facts.computed.address.add(this.#site());
  }

  use(use: FileUse): void {
    const address = use.how === 'named' ? undefined : this.saved.get(use.path);
    if (address !== undefined) this.runsDownload(address);
    else if (use.path.length > MAX_WORD_LENGTH) return;
    else if (this.facts.uses.size >= MAX_USES) this.facts.parsed = false;
    else this.facts.uses.set(`${use.how} ${use.language ?? ''} ${use.path}`, use);
  }

  /** Reads the environment. */
  variable(name: string): Value {
    const known = knownVariable(name);
    if (!known && !AMBIENT.test(name) && !OF_CLIENT.test(name))
      this.facts.env.add(name === UNKNOWN ? '(computed)' : shown(name));
    return known ?? ANYTHING;
  }

  #site(): string {
    return [...this.#outer, this.position].join();
  }
}

export function knownVariable(name: string): Value | undefined {
  if (isRootVariable(name)) return [ROOT];
  if (name === 'CLAUDE_SKILL_DIR') return [OWN_FOLDER];
  return name === 'HOME' || name === 'USERPROFILE' ? ['~'] : undefined;
}
