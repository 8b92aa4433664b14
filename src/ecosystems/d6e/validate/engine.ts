// What the April edition of the manifest allows, but today's engine fails on.
import { plural } from '../../../support/words.ts';
import type { Finding } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import { inputSourcesOf, stfsOf, type Field } from '../read/field.ts';
import { d6eFinding } from '../rules.ts';

export function* outdatedForms(manifest: Field): Generator<Finding> {
  for (const stf of stfsOf(manifest, 'wasm')) {
    yield d6eFinding(
      'wasm-runtime',
      stf.get('runtime').place,
      'A wasm STF installs, but fails when it is run.',
      'Port it to the js or docker runtime.',
    );
  }
  for (const command of stfsOf(manifest, 'docker').map((stf) => stf.get('command'))) {
    if (!command.text) continue;
    yield d6eFinding(
      'command-string',
      command.place,
      "Today's engine rejects a command that is one text.",
      'Write a list with an item for each word, as in ["python3", "main.py"].',
    );
  }
  for (const version of manifest.get('effects').items.map((effect) => effect.get('version'))) {
    if (!/^v\d+\.\d+\.\d+$/.test(version.text)) continue;
    yield d6eFinding(
      'effect-version',
      version.place,
      'Today\'s engine rejects an effect version that starts with "v".',
      `Write ${quote(version.text.slice(1))}, or leave the key out to use the app's version.`,
    );
  }
  for (const source of inputSourcesOf(manifest, 'File')) {
    yield d6eFinding(
      'file-source',
      source.get('type').place,
      "A File input works only in a workspace that already has a file of this id: the installer does not link it to the app's files.",
      "Use a Fetch input, or pass the data in the workflow's input.",
    );
  }
}

export function* unreadableVariables(manifest: Field): Generator<Finding> {
  for (const workflow of manifest.get('workflows').items) {
    const inputs = new Set(
      workflow.get('input_steps').items.map((step) => firstSegment(step.get('name').text)),
    );
    const stfSteps = workflow.get('stf_steps').items;
    for (const [index, step] of [...stfSteps, ...workflow.get('effect_steps').items].entries()) {
      for (const source of step.get('input_mappings').items.map((mapping) => mapping.get('source'))) {
        const path = source.get('value');
        if (source.get('type').text !== 'Variable' || typeof path.value !== 'string') continue;
        const fault = faultOf(path.text, inputs, Math.min(index, stfSteps.length));
        if (fault)
          yield d6eFinding('variable-root', path.place, `${quote(path.text)} ${fault.problem}`, fault.fix);
      }
    }
  }
}

export const firstSegment = (path: string): string => path.split(/[.[]/, 1).join('');

const ROOTED = /^\$(?:input(?=$|[.[])|sources(?:$|\.(?<source>[^.[]+))|steps\[(?<step>\d+)\])/;

function faultOf(path: string, inputs: Set<string>, earlierSteps: number) {
  const root = ROOTED.exec(path);
  if (!root) {
    const mended = path.replace(/^\$?\.?/, '$').replace(/^\$steps\.(\d+)(?:\.output\b)?/, '$$steps[$1]');
    return {
      problem: "has no root that today's engine knows, so the workflow fails when it is run.",
      fix: ROOTED.test(mended)
        ? `Write ${quote(mended)}.`
        : 'Start it with $input, $sources.NAME or $steps[N], or make its type Const.',
    };
  }
  const { source, step } = root.groups ?? {};
  // An input step with no name may be the one meant, and already has a `schema` error.
  if (source !== undefined && !inputs.has(source) && !inputs.has('')) {
    return {
      problem: 'names no input step of this workflow.',
      fix: 'After "$sources.", write the exact name of an item under "input_steps".',
    };
  }
  if (step !== undefined && Number(step) >= earlierSteps) {
    return {
      problem: `reads a step that has not run: this one follows ${plural(earlierSteps, 'STF step')}.`,
      fix: 'Name an earlier STF step. They count from 0.',
    };
  }
  return undefined;
}
