// Loaded on first use, so that a run over d6e apps never sets up these parsers.
import type { Program } from '../../validate/programs.ts';
import type { Effort } from '../effort.ts';
import { Notes, type ScriptLanguage, type ScriptFacts } from './facts.ts';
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

function factsFrom(text: string, effort: Effort, take: (notes: Notes) => void): ScriptFacts {
  const start = () => new Notes(READERS, BASE_STEPS + STEPS_PER_CHARACTER * text.length);
  const notes = start();
  const finished = effort.timed(() => {
    take(notes);
    return notes.facts;
  });
  // What was noted until then depends on the machine, and is dropped.
  return finished ?? { ...start().facts, parsed: false };
}

export const factsOfScript = (language: ScriptLanguage, code: string, effort: Effort): ScriptFacts =>
  factsFrom(code, effort, (notes) => {
    // A batch file that starts with a colon is written for a shell as well.
    if (language === 'other' && code.startsWith(':')) notes.read('shell', withoutMarks(code));
    notes.read(language, withoutMarks(code));
  });

export const factsOfLine = (line: string, effort: Effort): ScriptFacts =>
  factsFrom(line, effort, (notes) => noteLine(line, notes));

export const factsOfLaunch = (program: Program, effort: Effort): ScriptFacts =>
  factsFrom(program.action, effort, (notes) => noteLaunch(program, notes));
