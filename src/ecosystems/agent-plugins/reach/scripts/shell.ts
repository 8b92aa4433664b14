// Follows a shell script from top to bottom, keeping every value that each variable is given.
import {
  forEachChild,
  parse,
  type Assignment,
  type Command,
  type CommandArgument,
  type ParameterExpansionPart,
  type Redirection,
  type SyntaxNode,
  type Word,
  type WordPart,
} from 'unbash';
import { remember } from '../../../../support/data.ts';
import { noteCommand } from './commands.ts';
import { MAX_DEPTH, knownVariable, type Notes, type Reader } from './facts.ts';
import { save } from './network.ts';
import {
  ANYTHING,
  DOWNLOAD,
  SELF,
  UNKNOWN,
  either,
  isDownload,
  joined,
  parentOf,
  rowsOf,
  type Value,
} from './values.ts';

/** Parts the items of an array, and the words of a variable that is not quoted. */
const BREAK = '\x1F';
const DECLARERS = new Set(['local', 'declare', 'typeset']);
const READERS = new Set(['read', 'mapfile', 'readarray', 'getopts']);

export const readShell: Reader = (code, notes) => new Shell(notes).read(code);

class Shell {
  readonly #variables = new Map<string, Value>();
  /** The function that is being read, by its offset, and what its local variables hide. */
  #scope = { id: -1, hidden: new Map<string, Value | undefined>() };
  /** The scope that read a variable before it had a value, and the scopes that give it one. */
  readonly #unset = new Map<string, number>();
  readonly #setters = new Map<string, Set<number>>();
  #folder = ANYTHING;
  #depth = 0;

  constructor(private readonly notes: Notes) {}

  read(code: string): void {
    this.#run(parse(code));
    for (const [name, reader] of this.#unset) {
      // A function often reads what is set further down, before it is called.
      const isSetElsewhere = [...(this.#setters.get(name) ?? [])].some((setter) => setter !== reader);
      if (!isSetElsewhere && /^[A-Z][A-Z\d_]+$/.test(name)) this.notes.variable(name);
    }
    for (const name of this.#setters.keys()) if (!this.#unset.has(name)) this.notes.facts.assigned.add(name);
  }

  /** Gives what the node prints, if it is a command. */
  #run(node: SyntaxNode, input?: Value): Value | undefined {
    this.notes.spend();
    if (++this.#depth > MAX_DEPTH) throw new RangeError('The script is nested too deeply.');
    const output = this.#step(node, input);
    this.#depth--;
    return output;
  }

  #step(node: SyntaxNode, input?: Value): Value | undefined {
    let output: Value | undefined;
    switch (node.type) {
      case 'Command':
        return this.#command(node, input);
      case 'Pipeline':
        return node.commands.reduce((piped, command) => this.#run(command, piped) ?? ANYTHING, input);
      case 'AndOr': {
        const outputs = node.commands.map((command) => this.#run(command, input) ?? []);
        return node.operators.includes('||') ? either(outputs.flat().filter(Boolean)) : outputs.at(-1);
      }
      case 'Redirected':
        return this.#run(node.command, this.#redirect(node.redirects) ?? input);
      case 'Word':
        return void this.#text(node);
      case 'SimpleExpansion':
      case 'ParameterExpansion':
        return void this.#part(node);
      case 'For':
      case 'Select':
        this.#set(
          node.name.value,
          this.#noted(
            either(
              node.wordlist?.flatMap((word) => this.#text(word).flatMap((text) => text.split(BREAK))) ?? [],
            ),
          ),
        );
        return this.#run(node.body, input);
      case 'Function': {
        this.#function(node.pos, node.body);
        return;
      }
      case 'TestUnary': {
        this.#tested(this.#text(node.operand));
        return;
      }
      case 'Script':
        if (node.errors?.length) throw new SyntaxError(node.errors[0]?.message);
    }
    forEachChild(node, (child) => void (output = this.#run(child, input) ?? output));
    return output;
  }

  #function(id: number, body: SyntaxNode): void {
    const outer = this.#scope;
    this.#scope = { id, hidden: new Map() };
    this.#run(body);
    for (const [name, value] of this.#scope.hidden) {
      if (value) this.#variables.set(name, value);
      else this.#variables.delete(name);
    }
    this.#scope = outer;
  }

  #command(command: Command, piped?: Value): Value | undefined {
    for (const item of command.prefix) if (item.type === 'Assignment') this.#assign(item);
    const input = this.#redirect(command.redirects) ?? piped;
    if (!command.name) return undefined;
    const name = command.name.value;
    const words = [command.name, ...command.args].map((word) => this.#argument(word, name));
    this.notes.position = command.pos;
    if (name === 'printf' && words[1]?.[0] === '-v') this.#set(words[2]?.[0] ?? '', ANYTHING);
    if (name === 'pwd') return this.#folder;
    if (name === 'cd') this.#folder = words.at(-1) ?? ANYTHING;
    if (name === 'cd' || name === '[' || name === 'test') this.#tested(words.flat());
    if (name === 'mktemp') return [`${UNKNOWN}/${command.pos}`];

    const outputs = rowsOf([input ?? ANYTHING, ...words]).map(([given, ...row]) => {
      const argv = this.notes.paid(row.flatMap((word) => word.split(BREAK)));
      return noteCommand(argv, input && given, this.notes);
    });
    const download = outputs.find(isDownload);
    for (const redirect of download ? command.redirects : []) {
      if (redirect.type !== 'Redirect' || redirect.operator !== '>' || redirect.descriptor) continue;
      for (const file of this.#text(redirect.target))
        save(file, download?.slice(DOWNLOAD.length) ?? '', this.notes);
    }
    return name === 'cd' || name === 'true' || name === 'exit' ? undefined : either(outputs);
  }

  #argument(word: CommandArgument, command: string): Value {
    const name = word.type === 'Assignment' ? word.name : word.value;
    const assign = word.type === 'Assignment' ? this.#assigned(word) : undefined;
    if (DECLARERS.has(command) && this.#scope.id >= 0 && /^\w+$/.test(name)) {
      remember(this.#scope.hidden, name, () => this.#variables.get(name));
      this.#variables.set(name, ['']);
    }
    if (word.type === 'Assignment') {
      this.#set(name, assign ?? ANYTHING);
      return [name];
    }
    if (READERS.has(command) && /^\w+$/.test(name)) this.#set(name, ANYTHING);
    const [only, more] = word.parts ?? [];
    const isSplit = !more && (only?.type === 'SimpleExpansion' || only?.type === 'ParameterExpansion');
    return this.#text(word).map((text) => (isSplit ? text.trim().replace(/\s+/g, BREAK) : text));
  }

  #assign(assignment: Assignment): void {
    this.#set(assignment.name, this.#assigned(assignment));
  }

  #assigned({ name, value, append, index }: Assignment): Value {
    if (index) this.#text(index);
    const items = (value.type === 'Word' ? [value] : value.elements).map((word) =>
      this.#noted(this.#text(word)),
    );
    const before = append ? this.#variables.get(name)?.slice(-1) : undefined;
    return this.notes.paid(joined(before ? [before, ...items] : items, value.type === 'Word' ? '' : BREAK));
  }

  #set(name: string, value: Value): void {
    const all = either([...(this.#variables.get(name) ?? []), ...value]);
    // Scripts start a variable empty, and fill it before they use it.
    this.#variables.set(name, all.length > 1 ? all.filter(Boolean) : all);
    if (!this.#scope.hidden.has(name)) remember(this.#setters, name, () => new Set()).add(this.#scope.id);
  }

  #get(name: string): Value {
    if (name === '0' || name === 'BASH_SOURCE') return [SELF];
    const value = this.#variables.get(name) ?? knownVariable(name);
    if (!value) remember(this.#unset, name, () => this.#scope.id);
    return value ?? ANYTHING;
  }

  /** Gives what is fed to the command, if anything is. */
  #redirect(redirects: readonly Redirection[]): Value | undefined {
    let input: Value | undefined;
    for (const redirect of redirects) {
      if (redirect.type === 'HereDoc') {
        const { parts, text } = redirect.body;
        const body = parts ? this.#parts(parts) : [text];
        input = redirect.operator === '<<-' ? body.map((lines) => lines.replace(/^\t+/gm, '')) : body;
        continue;
      }
      const target = this.#text(redirect.target);
      if (redirect.type === 'HereString') input = target;
      else if (redirect.operator === '<') input = target.map((file) => (isDownload(file) ? file : UNKNOWN));
      this.notes.position = redirect.pos;
      for (const file of redirect.type === 'Redirect' ? this.#noted(target) : [])
        this.notes.connect(/^\/dev\/(?:tcp|udp)\/([^/]+)/.exec(file)?.[1] ?? '');
    }
    return input;
  }

  #noted(value: Value): Value {
    for (const text of value) this.notes.mention(text);
    return value;
  }

  #tested(paths: string[]): void {
    for (const path of paths) if (path.length < 300) this.notes.facts.tested.add(path);
  }

  #text(word: Word | undefined): Value {
    return word?.parts ? this.#parts(word.parts) : [word?.value ?? ''];
  }

  #parts(parts: readonly WordPart[]): Value {
    if (++this.#depth > MAX_DEPTH) throw new RangeError('The script is nested too deeply.');
    const value = this.notes.paid(joined(parts.map((part) => this.#part(part))));
    this.#depth--;
    return value;
  }

  #part(part: WordPart): Value {
    switch (part.type) {
      case 'Literal':
      case 'SingleQuoted':
      case 'AnsiCQuoted':
        return [part.value];
      case 'Glob':
        return [part.kind === 'star' ? UNKNOWN : part.value];
      case 'DoubleQuoted':
      case 'LocaleString':
        return this.#parts(part.parts);
      case 'SimpleExpansion':
        return this.#get(part.text.slice(1));
      case 'ParameterExpansion':
        return this.#parameter(part);
      case 'CommandExpansion':
      case 'ProcessSubstitution':
        if (!part.script) throw new SyntaxError('A substitution did not parse.');
        return either(this.#run(part.script) ?? []);
      default:
        this.#run(part);
        return ANYTHING;
    }
  }

  #parameter({ parameter, prefix, index, operation }: ParameterExpansionPart): Value {
    const value = this.#get(parameter);
    if (index) this.#text(index);
    if (prefix === '!' && !index) this.notes.variable(UNKNOWN);
    if (prefix) return ANYTHING;
    if (!operation) return value;
    if (operation.type === 'Default') {
      const other = this.#noted(this.#text(operation.operand));
      if (operation.operator.endsWith('=')) this.#set(parameter, other);
      if (operation.operator.endsWith('+')) return other;
      if (operation.operator.endsWith('?') || other.join('') === '') return value;
      // A setting's default stands for it. That it can be set shows under `env`.
      return either([
        ...(/^\d/.test(parameter) ? value : value.filter((text) => text !== UNKNOWN)),
        ...other,
      ]);
    }
    const cut = operation.type === 'Remove' ? operation.operator + operation.operand.text : '';
    this.#run(operation);
    return cut === '%/*' ? parentOf(value) : cut === '%/' ? value : ANYTHING;
  }
}
