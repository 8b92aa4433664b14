// What the configuration of a hook or a server does by itself.
import { isRecord } from '../../../../support/data.ts';
import type { Program } from '../../validate/programs.ts';
import { noteCommand } from './commands.ts';
import { knownVariable, type Notes } from './facts.ts';
import { UNKNOWN, withoutMarks } from './values.ts';

/** What a client may fill in before a shell sees the line, so also between single quotes. */
const forShell = (line: string) =>
  withoutMarks(line)
    .replace(/\$\{(\w{1,100})\}/g, (written, name: string) => knownVariable(name)?.[0] ?? written)
    .replace(/\$\{(?:\/|pathSeparator)\}/g, '/')
    .replace(/\$\{(?:user_config\.|input:)[\w.-]{1,100}\}|\{\{args\}\}/g, UNKNOWN);

/** A word that no shell reads. A setting's default stands for it. */
const filledIn = (word: string) =>
  forShell(word).replace(
    /\$\{(?:env:)?(\w{1,100})(?::-([^{}]{1,500}))?\}|\$(\w{0,20}PLUGIN_ROOT)/g,
    (_, name?: string, fallback?: string, bare?: string) =>
      knownVariable(name ?? bare ?? '')?.[0] ?? fallback ?? UNKNOWN,
  );

export const noteLine = (line: string, notes: Notes): void => notes.read('shell', forShell(line));

export function noteLaunch({ kind, label, words, settings }: Program, notes: Notes): void {
  const { args, url, httpUrl, bash, powershell, headersHelper, cwd, env } = settings;
  const texts = (...values: unknown[]) => values.filter((value) => typeof value === 'string');
  const [command = ''] = words;
  if (label === 'modules') notes.search(withoutMarks(command));
  else if (settings.shell === 'powershell') notes.unparsed(filledIn(command));
  else if (words.length === 1 && !Array.isArray(args) && (kind === 'hook' || /\s/.test(command)))
    noteLine(command, notes);
  else noteCommand(words.map(filledIn), undefined, notes);

  for (const line of texts(bash, headersHelper)) noteLine(line, notes);
  for (const line of texts(powershell)) notes.unparsed(filledIn(line));
  for (const address of texts(url, httpUrl)) notes.connect(filledIn(address));
  for (const value of texts(cwd, ...Object.values(isRecord(env) ? env : {})))
    for (const word of filledIn(value).split(/\s+/)) notes.mention(word);
}
