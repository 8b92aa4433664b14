// Loaded on first use, so that a run over d6e apps never sets up these parsers.
import type { Program } from '../../validate/programs.ts';
import { Notes, type Language, type ScriptFacts } from './facts.ts';
import { readJavaScript, readTypeScript } from './javascript.ts';
import { noteLaunch, noteLine } from './launch.ts';
import { readPackageJson, readPyproject, readRequirements } from './manifests.ts';
import { readPython } from './python.ts';
import { readShell } from './shell.ts';
import { withoutMarks } from './values.ts';

const READERS = {
  shell: readShell,
  javascript: readJavaScript,
  typescript: readTypeScript,
  python: readPython,
  npm: readPackageJson,
  pip: readRequirements,
  pyproject: readPyproject,
};

const STEPS_PER_CHARACTER = 10;
const BASE_STEPS = 10_000;

function factsFrom(length: number, take: (notes: Notes) => void): ScriptFacts {
  const notes = new Notes(READERS, BASE_STEPS + STEPS_PER_CHARACTER * length);
  take(notes);
  return notes.facts;
}

export const factsOfScript = (language: Language, code: string): ScriptFacts =>
  factsFrom(code.length, (notes) => {
    // A batch file that starts with a colon is written for a shell as well.
    if (language === 'other' && code.startsWith(':')) notes.read('shell', withoutMarks(code));
    notes.read(language, withoutMarks(code));
  });

export const factsOfLine = (line: string): ScriptFacts =>
  factsFrom(line.length, (notes) => noteLine(line, notes));

export const factsOfLaunch = (program: Program): ScriptFacts =>
  factsFrom(program.action.length, (notes) => noteLaunch(program, notes));
