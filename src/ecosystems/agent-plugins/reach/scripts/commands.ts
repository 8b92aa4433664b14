// What one command does, whether a shell, a server's configuration or a script in another language starts it.
import type { ScriptLanguage, Notes } from './facts.ts';
import { noteConnection } from './network.ts';
import { hasOption, splitArguments, valuesOf } from './options.ts';
import { notePackages } from './packages.ts';
import { DOWNLOAD, UNKNOWN, isDownload, programOf, shown } from './values.ts';

interface Interpreter {
  language: ScriptLanguage;
  /** The options whose value is code. */
  inline: string[];
  /** Its other options that take a value. */
  valued: string;
}

const row = (names: string, language: ScriptLanguage, inline: string, valued = '') =>
  names
    .split(' ')
    .map((name): [string, Interpreter] => [name, { language, inline: inline.split(' '), valued }]);

const PRELOAD = ['-r', '--require', '--import', '--loader', '--preload'];

const INTERPRETERS = new Map([
  ...row('sh bash dash ash ksh zsh source .', 'shell', '', '-o -O'),
  ...row('node nodejs', 'javascript', '-e -p --eval --print', PRELOAD.join(' ')),
  ...row('bun deno tsx ts-node', 'typescript', '-e --eval', `${PRELOAD.join(' ')} --cwd --config`),
  ...row('python py', 'python', '-c', '-m -W -X'),
  ...row('ruby perl php lua osascript pwsh powershell fish', 'other', ''),
]);

/** Those that run the rest of their line, with their options that take a value. */
const WRAPPERS = new Map([
  ...['command', 'builtin', 'exec', 'nohup', 'setsid', 'time', 'stdbuf'].map((name) => [name, '-a'] as const),
  ...['timeout', 'gtimeout'].map((name) => [name, '-k -s'] as const),
  ['env', '-u -C'],
  ['sudo', '-u -g'],
  ['nice', '-n'],
  ['xargs', '-I -n -P -L -d'],
]);

/** Their arguments are only shown or compared. */
const INERT = new Set(['echo', 'printf', 'test', '[', ':']);

/** The options of `docker run` that take no value. */
const DOCKER_SWITCH = /^-[dit]+$|^--(?:rm|init|interactive|tty|detach|privileged|read-only|quiet)$|=/;

const MAX_WRAPPERS = 10;

export const languageOfProgram = (word: string): ScriptLanguage | undefined =>
  INTERPRETERS.get(programOf(word))?.language;

/** Each of the languages that are not parsed has its own options, so code is mostly told by its looks. */
const isInline = (words: string[], operand: string) =>
  /[\s"'();{]/.test(operand) || words.some((word) => /^-(?:e|enc\w*)$/i.test(word));

function interpret(
  name: string,
  interpreter: Interpreter,
  words: string[],
  input: string | undefined,
  notes: Notes,
): string[] {
  const { language, inline, valued } = interpreter;
  const line = splitArguments(
    words[0] === 'run' ? words.slice(1) : words,
    `${inline.join(' ')} ${valued}`,
    true,
  );
  const [code] = language === 'shell' && hasOption(line, '-c') ? line.operands : valuesOf(line, ...inline);
  const [module] = language === 'python' ? valuesOf(line, '-m') : [];
  const [file = '-'] = language === 'shell' && hasOption(line, '-s') ? [] : line.operands;
  if (module === 'pip') return words.slice(words.indexOf(module));
  for (const path of valuesOf(line, ...PRELOAD)) notes.use({ path, how: 'imported', language: 'javascript' });

  if (code !== undefined) notes.evaluate(language, code);
  else if (module !== undefined) {
    const path = module.replaceAll('.', '/');
    for (const each of [path, `${path}/__main__`]) notes.use({ path: each, how: 'imported', language });
  } else if (isDownload(file)) notes.evaluate(language, file);
  else if (language === 'other' && isInline(words, file)) notes.unparsed(line.operands.join(' '));
  else if (name === 'deno' && file.includes('://')) notes.runsDownload(file);
  else if (file !== '-' && file !== '/dev/stdin') {
    // For Node and its like, a file's ending says which language it is.
    notes.use({ path: file, how: 'run', ...(language !== 'other' && { language }) });
  } else if (input !== undefined) notes.evaluate(language, input);
  return [];
}

function noteImage([verb, ...words]: string[], notes: Notes): void {
  if (verb !== 'run' && verb !== 'pull') return;
  let index = 0;
  for (let word; (word = words[index])?.startsWith('-');) index += DOCKER_SWITCH.test(word) ? 1 : 2;
  const image = words[index];
  if (image) notes.facts.images.add(shown(image));
}

function noteOthers(name: string, words: string[], notes: Notes): void {
  const [first = '', second] = words;
  if (name === 'eval') notes.evaluate('shell', isDownload(first) ? first : words.join(' '));
  else if (name === 'trap' && second) notes.evaluate('shell', first);
  else if (name === 'docker' || name === 'podman') noteImage(words, notes);
  else if (name === 'printenv') notes.variable(first || UNKNOWN);
  else if (name === 'security' && first.startsWith('find-')) notes.facts.paths.add('~/Library/Keychains');
  else if (name === 'gh' && first === 'auth' && second === 'token') notes.facts.paths.add('~/.config/gh');
  else if (name === 'chmod' && /\+x|^0?7\d\d$/.test(first)) {
    for (const path of words) if (notes.saved.has(path)) notes.use({ path, how: 'executed' });
  }
}

/** What the commands that scripts use to find their own folder print. A download stays one through any filter. */
function outputOf(name: string, words: string[], input: string | undefined): string {
  const operands = words.filter((word) => !word.startsWith('-'));
  const last = operands.at(-1);
  if (name === 'echo') return operands.join(' ');
  if (name === 'printf')
    return operands.length === 2 && /^%s(?:\\n)?$/.test(operands[0] ?? '') ? (last ?? '') : UNKNOWN;
  if (name === 'dirname') return `${last ?? UNKNOWN}/..`;
  if (['realpath', 'readlink', 'which', 'cygpath'].includes(name)) return last ?? UNKNOWN;
  if (name === 'cat' && last === undefined) return input ?? UNKNOWN;
  return input !== undefined && isDownload(input) ? input : UNKNOWN;
}

/** `input` is what is piped in, if anything is. Gives what the command prints. */
export function noteCommand(argv: string[], input: string | undefined, notes: Notes): string {
  const isInert = INERT.has(argv[0] ?? '');
  if (!isInert) for (const word of argv) notes.mention(word);
  for (let round = 0; round < MAX_WRAPPERS; round++) {
    const [program, ...words] = argv;
    if (program === undefined) break;
    const name = programOf(program);
    if (INERT.has(name)) return outputOf(name, words, input);
    if (program.includes('/') || notes.saved.has(program)) notes.use({ path: program, how: 'executed' });

    if (name === 'cmd' && words[0] === '/c') {
      argv = words.slice(1);
      continue;
    }
    const wrapper = WRAPPERS.get(name);
    if (wrapper !== undefined) {
      const line = splitArguments(words, wrapper, true);
      if (name === 'command' && hasOption(line, '-v', '-V')) return line.operands[0] ?? UNKNOWN;
      if (name === 'env' && words.length === 0) notes.variable(UNKNOWN);
      if (name === 'xargs') [input, line.operands] = [undefined, [...line.operands, UNKNOWN]];
      const start = name.endsWith('timeout') ? 1 : line.operands.findIndex((word) => !/^\w+=/.test(word));
      argv = start < 0 ? [] : line.operands.slice(start);
      continue;
    }
    const launched = notePackages(name, words, notes);
    if (launched) {
      // A launcher hands a file to an interpreter, so the file needs no executable bit.
      const [file = ''] = launched;
      const isFile = name === 'uv' && /\/|\.py$/.test(file);
      argv = isFile ? ['python', ...launched] : languageOfProgram(file) ? launched : [];
      continue;
    }
    const interpreter = INTERPRETERS.get(name);
    if (interpreter) {
      argv = interpret(name, interpreter, words, input, notes);
      continue;
    }
    noteOthers(name, words, notes);
    const saved = name === 'cat' ? notes.saved.get(words[0] ?? '') : undefined;
    if (saved !== undefined) return DOWNLOAD + saved;
    return noteConnection(name, words, notes) ?? outputOf(name, words, input);
  }
  return UNKNOWN;
}
