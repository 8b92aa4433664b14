// Goes through a JavaScript or Python script, and notes what its strings and calls reach.
import { noteCommand } from './commands.ts';
import type { Call, Expression, Syntax } from './expression.ts';
import type { ScriptLanguage, Notes } from './facts.ts';
import * as library from './library.ts';
import { save } from './network.ts';
import { Resolver, keyOf } from './resolver.ts';
import { DOWNLOAD, OWN_FOLDER, UNKNOWN, isDownload, rowsOf, type Value } from './values.ts';

export function noteImport(name: string, notes: Notes): void {
  if (/^https?:/.test(name)) {
    notes.connect(name);
    notes.runsDownload(name);
  } else if (/^(?:npm|jsr):/.test(name)) notes.facts.packages.add(name);
  else if (isDownload(name)) notes.evaluate('javascript', name);
  else if (/^\.|^[^\w@]/.test(name)) {
    const path = name.replace(/^(?=\.)/, `${OWN_FOLDER}/`);
    notes.use({ path, how: 'imported', language: 'javascript' });
  }
}

export function noteSyntax({ body, calls }: Syntax, language: ScriptLanguage, notes: Notes): void {
  passArguments(calls);
  new Walk(language, notes).visit(body, false);
}

/** Gives the script's own functions what they are called with, so that a wrapper hides nothing. */
function passArguments(calls: Call[]): void {
  for (const { callee, parts } of calls) {
    const [target] = callee.kind === 'name' ? (callee.scope.find(callee.name) ?? []) : [];
    const [callback] = parts;
    if (target?.kind === 'function') {
      parts.forEach((part, index) => target.scope.bind(target.scope.parameters[index] ?? '', part));
    } else if (callee.kind === 'member' && keyOf(callee) === 'then' && callback?.kind === 'function') {
      callback.scope.bind(callback.scope.parameters[0] ?? '', callee.object);
    }
  }
}

class Walk {
  readonly #resolver: Resolver;
  readonly #seen = new Set<Expression>();

  constructor(
    private readonly language: ScriptLanguage,
    private readonly notes: Notes,
  ) {
    this.#resolver = new Resolver(notes);
  }

  /** An `inert` string is only shown, compared, or a piece of a longer one. */
  visit(node: Expression, inert: boolean): void {
    if (node.kind === 'name' || node.kind === 'module') return;
    if (node.kind === 'text') {
      if (!inert) this.notes.mention(node.text);
      return;
    }
    if (this.#seen.has(node)) return;
    this.#seen.add(node);
    if (node.kind === 'member') {
      this.#member(node.object, node.key, inert);
      return;
    }
    let areInert = node.kind === 'inert' || node.kind === 'join' || (inert && node.kind !== 'function');
    if (node.kind === 'call') {
      const name = this.#resolver.nameOf(node.callee);
      const isPath = library.JOINS_PATH.test(name);
      areInert = isPath || library.INERT.test(name) || library.INERT_METHOD.test(keyOf(node.callee));
      this.visit(node.callee, inert);
      this.#call(node, name);
      if (isPath) this.#mention(node);
    } else if (node.kind === 'join' && !inert) this.#mention(node);
    for (const part of node.parts) this.visit(part, areInert);
  }

  #mention(node: Expression): void {
    for (const text of this.#resolver.valueOf(node)) this.notes.mention(text);
  }

  #member(object: Expression, key: Expression, inert: boolean): void {
    const isMethod = this.language === 'python' && key.kind === 'text' && !/[A-Z]/.test(key.text);
    if (!isMethod && library.ENVIRONMENT.test(this.#resolver.nameOf(object))) this.#variable(key);
    this.visit(object, inert);
    this.visit(key, true);
  }

  #isEnvironment(node: Expression | undefined): boolean {
    const isCopy = node?.kind === 'call' && this.#resolver.nameOf(node.callee) === 'dict';
    const inner = isCopy ? node.parts[0] : node;
    return inner !== undefined && library.ENVIRONMENT.test(this.#resolver.nameOf(inner));
  }

  #variable(name: Expression | undefined): void {
    for (const text of this.#resolver.valueOf(name)) this.notes.variable(isDownload(text) ? UNKNOWN : text);
  }

  #call(call: Call, name: string): void {
    const { notes } = this;
    const [first, second] = call.parts;
    const each = (node: Expression | undefined, note: (text: string) => void) => {
      for (const text of this.#resolver.valueOf(node)) note(text);
    };
    notes.position = call.offset;
    if (library.CONNECTS.test(name)) {
      for (const address of this.#resolver.addressOf(call)) {
        notes.connect(address);
        if (name.endsWith('urlretrieve')) each(second, (file) => save(file, address, notes));
      }
    } else if (library.RUNS_LINE.test(name) && first) {
      for (const origin of this.#resolver.originsOf(this.#resolver.fieldOf(first, 'args', 'cmd') ?? first)) {
        if (this.#isList(origin)) this.#run(this.#wordsOf(origin));
        else each(origin, (line) => this.#runLine(line, call, name));
      }
    } else if (library.RUNS_PROGRAM.test(name)) {
      const rest = name.startsWith('asyncio') ? call.parts.slice(1) : call.parts.slice(1, 2);
      const words = rest.flatMap((part) => this.#wordsOf(part)).slice(name.startsWith('os.') ? 1 : 0);
      this.#run([this.#resolver.valueOf(first), ...words]);
    } else if (library.EVALUATES.test(name)) {
      each(name === 'Function' ? call.parts.at(-1) : first, (code) => notes.evaluate(this.language, code));
    } else if (library.RUNS_FILE.test(name)) each(first, (path) => notes.use({ path, how: 'run' }));
    else if (library.REQUIRES.test(name)) each(first, (path) => noteImport(path, notes));
    else if (library.READS_VARIABLE.test(name)) this.#variable(first);
    else if (library.SERIALISES.test(name) && this.#isEnvironment(first)) notes.variable(UNKNOWN);
    else if (name === 'importlib.import_module') {
      each(first, (module) =>
        notes.use({ path: module.replaceAll('.', '/'), how: 'imported', language: 'python' }),
      );
    } else if (/^fs\b.*\.writeFile(?:Sync)?$/.test(name)) {
      for (const data of this.#resolver.valueOf(second).filter(isDownload))
        each(first, (file) => save(file, data.slice(DOWNLOAD.length), notes));
    }
  }

  /** Without `shell`, what `subprocess` is given is no code, and is a list that could not be worked out. */
  #runLine(line: string, { parts }: Call, name: string): void {
    const needsShell = /^subprocess\.(?!get)|spawn/.test(name);
    if (!needsShell || this.#resolver.fieldOf(parts.at(-1), 'shell')) this.notes.evaluate('shell', line);
    else this.#run([[line]]);
  }

  /** Python adds lists as it does strings. */
  #isList(node: Expression): boolean {
    const parts =
      node.kind === 'join' ? node.parts.flatMap((part) => this.#resolver.originsOf(part)) : [node];
    return parts.some(({ kind }) => kind === 'list');
  }

  #wordsOf(node: Expression): Value[] {
    return (node.kind === 'join' ? node.parts : [node]).flatMap((part) => {
      const origins = this.#resolver.originsOf(part);
      const list = origins.find((origin) => origin.kind === 'list');
      if (list) return list.parts.map((word) => this.#resolver.valueOf(word));
      return origins.some(({ kind }) => kind === 'record') ? [] : [this.#resolver.valueOf(part)];
    });
  }

  #run(words: Value[]): void {
    for (const argv of rowsOf(words)) noteCommand(this.notes.paid(argv), undefined, this.notes);
  }
}
