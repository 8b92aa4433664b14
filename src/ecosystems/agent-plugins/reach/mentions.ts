// What a skill, a command or an agent names, and the commands in it that a client runs by itself.
import { splitPath } from '../../../sources/tree.ts';
import { isRecord } from '../../../support/data.ts';
import { parseYaml } from '../../../parse/yaml.ts';
import { endingOf, languageOfEnding } from './languages.ts';
import type { FileUse } from './scripts/facts.ts';
import { OWN_FOLDER, UNKNOWN } from './scripts/values.ts';

const PATH_END = /[./]\w[\w.@+/-]*/g;
const PATH_CHARACTER = /[\w.@+/-]/;
const LAUNCHER = /\b(?:node|bun|deno|tsx|python3?|py|bash|sh|zsh|source|run|ruby|pwsh|-File) +["']?$/;
const MAX_PATH_LENGTH = 300;
const MAX_FRONTMATTER_LENGTH = 20_000;

/** Pages for the plugin's developers, which name scripts that no user runs. */
export const isForDevelopers = (path: string): boolean =>
  /^(?:readme|changelog|contributing|claude|agents|security)\b[^/]*$/i.test(path);

/** `names` are those of the plugin's files. Most paths in a skill are of the user's project, and are left out. */
export function* filesNamedIn(text: string, names: Set<string>): Generator<FileUse> {
  for (const { 0: end, index } of text.matchAll(PATH_END)) {
    let start = index;
    while (index - start < MAX_PATH_LENGTH && PATH_CHARACTER.test(text.charAt(start - 1))) start--;
    if (end.length > MAX_PATH_LENGTH) continue;
    const word = text.slice(start, index) + end.replace(/\.+$/, '');
    const before = text.slice(Math.max(0, start - 20), start);
    if (/python3? -m $/.test(before)) {
      const path = word.replaceAll('.', '/');
      for (const each of [path, `${path}/__main__`])
        yield { path: each, how: 'imported', language: 'python' };
    }
    const [, name] = splitPath(word);
    if (!names.has(name) || /https?:$/.test(before)) continue;
    if (name.includes('.') && endingOf(name) !== 'md' && !languageOfEnding(name)) continue;
    yield { path: `${OWN_FOLDER}/${word}`, how: 'named' };
    if (name === word) yield { path: `${OWN_FOLDER}/scripts/${word}`, how: 'named' };
    // Authors write the plugin's folder in many ways: `${ROOT}/`, `<skill>/`, `~/.claude/skills/name/`.
    const hasPrefix = word.startsWith('/') || before.endsWith('$');
    const isOwn = /(?:^|\/)(?:scripts|bin|hooks|skills|references)\//.test(word);
    if (word.startsWith('../') || !(hasPrefix || isOwn || LAUNCHER.test(before))) continue;
    yield { path: `${UNKNOWN}/${word.replace(/^\.?\//, '')}`, how: 'named' };
    if (/ROOT\}?"?$|extensionPath\}$/.test(before) || LAUNCHER.test(before))
      yield { path: `./${word}`, how: 'named' };
  }
}

export interface EmbeddedCommand {
  command: string;
  offset: number;
  /** For a hook in the frontmatter. */
  event?: string;
}

/** Claude Code's two forms, and Gemini CLI's. */
const INLINE = /(?<!\S)!`([^`\n]{1,2000})`|^```![ \t]*\n([^`]{1,10000})```/gm;
const INLINE_TOML = /!\{((?:[^{}\n]|\{\{?\w{1,50}\}\}?){1,2000})\}/g;

export function commandsIn(text: string, path: string): EmbeddedCommand[] {
  const isToml = path.endsWith('.toml');
  const matches = /![`{]|```!/.test(text) ? [...text.matchAll(isToml ? INLINE_TOML : INLINE)] : [];
  const inline = matches.map(({ 1: line, 2: block, index }) => ({
    command: line ?? block ?? '',
    offset: index,
  }));
  return [...frontmatterHooks(text, path), ...inline];
}

function frontmatterHooks(text: string, path: string): EmbeddedCommand[] {
  const end = text.startsWith('---') ? text.indexOf('\n---') : -1;
  const head = end > MAX_FRONTMATTER_LENGTH ? '' : text.slice(0, end + 1);
  const offset = head.search(/^["']?hooks["']? *:/m);
  if (offset < 0) return [];
  // By itself, since clients forgive faults in the other fields.
  const parsed = parseYaml(head.slice(offset).split(/\n(?=\w)/)[0] ?? '', path);
  const events = 'value' in parsed && isRecord(parsed.value) ? parsed.value.hooks : undefined;
  const items = (list: unknown) => (Array.isArray(list) ? list.filter(isRecord) : []);
  return Object.entries(isRecord(events) ? events : {}).flatMap(([event, groups]) =>
    items(groups)
      .flatMap((group) => [group, ...items(group.hooks)])
      .flatMap(({ command }) => (typeof command === 'string' ? [{ command, offset, event }] : [])),
  );
}
