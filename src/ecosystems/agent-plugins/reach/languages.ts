import { splitPath, type TreeEntry } from '../../../sources/tree.ts';
import { languageOfProgram } from './scripts/commands.ts';
import type { ScriptLanguage } from './scripts/facts.ts';

const endings = (list: string, language: ScriptLanguage) =>
  list.split(' ').map((ending): [string, ScriptLanguage] => [ending, language]);

const BY_ENDING = new Map([
  ...endings('sh bash zsh ksh', 'shell'),
  ...endings('js mjs cjs jsx', 'javascript'),
  ...endings('ts mts cts tsx', 'typescript'),
  ...endings('py', 'python'),
  ...endings('ps1 psm1 cmd bat vbs rb pl php lua fish nu r applescript scpt swift go', 'other'),
  ...endings('exe dll so dylib node wasm jar pyc pyz mcpb dxt', 'other'),
]);

export const endingOf = (path: string): string =>
  /\.(\w{1,12})$/.exec(path.slice(-13))?.[1]?.toLowerCase() ?? '';

export const languageOfEnding = (path: string): ScriptLanguage | undefined => BY_ENDING.get(endingOf(path));

/** What its `#!` line names. */
export function languageOfFirstLine(text: string): ScriptLanguage | undefined {
  const words = /^#!(.*)/.exec(text.slice(0, 200))?.[1]?.split(/\s+/);
  if (!words) return undefined;
  return words.map(languageOfProgram).find(Boolean) ?? (words.includes('uv') ? 'python' : 'other');
}

/** Whether a file that is only named may be a program. One with no ending is, if it starts with `#!`. */
export const mayBeProgram = (path: string): boolean =>
  !path.endsWith('.d.ts') && (languageOfEnding(path) !== undefined || !splitPath(path)[1].includes('.'));

export const isProgram = (path: string, { executable }: TreeEntry, text: string | undefined): boolean =>
  languageOfEnding(path) !== undefined || (text === undefined ? executable === true : text.startsWith('#!'));

export const isTest = (path: string): boolean =>
  /(?:^|\/)(?:tests?|__tests__|fixtures)\/|(?:^|\/)(?:test[_-]|conftest\.)[^/]*$|[._-](?:test|spec)\.\w+$/.test(
    path,
  );
