// The files that list what a package manager installs.
import { isRecord } from '../../../../support/data.ts';
import type { Notes, Reader } from './facts.ts';
import { notePackage, notePackages } from './packages.ts';

/** The scripts of a package.json that an install or a start runs. */
const LIFECYCLE = ['preinstall', 'install', 'postinstall', 'prepare', 'prestart', 'start'];

export const readPackageJson: Reader = (code, notes) => {
  const manifest: unknown = JSON.parse(code);
  const section = (key: string) => (isRecord(manifest) && isRecord(manifest[key]) ? manifest[key] : {});
  const dependencies = { ...section('dependencies'), ...section('optionalDependencies') };
  for (const [name, range] of Object.entries(dependencies))
    notePackage('npm', `${name}@${String(range)}`, notes);
  const bin = isRecord(manifest) ? manifest.bin : undefined;
  for (const path of [bin, ...Object.values(section('bin'))])
    if (typeof path === 'string') notes.mention(path);
  for (const name of LIFECYCLE) {
    const command = section('scripts')[name];
    notes.position = Math.max(0, code.indexOf(`"${name}"`));
    if (typeof command === 'string') notes.evaluate('shell', command);
  }
};

export const readRequirements: Reader = (code, notes) => {
  for (const line of code.split('\n')) {
    const text = line.replace(/(?:^|\s)#.*|--hash\b.*|\\$/, '').trim();
    const words = text.startsWith('-') ? text.split(/\s+/) : [text];
    for (const word of text.split(/\s+/)) notes.mention(word);
    notePackages('pip', ['install', ...words], notes);
  }
};

function noteDependencies(toml: string, notes: Notes): void {
  const start = toml.search(/^dependencies *= *\[/m);
  if (start < 0) return;
  for (const [token, double, single] of toml.slice(start).matchAll(/"([^"\n]*)"|'([^'\n]*)'|#.*|\]/g)) {
    if (token === ']') return;
    notePackage('pypi', double ?? single ?? '', notes);
  }
}

export const readPyproject: Reader = noteDependencies;

/** A Python script may list its dependencies in a comment, and `uv run` installs them. */
export function noteInlineDependencies(code: string, notes: Notes): void {
  const start = code.indexOf('# /// script\n');
  if (start >= 0)
    noteDependencies(code.slice(start, code.indexOf('\n# ///', start)).replace(/^# ?/gm, ''), notes);
}
